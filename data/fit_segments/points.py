"""Fits the points by which the judge decides how the lexicon's own words are cut."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from lemmatizer import Lemmatizer
from lemmatizer._streams.writing import atomic_output
from lemmatizer._workbench.scoring.segmentations import GoldSegments

from ..make_lexicon.candidates import SUFFIX, Candidate
from ..make_lexicon.derivatives import Derivatives
from ..make_lexicon.judge import KINDS, POINTS
from .choices import Option, fit, gain

_ROUNDS = 3  # a word's cut includes its base's, which the round before decides
_STIFFNESS = 0.5
_EVERY_KIND = "every kind"  # a share of each clue's worth, so that the rarer kinds learn from the others
_AS_THE_TABLES_HAVE_IT = {"ally": "ly"}
_HEADER = """\
# What each clue of clues.py is worth, for each kind of step. `make segment-costs` rewrites this file.
"""


def fit_points(derivatives: Derivatives, english: Lemmatizer, gold: Iterable[GoldSegments]) -> None:
    judge = derivatives.judge
    examples = list(_listed_words(gold, derivatives.words, english))
    clues_of = cache(judge.clues.of)

    @cache
    def cut(word: str) -> tuple[str, ...]:
        if word in derivatives.participles and word not in derivatives.words:
            return pieces(derivatives.participles[word])
        ranked = [
            (judge.points(found, clues_of(found)), found) for found in derivatives.candidates.get(word, ())
        ]
        return pieces(max(ranked)[1]) if ranked and max(ranked)[0] > 0 else (word,)

    def pieces(found: Candidate) -> tuple[str, ...]:
        if found.kind == SUFFIX:
            return (*cut(found.base), found.affix)
        first = cut(found.affix) if found.affix in found.parts else (found.affix.lstrip("NEG"),)
        return (*first, *cut(found.base))

    def options(word: str, morphemes: tuple[str, ...]) -> Iterator[Option[tuple[str, str]]]:
        yield Option({}, gain((word,), morphemes))
        for found in derivatives.candidates.get(word, ()):
            if not judge.is_likeness(found, clues := clues_of(found)):
                amounts = {(clue, kind): clues[clue] for clue in clues for kind in (found.kind, _EVERY_KIND)}
                yield Option(amounts, gain(pieces(found), morphemes))

    judge.worth = {}
    for _ in range(_ROUNDS):
        cut.cache_clear()
        words = [list(options(*example)) for example in examples]
        start = {name: 0.0 for word in words for option in word for name in option.amounts}
        found = fit(words, start, [1.0], _STIFFNESS)
        clues = sorted({clue for clue, _ in found})
        judge.worth = {
            (clue, kind): round(found[clue, _EVERY_KIND] + found.get((clue, kind), 0), 2)
            for clue in clues
            for kind in KINDS
        }
    rows = [
        ("clue", *KINDS),
        *((clue, *(f"{judge.worth[clue, kind]:g}" for kind in KINDS)) for clue in clues),
    ]
    with atomic_output(POINTS) as file:
        file.write((_HEADER + "".join("\t".join(row) + "\n" for row in rows)).encode())


def _listed_words(
    gold: Iterable[GoldSegments], words: Collection[str], english: Lemmatizer
) -> Iterator[GoldSegments]:
    """The longest listed word in each row, with its morphemes: non^girl^friend^s shows girl^friend."""
    for word, written in gold:
        word, morphemes = word.lower(), [piece.lower() for piece in written]
        if len(morphemes) > 1 and morphemes[-1] in ("s", "ed", "ing", "est") and word not in words:
            word, morphemes = english.lemmatize(word), morphemes[:-1]
        while word not in words and len(morphemes) > 1:
            if word.startswith(morphemes[0]) and word.removesuffix(morphemes[-1]) not in words:
                word = word.removeprefix(morphemes.pop(0))
            elif word.endswith(morphemes[-1]):
                word = word.removesuffix(morphemes.pop())
            else:
                break
        if word in words:
            yield word, tuple(_AS_THE_TABLES_HAVE_IT.get(piece, piece) for piece in morphemes)
