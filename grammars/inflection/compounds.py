"""Compounds and prefixed words, which inflect as a known head does: rewon, doomscrolled, screenwritten."""

from functools import cache
from typing import NamedTuple

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag, minimal

from ..symbols.alphabet import JOINT, LETTER, kept_apart, one_of

# Short or rare words end many others by chance: ol=ives, f=lour, speci=men.
_SHORTEST_HEAD, _SAFE_HEAD, _RAREST_HEAD = 3, 6, 12
_SHORTEST_FIRST_WORD, _LONGEST_FIRST_WORD, _RAREST_FIRST_WORD = 4, 7, 10.5
# A word's being common does little for its compounds: up=come must not outdo the listed upcoming.
_RARITY_OF_A_COMPOUND, _RARITY_STEP = 12, 3


class HeadClass(NamedTuple):
    """What a word may be the head of, and at what cost."""

    takes_prefixes: bool = False
    makes_compounds: bool = False
    letters_short: int = 0
    frequency_refund: float = 0  # what it saved by being common, which a compound pays back


def head_class(entry: Entry, is_open_class: bool) -> HeadClass:
    if not is_open_class or entry.never_a_head or not entry.lemma.islower():
        return HeadClass()
    return _head_class(len(entry.lemma), entry.rarity)


@cache
def _head_class(length: int, rarity: float) -> HeadClass:
    frequency_refund = max(0, _RARITY_OF_A_COMPOUND - rarity) // _RARITY_STEP * _RARITY_STEP
    if length < _SHORTEST_HEAD or rarity > _RAREST_HEAD:
        return HeadClass(True, False, 0, frequency_refund)
    return HeadClass(True, True, max(0, _SAFE_HEAD - length), frequency_refund)


class FirstParts:
    """What may be joined to the front of a head."""

    def __init__(self, sources: Sources, entries: list[Entry]) -> None:
        self._costs = costs = sources.costs
        self._prefixes = sources.table("prefixes.tsv", "prefix", "cost", "joins")
        self._any_letters = kept_apart(costs.compound + kept_apart(LETTER + closure(LETTER, 1)))
        self._common_word = kept_apart(costs.word_before_irregular + one_of(sorted(_first_words(entries))))
        self._prefix = cache(self._new_prefix)

    def before_regular(self, pos: str, head: HeadClass) -> Fst:
        short = self._costs("short_head", head.letters_short)
        return self._joined(head, self._prefix(pos), self._any_letters + short)

    def before_irregular(self, pos: str, head: HeadClass) -> Fst:
        """Only what is known to be a first part, or else alice would be a kind of louse."""
        return self._joined(head, self._prefix(pos) + self._costs.prefixed_irregular, self._common_word)

    def _new_prefix(self, pos: str) -> Fst:
        rows = [(text, cost) for text, cost, joins in self._prefixes if joins in ("", pos)]
        return kept_apart(
            union(Fst(), *(self._costs(cost) + one_of([text]) for text, cost in rows)).optimize()
        )

    def _joined(self, head: HeadClass, prefix: Fst, compound: Fst) -> Fst:
        first = union(prefix if head.takes_prefixes else Fst(), compound if head.makes_compounds else Fst())
        joint = insert(JOINT) + self._costs("common_head", head.frequency_refund) + flag("@guess")
        return minimal(closure(first + joint, 0, 1))


def _first_words(entries: list[Entry]) -> set[str]:
    return {
        entry.lemma
        for entry in entries
        if entry.pos in ("N", "Adj")
        and entry.rarity <= _RAREST_FIRST_WORD
        and _SHORTEST_FIRST_WORD <= len(entry.lemma) <= _LONGEST_FIRST_WORD
        and entry.lemma.isalpha()
        and entry.lemma.islower()
    }
