"""Chooses a reading for each word of a sentence, by one shortest path through them all."""

from collections.abc import Sequence
from typing import NamedTuple

from lemmatizer._archive import Archive, machines
from lemmatizer._archive.stored import reporting
from lemmatizer._engine.lattice import LatticeSearch, Word
from lemmatizer._installation import can_import
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.context.candidates import in_case
from lemmatizer._runtime.context.weigher import Choice, Weighed, Weigher

CACHED_WORDS = 1 << 16
# A longer sentence is searched in windows, each of which also reads this far into its neighbours.
WINDOW, OVERLAP = 1000, 100

Tags = Sequence[str | None]


class Headlined(NamedTuple):
    """A word whose capital is only the style of its line."""

    word: str


# A word; or one with its tag; or "", which its neighbours see through.
Key = str | tuple[str, str | None] | tuple[Headlined, str | None]


class Chooser(dict[Key, Word[Choice]]):
    """It is its own cache: the dictionary holds each word's part of the lattice."""

    def __init__(self, analyzer: Analyzer, case: str) -> None:
        archive = analyzer.grammar.archive
        automata = sorted(name for name in archive.names if name.startswith(machines.CONTEXT_AUTOMATON))
        self.search = _lattice_search(archive, automata)
        self.weigher = Weigher(analyzer, len(automata))
        self._case = case

    def choose(self, keys: Sequence[Key]) -> list[Choice]:
        if len(keys) <= WINDOW + OVERLAP:
            return self.search.best(map(self.__getitem__, keys)) or [self[key][1][0] for key in keys]
        choices = []
        for start in range(0, len(keys), WINDOW - OVERLAP):
            lead = min(start, OVERLAP)
            choices += self.choose(keys[start - lead : start + WINDOW])[lead : lead + WINDOW - OVERLAP]
        return choices

    def weighed(self, key: Key) -> list[Weighed]:
        text, pos, is_headline = _unpacked(key)
        return [
            (each._replace(lemma=in_case(each.lemma, text, self._case)), cost, symbols)
            for each, cost, symbols in self.weigher.weighed(text, pos, is_headline)
        ]

    def __missing__(self, key: Key) -> Word[Choice]:
        text, pos, is_headline = (key, None, False) if isinstance(key, str) else _unpacked(key)
        word = self.weigher.word(text, pos, is_headline)
        if self._case != "auto":
            word = word[0], tuple([(in_case(lemma, text, self._case), tags) for lemma, tags in word[1]])
        if len(self) >= CACHED_WORDS:
            self.clear()
        if len(text) <= MAX_WORD_LENGTH:
            self[key] = word
        return word


def _unpacked(key: Key) -> tuple[str, str | None, bool]:
    """The word, its tag, and whether it is in a headline."""
    word, pos = (key, None) if isinstance(key, str) else key
    return (word, pos, False) if isinstance(word, str) else (word.word, pos, True)


def _lattice_search(archive: Archive, automata: list[str]) -> LatticeSearch:
    if archive.engine == "openfst":
        from lemmatizer._engine.lattice_openfst import OpenFstLatticeSearch

        return OpenFstLatticeSearch(*map(archive.fst, automata))
    with reporting("an automaton of its context is unusable", archive.path):
        if archive.engine == "native" and can_import("lemmatizer._engine._lattice"):
            from lemmatizer._engine import _lattice

            return _lattice.LatticeSearch(*map(archive.arrays, automata))
        from lemmatizer._engine.interpreted import InterpretedMachine
        from lemmatizer._engine.lattice_interpreted import InterpretedLatticeSearch

        return InterpretedLatticeSearch(*(InterpretedMachine(*archive.arrays(name)) for name in automata))
