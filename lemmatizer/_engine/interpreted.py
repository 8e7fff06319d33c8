"""The search in plain Python: the last resort, where there is neither the compiled module nor Pynini."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from math import inf

from lemmatizer._engine import ARC, EPSILON_CYCLE, FIRST_MARK, STATE, Prices, on_grid

_MOST_PATHS = 1 << 20
_FINISHED = -1

_Step = tuple[int, float, int]  # what an arc writes, its weight, and where it leads
_Node = tuple[int, int, int]  # a position in the input, and a state of each machine


class InterpretedMachine:
    """Raises ValueError if it is damaged, and NotImplementedError if it has a negative weight."""

    def __init__(self, states: memoryview, arcs: memoryview, start: int) -> None:
        self.start = start
        self._states, self._arcs = list(STATE.iter_unpack(states)), arcs
        self._steps: dict[int, dict[int, list[_Step]]] = {}
        numbers, weights = arcs.cast("i"), {*arcs.cast("f")[2::4], *(state[0] for state in self._states)}
        if not all(0 <= label <= sys.maxunicode for label in {*numbers[0::4], *numbers[1::4]}):
            raise ValueError("a label is out of range")
        if min(numbers[3::4], default=0) < 0 or max(numbers[3::4], default=-1) >= len(self._states):
            raise ValueError("a state is out of range")
        if not all(weight > -inf for weight in weights):
            raise ValueError("a weight is not a number")
        if min(weights, default=0) < 0:
            raise NotImplementedError("a weight is negative")
        silent = {
            number: [arc[3] for arc in self._arcs_of(number) if not arc[0]]
            for number, (_, _, _, input_epsilons, _) in enumerate(self._states)
            if input_epsilons
        }
        try:
            TopologicalSorter(silent).prepare()
        except CycleError:
            raise ValueError(EPSILON_CYCLE) from None

    def final(self, state: int) -> float:
        return on_grid(self._states[state][0])

    def steps(self, state: int, label: int) -> list[_Step]:
        if state not in self._steps:
            by_label = defaultdict(list)
            for read, written, weight, target in self._arcs_of(state):
                by_label[read].append((written, on_grid(weight), target))
            self._steps[state] = by_label
        return self._steps[state].get(label, [])

    def _arcs_of(self, state: int) -> Iterator[tuple[int, int, float, int]]:
        _, first, count, _, _ = self._states[state]
        return ARC.iter_unpack(self._arcs[first * ARC.size : (first + count) * ARC.size])


class InterpretedSearch:
    """Dijkstra's algorithm, which lets only the n best distinct outputs through each node."""

    def __init__(self, machines: list[InterpretedMachine], backwards: bool, prices: Prices) -> None:
        self._first, self._then = machines[0], machines[1] if len(machines) > 1 else None
        self._backwards = backwards
        self._prices = {
            label: (on_grid(cost), hidden) for label, (cost, hidden) in enumerate(prices, FIRST_MARK)
        }

    def best(self, text: str, /) -> str | None:
        return next((output for output, _ in self.paths(text, 1)), None)

    def paths(
        self, text: str, n: int | None = None, *, margin: float = inf, limit: float = inf
    ) -> list[tuple[str, float]]:
        start = (0, self._first.start, self._then.start if self._then else 0)
        labels = [*map(ord, text[::-1] if self._backwards else text), 0]
        queue = [] if "\0" in text or min(start) < 0 else [(0.0, 0, "", start)]
        passed: dict[_Node, set[str]] = defaultdict(set)
        found: list[tuple[str, float]] = []
        bound = on_grid(limit)
        for _ in range(_MOST_PATHS):
            if not queue or queue[0][0] > bound or len(found) == n:
                return found
            cost, _length, output, node = heappop(queue)
            if output in passed[node] or len(passed[node]) == n:
                continue
            passed[node].add(output)
            if node[1] == _FINISHED:
                found.append((output, cost))
                bound = min(bound, cost + on_grid(margin))
                continue
            for written, weight, following in self._moves(node, labels[node[0]]):
                price, hidden = self._prices.get(written, (0.0, not written))
                longer = (
                    output if hidden else chr(written) + output if self._backwards else output + chr(written)
                )
                if weight + price != inf:
                    heappush(queue, (cost + weight + price, len(longer), longer, following))
        raise OverflowError("the input has too many paths to search")

    def _moves(self, node: _Node, label: int) -> Iterator[tuple[int, float, _Node]]:
        """`label` is the next of the input, or 0 at its end."""
        (position, state, then_state), then = node, self._then
        for read in {0, label}:
            after = position + (read != 0)
            for written, weight, target in self._first.steps(state, read):
                if then is None or not written:
                    yield written, weight, (after, target, then_state)
                    continue
                for rewritten, more, then_target in then.steps(then_state, written):
                    yield rewritten, weight + more, (after, target, then_target)
        for written, weight, then_target in then.steps(then_state, 0) if then else ():
            yield written, weight, (position, state, then_target)
        if not label:
            yield 0, self._first.final(state) + (then.final(then_state) if then else 0), (0, _FINISHED, 0)
