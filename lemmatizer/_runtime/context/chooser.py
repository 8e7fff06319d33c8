"""Chooses a reading for each word of a sentence, by one shortest path through them all."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lemmatizer._archive import Archive, machines
from lemmatizer._archive.casing import fold
from lemmatizer._archive.pos import parse_pos
from lemmatizer._archive.stored import reporting
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._engine.lattice import LatticeSearch, Word, pack
from lemmatizer._installation import can_import
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.context.candidates import (
    LOWER,
    Candidate,
    Candidates,
    in_case,
    in_headline,
    shape_of,
    traits_of,
)
from lemmatizer.errors import ArchiveError

CACHED_WORDS = 1 << 16
# A longer sentence is searched in windows, each of which also reads this far into its neighbours.
WINDOW, OVERLAP = 1000, 100

Choice = tuple[str, str]  # a lemma and its tags
Tags = Sequence[str | None]


class Headlined(NamedTuple):
    """A word whose capital is only the style of its line."""

    word: str


# A word; or one with its tag; or "", which its neighbours see through.
Key = str | tuple[str, str | None] | tuple[Headlined, str | None]


# A candidate, what its traits cost, and its symbol in each automaton.
Weighed = tuple[Candidate, float, bytes]


class Chooser(dict[Key, Word[Choice]]):
    """It is its own cache: the dictionary holds each word's part of the lattice."""

    def __init__(self, analyzer: Analyzer, case: str) -> None:
        archive = analyzer.grammar.archive
        automata = sorted(name for name in archive.names if name.startswith(machines.CONTEXT_AUTOMATON))
        self.search = _lattice_search(archive, automata)
        self._archive = archive
        self._slots = analyzer.grammar.slots
        self.candidates = Candidates(analyzer)
        self._case = case
        self._unseen = bytes(len(automata))
        self._own_symbols = archive.search(machines.CONTEXT_SYMBOLS).best
        self._listed = archive.search(machines.CONTEXT_LISTED).best
        self._traits = archive.search(machines.CONTEXT_TRAITS)
        # These have few arguments: tags, shapes and traits.
        self._tag_symbols = cache(self._tag_symbols_of)
        self._trait_weight = cache(self._weight_of)
        self._traits_cost = cache(self._cost_of)

    def choose(self, keys: Sequence[Key]) -> list[Choice]:
        if len(keys) <= WINDOW + OVERLAP:
            words = [*map(self.__getitem__, keys)]
            return self.search.best(words) or [readings[0] for _, readings in words]
        choices = []
        for start in range(0, len(keys), WINDOW - OVERLAP):
            lead = min(start, OVERLAP)
            choices += self.choose(keys[start - lead : start + WINDOW])[lead : lead + WINDOW - OVERLAP]
        return choices

    def weighed(self, key: Key) -> list[Weighed]:
        word, pos = (key, None) if isinstance(key, str) else key
        text = word if isinstance(word, str) else word.word
        if not text:
            return [(Candidate("", "", 0, ""), 0, self._unseen)]
        found, shape = self.candidates.of(text, parse_pos(pos) if pos else ()), shape_of(text)
        shapes = [shape] * len(found)
        if isinstance(word, Headlined):
            found = in_headline(found)
            shapes = [shape if self._is_name(each.tags) else LOWER for each in found]
        weighed, lemma, labels = [], "", ""
        for each, shape, traits in zip(found, shapes, traits_of(found, shapes), strict=True):
            if each.lemma != lemma:
                labels = to_labels(fold(lemma := each.lemma))
            tags = each.tags
            if listed := self._listed(labels + tags):
                traits += (*from_labels(listed).split("\t"),)
            own = self._own_symbols(f"{labels}{tags} {shape}")
            symbols = self._checked(own) if own else self._tag_symbols(tags, shape)
            if self._case != "auto":
                each = each._replace(lemma=in_case(lemma, text, self._case))
            weighed.append((each, self._traits_cost(tags, traits), symbols))
        return weighed

    def __missing__(self, key: Key) -> Word[Choice]:
        """The word's cheapest reading comes first."""
        weighed = self.weighed(key)
        packed = b"".join([pack(each.cost + traits_cost, symbols) for each, traits_cost, symbols in weighed])
        word = packed, tuple([each[:2] for each, _, _ in weighed])
        if len(self) >= CACHED_WORDS:
            self.clear()
        if len(word[1][0][0]) <= MAX_WORD_LENGTH:
            self[key] = word
        return word

    def _is_name(self, tags: str) -> bool:
        return bool(tags) and self._slots[tags].upos == "PROPN"

    def _tag_symbols_of(self, tags: str, shape: str) -> bytes:
        symbols = self._own_symbols(to_labels(f"{tags} {shape}"))
        return self._checked(symbols) if symbols else self._unseen

    def _checked(self, symbols: str) -> bytes:
        if len(symbols) != len(self._unseen) or max(symbols) > "\xff":
            cause = f"machine {machines.CONTEXT_SYMBOLS!r} must write one byte for each automaton"
            raise ArchiveError(cause, self._archive.path)
        return symbols.encode("latin-1")

    def _cost_of(self, tags: str, traits: tuple[str, ...]) -> float:
        """The machine's weights are lifted by that of the empty string, so that none is negative."""
        weights = (self._trait_weight(f"{tags} {trait}") for trait in traits)
        return sum(weight - (self._trait_weight("") or 0) for weight in weights if weight is not None)

    def _weight_of(self, text: str) -> float | None:
        return next((cost for _, cost in self._traits.paths(to_labels(text), 1)), None)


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
