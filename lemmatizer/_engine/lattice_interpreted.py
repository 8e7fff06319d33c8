"""The search of a sentence in plain Python, where there is neither the compiled module nor Pynini."""

from collections.abc import Iterable
from math import inf

from lemmatizer._engine.interpreted import InterpretedMachine
from lemmatizer._engine.lattice import T, Word, unpack

_States = tuple[int, ...]  # one of each automaton


class InterpretedLatticeSearch:
    """Viterbi's algorithm."""

    def __init__(self, *automata: InterpretedMachine) -> None:
        self._automata = automata

    def best(self, words: Iterable[Word[T]], /) -> list[T] | None:
        return self._shortest(words)[0]

    def cost(self, words: Iterable[Word[T]], /) -> float:
        return self._shortest(words)[1]

    def _shortest(self, words: Iterable[Word[T]]) -> tuple[list[T] | None, float]:
        starts = tuple(automaton.start for automaton in self._automata)
        ways: dict[_States, tuple[float, tuple[T, ...]]] = {} if -1 in starts else {starts: (0, ())}
        for packed, readings in words:
            earlier, ways = ways, {}
            for reading, (own, symbols) in zip(readings, unpack(packed, len(starts)), strict=True):
                for states, (so_far, path) in earlier.items():
                    targets, weight = self._follow(states, symbols)
                    if so_far + own + weight < ways.get(targets, (inf,))[0]:
                        ways[targets] = so_far + own + weight, (*path, reading)
        ends = [
            (cost + sum(map(InterpretedMachine.final, self._automata, states)), path)
            for states, (cost, path) in ways.items()
        ]
        cost, path = min(ends, key=lambda end: end[0], default=(inf, ()))
        return (None if cost == inf else [*path]), cost

    def _follow(self, states: _States, symbols: bytes) -> tuple[_States, float]:
        targets, total = [], 0.0
        for automaton, state, symbol in zip(self._automata, states, symbols, strict=True):
            steps = automaton.steps(state, symbol) if symbol else [(0, 0.0, state)]
            if not steps:
                return (), inf
            total += steps[0][1]
            targets.append(steps[0][2])
        return tuple(targets), total
