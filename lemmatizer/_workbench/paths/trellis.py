"""The paths by which an FST reads one string, with their arcs.

The engine's searches give outputs and weights alone. This one is slower, and keeps the states and arcs.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Iterator, Mapping
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import NamedTuple

from lemmatizer._archive.far import Arrays
from lemmatizer._engine import ARC, STATE
from lemmatizer.errors import ArchiveError

_DIGITS = 5  # weights that agree this far are tied

_Node = tuple[int, int]  # a state, and how many labels have been read


class Arc(NamedTuple):
    source: int
    ilabel: int
    olabel: int
    weight: float
    target: int


class Path(NamedTuple):
    arcs: tuple[Arc, ...]
    final_weight: float


class Trellis:
    """The composition of a label string with an FST.

    free: input labels that are read like epsilon, each with a weight to add.
    """

    def __init__(self, fst: Arrays, labels: str, free: Mapping[int, float] | None = None) -> None:
        self._fst, self._length = fst, len(labels)
        self._start = (fst.start, 0)
        self._moves: dict[_Node, list[tuple[Arc, _Node]]] = {}
        self._reached_by: dict[_Node, tuple[Arc, _Node]] = {}
        free = {0: 0.0, **(free or {})}
        nodes = [self._start] if 0 <= fst.start < fst.state_count else []
        for node in nodes:
            state, read = node
            moves = self._moves[node] = []
            for arc in self.arcs(state):
                if arc.ilabel in free:
                    moves.append((arc._replace(weight=arc.weight + free[arc.ilabel]), (arc.target, read)))
                elif read < len(labels) and arc.ilabel == ord(labels[read]):
                    moves.append((arc, (arc.target, read + 1)))
            for arc, following in moves:
                if following not in self._reached_by and following != self._start:
                    self._reached_by[following] = arc, node
                    nodes.append(following)

    def arcs(self, state: int) -> list[Arc]:
        _, first, number, _, _ = STATE.unpack_from(self._fst.states, state * STATE.size)
        own = self._fst.arcs[first * ARC.size : (first + number) * ARC.size]
        return [Arc(state, *arc) for arc in ARC.iter_unpack(own) if arc[2] != inf]

    def paths(self, distinct: Collection[int] = ()) -> Iterator[Path]:
        """The best path to each output, the cheapest first, by A* search. A cycle may make them endless.

        distinct: free labels that also tell two paths apart.
        """
        to_go, order, seen = self._potentials(), count(0, -1), set()
        queue: list[tuple[float, int, int, float, tuple[Arc, ...], _Node | None]] = []

        def push(weight: float, arcs: tuple[Arc, ...], node: _Node | None, rest: tuple[float, int]) -> None:
            total = round(weight + rest[0], _DIGITS)
            heappush(queue, (total, len(arcs) + rest[1], next(order), weight, arcs, node))

        if self._start in to_go:
            push(0.0, (), self._start, to_go[self._start])
        while queue:
            *_, weight, arcs, node = heappop(queue)
            output = tuple(arc.olabel for arc in arcs if arc.olabel)
            key = node, output, tuple(arc.ilabel for arc in arcs if arc.ilabel in distinct)
            if key in seen:
                continue
            seen.add(key)
            if node is None:
                yield Path(arcs, self._fst.final_weights[arcs[-1].target if arcs else self._fst.start])
                continue
            for arc, following in reversed(self._moves[node]):
                if following in to_go:
                    push(weight + arc.weight, (*arcs, arc), following, to_go[following])
            if (final := self._final_weight(node)) != inf:
                push(weight, arcs, None, (final, 0))

    def furthest(self) -> tuple[int, tuple[Arc, ...], list[int]]:
        """The most labels that any path reads, one such path, and all the states in which those stop."""
        most = max((read for _, read in self._moves), default=0)
        ends = [node for node in self._moves if node[1] == most]
        arcs, node = list[Arc](), ends[0] if ends else self._start
        while node in self._reached_by:
            arc, node = self._reached_by[node]
            arcs.append(arc)
        return most, tuple(reversed(arcs)), [state for state, _ in ends]

    def _final_weight(self, node: _Node) -> float:
        return self._fst.final_weights[node[0]] if node[1] == self._length else inf

    def _potentials(self) -> dict[_Node, tuple[float, int]]:
        """The least weight from each node to the end, and its number of arcs, by Bellman–Ford."""
        sources = defaultdict(list)
        for node, moves in self._moves.items():
            for arc, following in moves:
                sources[following].append((node, arc.weight))
        best = {node: (final, 0) for node in self._moves if (final := self._final_weight(node)) != inf}
        queue = deque(best)
        while queue:
            weight, length = best[node := queue.popleft()]
            if length > len(self._moves):
                raise ArchiveError("the FST has a cycle of negative weight")
            for source, more in sources[node]:
                old_weight, old_length = best.get(source, (inf, 0))
                if (round(weight + more - old_weight, _DIGITS), length + 1) < (0, old_length):
                    best[source] = weight + more, length + 1
                    queue.append(source)
        return best
