"""The tables of data/derivation/, and how a word built from them is written at the morphemic level.

    NEGin=possible^ity    colony^ize^ation    decide{mutates}^ion    snap=shoot^er

A prefix, or the first part of a compound, ends in `=`, and a suffix begins with `^`. Capitals, which no
word holds, spell a prefix's gloss.
"""

from typing import NamedTuple

from pynini import union

from lemmatizer.toolkit import PLAIN, Sources

from ..symbols.alphabet import JOINT, SPELLING_MARKS, spelling_mark
from ..symbols.labels import label_of

BOUND = "Bound"  # the class of combining forms, which are no words by themselves: bio, neuro
# What a stem's spelling mark says of the next joint. The first four mean what they do in inflection.
EXCEPTION_MARKS = ("doubles", "single", "keeps-e", "keeps-y")
ALTERNATION_MARKS = ("classical", "mutates")  # see alternations.tsv
EXCEPTION = union(*map(spelling_mark, EXCEPTION_MARKS)).optimize()
ALTERNATION = union(*map(spelling_mark, ALTERNATION_MARKS)).optimize()
_JOINT = f"[{label_of(JOINT)}]"


class Prefix(NamedTuple):
    letters: str
    joins: tuple[str, ...]
    gloss: str
    kind: str


class Suffix(NamedTuple):
    letters: str
    joins: tuple[str, ...]
    makes: str
    takes: tuple[str, ...]  # such as -ly and un-
    kind: str


def prefixes(sources: Sources) -> list[Prefix]:
    rows = sources.table("derivation/prefixes.tsv", "prefix", "joins", "gloss", "kind")
    return [Prefix(letters, tuple(joins.split()), gloss, kind) for letters, joins, gloss, kind in rows]


def suffixes(sources: Sources) -> list[Suffix]:
    rows = sources.table("derivation/suffixes.tsv", "suffix", "from", "to", "takes", "kind")
    return [
        Suffix(text, tuple(joins.split()), to, tuple(takes.split()), kind)
        for text, joins, to, takes, kind in rows
    ]


def joined(first: str, second: str = "", mark: str = PLAIN) -> str:
    """In Pynini's string syntax, as are both parts."""
    return first + _written(mark) + _JOINT + second


def suffixed(stem: str, suffix: str, mark: str = PLAIN) -> str:
    return f"{stem}{_written(mark)}^{suffix}"


def _written(mark: str) -> str:
    return "" if mark == PLAIN else f"[{SPELLING_MARKS[mark]}]"
