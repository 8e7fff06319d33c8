"""The reference search of a sentence: Pynini's composition and shortest path."""

from collections.abc import Iterable
from math import inf

from lemmatizer._engine import on_grid
from lemmatizer._engine.lattice import T, Word, unpack
from lemmatizer._installation import require_pynini

require_pynini("the openfst engine")

import pynini  # noqa: E402


class OpenFstLatticeSearch:
    def __init__(self, *automata: pynini.Fst) -> None:
        self._automata = automata

    def best(self, words: Iterable[Word[T]], /) -> list[T] | None:
        return self._shortest([*words])[0]

    def cost(self, words: Iterable[Word[T]], /) -> float:
        return self._shortest([*words])[1]

    def _shortest(self, words: list[Word[T]]) -> tuple[list[T] | None, float]:
        """The lattice is an acceptor in which each reading of each word has a label of its own."""
        lattice = pynini.Fst()
        lattice.add_states(len(words) + 1)
        lattice.set_start(0).set_final(len(words))
        readings: dict[int, tuple[T, bytes]] = {}
        for at, (packed, own) in enumerate(words):
            for reading, (cost, symbols) in zip(own, unpack(packed, len(self._automata)), strict=True):
                readings[label := len(readings) + 1] = reading, symbols
                lattice.add_arc(at, pynini.Arc(label, label, cost, at + 1))
        for at, automaton in enumerate(self._automata):
            if pairs := [(label, symbols[at]) for label, (_, symbols) in readings.items()]:
                lattice.relabel_pairs(opairs=pairs)
            lattice = pynini.compose(lattice, automaton).project("input")
        path = pynini.shortestpath(lattice).paths()
        if path.done():
            return None, inf
        return [readings[label][0] for label in path.ilabels() if label], on_grid(float(path.weight()))
