"""The lexicon's words at the morphemic level: a root, with whatever the sources show it to take."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from lemmatizer.toolkit import PLAIN, Entry, Sources, fold

from ..symbols.alphabet import morphemic
from .affixes import joined, suffixed

_PIECES = re.compile("([- ])")
_RARE = 13.0  # an affix that is found mostly in words this rare is still in use
_OBSCURE = 15.0


class Stem(NamedTuple):
    text: str  # in Pynini's string syntax
    pos: str
    rarity: float
    suffix: str  # its last morpheme, if that is a suffix
    is_prefixed: bool
    letters: int
    family: int  # how many words are built on it
    doubtful: bool


class Step(NamedTuple):
    base: str
    affix: str  # -ize, un- or, for the first part of a compound, snap+
    mark: str


class Stems:
    def __init__(self, sources: Sources, entries: list[Entry]) -> None:
        rows = sources.table("derivation/derivatives.tsv", "word", "base", "takes", "mark")
        self._steps = {word: Step(base, affix, mark or PLAIN) for word, base, affix, mark in rows}
        self._common_words = {entry.lemma for entry in entries if entry.pos != "PropN"}
        self._families = Counter(
            part for step in self._steps.values() for part in (step.base, step.affix.removesuffix("+"))
        )
        self._entries = entries
        # For each affix, and each class that it makes: how many rare words it has made.
        self.coinages: dict[str, Counter[str]] = defaultdict(Counter)
        for entry in entries:
            if entry.rarity >= _RARE and (step := self._steps.get(entry.lemma)):
                self.coinages[step.affix][entry.pos] += 1

    def lookalikes(self, affixes: Collection[str]) -> Counter[str]:
        """For each affix, such as -er or re-, how many rare words have its letters in its place."""
        lengths = range(1, max(map(len, affixes), default=0))
        counts: Counter[str] = Counter()
        for word in (entry.lemma for entry in self._entries if entry.rarity >= _RARE):
            if word.isalpha():
                counts.update(a for n in lengths for a in (f"-{word[-n:]}", f"{word[:n]}-") if a in affixes)
        return counts

    def all(self) -> Iterator[Stem]:
        return map(self._stem, self._entries)

    def ending_in(self, suffixes: Collection[str]) -> Iterator[Stem]:
        """Less the obscure ones, on which a new word is likelier to be a typo: unsuable."""
        likely = (
            entry
            for entry in self._entries
            if entry.rarity < _OBSCURE and entry.lemma.endswith(tuple(suffixes))
        )
        return (stem for stem in map(self._stem, likely) if stem.suffix in suffixes)

    def _stem(self, entry: Entry) -> Stem:
        word = fold(entry.lemma)
        facts = len(word), self._families[word], entry.doubtful
        # The name Miller is not built as the word miller is.
        if entry.pos == "PropN" and word in self._common_words:
            return Stem(morphemic(word), entry.pos, entry.rarity, "", False, *facts)
        text = "".join(written(piece, self._steps) for piece in _PIECES.split(word))
        suffix, is_prefixed = "", False
        while step := self._steps.get(word):
            if step.affix.startswith("-"):
                suffix = suffix or step.affix[1:]
            else:
                is_prefixed = True
            word = step.base
        return Stem(text, entry.pos, entry.rarity, suffix, is_prefixed, *facts)


def written(word: str, steps: Mapping[str, Step]) -> str:
    """colonization → colony^ize^ation."""
    if word not in steps:
        return word if word.isalpha() else morphemic(word)
    base, affix, mark = steps[word]
    if affix.startswith("-"):
        return suffixed(written(base, steps), affix[1:], mark)
    first = written(affix[:-1], steps) if affix.endswith("+") else affix[:-1]
    return joined(first, written(base, steps), mark)
