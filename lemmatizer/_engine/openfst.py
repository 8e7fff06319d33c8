"""The reference searches: Pynini's composition and shortest path."""

from collections.abc import Iterable
from math import inf

from lemmatizer._engine import FIRST_FEATURE_LABEL, FORBIDDEN, LabelCosts, Paths, path_order, quantize
from lemmatizer._engine.viterbi import Column, T, unpack_readings
from lemmatizer._installation import require_pynini

require_pynini("the openfst engine")

import pynini  # noqa: E402

_FIRST_BATCH = 8
_MAX_PATHS = 1 << 16
_STEP = 2.0**-14  # added to each arc of a cyclic lattice, so that of outputs that tie the shorter come first


def load(data: bytes) -> pynini.Fst:
    """Raises ValueError for a damaged FST, as the C module does."""
    try:
        fst = pynini.Fst.read_from_string(data)
    except pynini.FstIOError as error:
        raise ValueError("OpenFst cannot read it") from error
    if not fst.verify():
        raise ValueError("a state, label or weight is out of range")
    return fst.set_input_symbols(None).set_output_symbols(None)


def has_epsilon_cycle(fst: pynini.Fst) -> bool:
    """Whether some cycle reads no input."""
    input_epsilons = pynini.Fst()
    input_epsilons.add_states(fst.num_states())
    for state in filter(fst.num_input_epsilons, fst.states()) if _is_cyclic(fst) else ():
        for arc in fst.arcs(state):
            if not arc.ilabel:
                input_epsilons.add_arc(state, arc)
    return bool(fst.num_states()) and _is_cyclic(input_epsilons.set_start(0))


def _is_cyclic(fst: pynini.Fst) -> bool:
    return bool(fst.properties(pynini.CYCLIC, True) == pynini.CYCLIC)


def _acceptor(labels: str) -> pynini.Fst:
    return pynini.accep("".join(f"[{ord(label)}]" for label in labels))


def cheapest_outputs(fst: pynini.Fst, has_negative_weights: bool, text: str, n: int | None) -> Paths | None:
    """`shortestpath(text @ fst, nshortest=n, unique=True)`: weights are not rounded, and OpenFst breaks ties.

    With no `n`, all the outputs, or None if they are infinitely many.
    """
    if "\0" in text:
        return []
    lattice = pynini.compose(_acceptor(text), fst)
    if has_negative_weights and _is_cyclic(lattice) and _has_negative_cycle(lattice):
        raise OverflowError("it has a cycle of negative weight, so no path is the shortest")
    best = _n_shortest(lattice, 1)
    if n == 1 or not best:
        return best
    lattice.project("output").rmepsilon()
    if not _is_cyclic(lattice):
        found = _n_shortest(lattice, n + _FIRST_BATCH if n else _MAX_PATHS)
        if not n and len(found) == _MAX_PATHS:
            raise OverflowError("the input has too many paths to search")
        return sorted(found, key=path_order)[:n]
    if n is None:
        return None
    for state in lattice.states():
        arcs = lattice.mutable_arcs(state)
        for arc in arcs:
            arcs.set_value(pynini.Arc(arc.ilabel, arc.olabel, float(arc.weight) + _STEP, arc.nextstate))
    found = [(output, cost - _STEP * len(output)) for output, cost in _n_shortest(lattice, n)]
    return sorted(dict(found + best).items(), key=lambda path: path_order((path[0], round(path[1], 4))))[:n]


def _n_shortest(lattice: pynini.Fst, n: int) -> Paths:
    try:
        paths = pynini.shortestpath(lattice, nshortest=n, unique=n > 1).paths()
    except pynini.FstOpError as error:
        raise OverflowError("its weights are too large to add up") from error
    found = []
    while not paths.done():
        found.append(("".join(chr(label) for label in paths.olabels() if label), float(paths.weight())))
        paths.next()
    return found


def _has_negative_cycle(fst: pynini.Fst) -> bool:
    """By Bellman-Ford. OpenFst would go round such a cycle for ever."""
    arcs = [(state, arc.nextstate, float(arc.weight)) for state in fst.states() for arc in fst.arcs(state)]
    distances = [0.0] * fst.num_states()
    for _ in fst.states():
        before = distances.copy()
        for source, target, weight in arcs:
            distances[target] = min(distances[target], distances[source] + weight)
        if distances == before:
            return False
    return True


class OpenFstSearch:
    """A `Search` of a cascade of FSTs."""

    def __init__(self, cascade: list[pynini.Fst], is_reversed: bool, costs: LabelCosts) -> None:
        self._cascade = cascade
        self._step = -1 if is_reversed else 1
        self._label_costs = dict(enumerate(costs, FIRST_FEATURE_LABEL))

    def best(self, text: str, /) -> str | None:
        return next((output for output, _ in self.paths(text, 1)), None)

    def paths(self, text: str, n: int | None = None, margin: float = inf, limit: float = inf) -> Paths:
        if "\0" in text or n == 0:
            return []
        lattice = self._lattice(text)
        # OpenFst breaks ties as it likes, so fetch until a path lies beyond the last one wanted.
        batch = _FIRST_BATCH + (n or 0)
        while lattice.num_states():
            found = self._n_shortest(lattice, batch)
            bound = min(quantize(limit), found[0][1] + quantize(margin))
            wanted = [path for path in found if path[1] <= bound][:n]
            if len(found) < batch or found[-1][1] > (wanted[-1][1] if len(wanted) == n else bound):
                return wanted
            batch *= 4
            if batch > _MAX_PATHS:
                raise OverflowError("the input has too many paths to search")
        return []

    def _lattice(self, text: str) -> pynini.Fst:
        """A weighted acceptor of the input's outputs."""
        lattice = _acceptor(text[:: self._step])
        for number, fst in enumerate(self._cascade, 1):
            label_costs = self._label_costs if number == len(self._cascade) else {}
            lattice = _weighted_outputs(pynini.compose(lattice, fst), label_costs)
        if _is_cyclic(lattice):
            raise OverflowError("the FST has an epsilon cycle")
        return lattice.rmepsilon()

    def _n_shortest(self, lattice: pynini.Fst, n: int) -> Paths:
        found = [(output[:: self._step], quantize(cost)) for output, cost in _n_shortest(lattice, n)]
        return sorted(found, key=path_order)


def _weighted_outputs(lattice: pynini.Fst, label_costs: dict[int, tuple[float, bool]]) -> pynini.Fst:
    """The output projection, with each label's cost added and every weight quantized."""
    outputs = pynini.Fst()
    outputs.add_states(lattice.num_states())
    if lattice.num_states():
        outputs.set_start(lattice.start())
    for state in lattice.states():
        outputs.set_final(state, quantize(float(lattice.final(state))))
        for arc in lattice.arcs(state):
            label_cost, is_hidden = label_costs.get(arc.olabel, (0, False))
            cost = quantize(float(arc.weight)) + quantize(label_cost)
            label = 0 if is_hidden else arc.olabel
            if cost != FORBIDDEN:
                outputs.add_arc(state, pynini.Arc(label, label, cost, arc.nextstate))
    return outputs.connect()


class OpenFstLatticeSearch:
    """A `LatticeSearch`. The lattice is an acceptor in which each reading of each word has its own label."""

    def __init__(self, *acceptors: pynini.Fst) -> None:
        self._acceptors = acceptors

    def shortest_path(self, words: Iterable[Column[T]], /) -> tuple[list[T] | None, float]:
        lattice = pynini.Fst()
        lattice.set_start(state := lattice.add_state())
        readings: dict[int, tuple[T, bytes]] = {}
        for packed, own in words:
            source, state = state, lattice.add_state()
            for reading, (cost, symbols) in zip(
                own, unpack_readings(packed, len(self._acceptors)), strict=True
            ):
                readings[label := len(readings) + 1] = reading, symbols
                lattice.add_arc(source, pynini.Arc(label, label, cost, state))
        lattice.set_final(state)
        for at, acceptor in enumerate(self._acceptors):
            if pairs := [(label, symbols[at]) for label, (_, symbols) in readings.items()]:
                lattice.relabel_pairs(opairs=pairs)
            lattice = pynini.compose(lattice, acceptor).project("input")
        path = pynini.shortestpath(lattice).paths()
        if path.done():
            return None, inf
        return [readings[label][0] for label in path.ilabels() if label], quantize(float(path.weight()))
