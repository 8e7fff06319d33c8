"""The reference search: Pynini's composition and shortest path."""

from math import inf

from lemmatizer._engine import FIRST_MARK, FORBIDDEN, Prices, on_grid
from lemmatizer._installation import require_pynini

require_pynini("the openfst engine")

import pynini  # noqa: E402

_FIRST_BATCH = 8
_MOST_PATHS = 1 << 16


def load(data: bytes) -> pynini.Fst:
    """Raises ValueError for a damaged machine, as the compiled search does."""
    try:
        fst = pynini.Fst.read_from_string(data)
    except pynini.FstIOError as error:
        raise ValueError("OpenFst cannot read it") from error
    if not fst.verify():
        raise ValueError("a state, label or weight is out of range")
    return fst.set_input_symbols(None).set_output_symbols(None)


def has_epsilon_cycle(fst: pynini.Fst) -> bool:
    """Whether it can go round for ever without reading."""
    reading_nothing = pynini.Fst()
    reading_nothing.add_states(fst.num_states())
    for state in filter(fst.num_input_epsilons, fst.states()) if _is_cyclic(fst) else ():
        for arc in fst.arcs(state):
            if not arc.ilabel:
                reading_nothing.add_arc(state, arc)
    return bool(fst.num_states()) and _is_cyclic(reading_nothing.set_start(0))


def _is_cyclic(fst: pynini.Fst) -> bool:
    return bool(fst.properties(pynini.CYCLIC, True) == pynini.CYCLIC)


def _acceptor(labels: str) -> pynini.Fst:
    return pynini.accep("".join(f"[{ord(label)}]" for label in labels))


class PlainSearch:
    """`shortestpath(text @ machine)` and no more: weights are not rounded, and OpenFst breaks any tie."""

    def __init__(self, machine: pynini.Fst, has_negative_weights: bool) -> None:
        self._machine = machine
        self._has_negative_weights = has_negative_weights

    def best(self, text: str, /) -> str | None:
        if "\0" in text:
            return None
        lattice = pynini.compose(_acceptor(text), self._machine)
        if self._has_negative_weights and _is_cyclic(lattice) and _has_negative_cycle(lattice):
            raise OverflowError("it has a cycle of negative weight, so no path is the shortest")
        try:
            paths = pynini.shortestpath(lattice).paths()
        except pynini.FstOpError as error:
            raise OverflowError("its weights are too large to add up") from error
        return None if paths.done() else "".join(chr(label) for label in paths.olabels() if label)


def _has_negative_cycle(fst: pynini.Fst) -> bool:
    """By Bellman and Ford's method. OpenFst would go round such a cycle for ever."""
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
    def __init__(self, machines: list[pynini.Fst], backwards: bool, prices: Prices) -> None:
        self._machines = machines
        self._step = -1 if backwards else 1
        self._prices = dict(enumerate(prices, FIRST_MARK))

    def best(self, text: str, /) -> str | None:
        return next((output for output, _ in self.paths(text, 1)), None)

    def paths(
        self, text: str, n: int | None = None, *, margin: float = inf, limit: float = inf
    ) -> list[tuple[str, float]]:
        if "\0" in text or n == 0:
            return []
        lattice = self._lattice(text)
        # OpenFst breaks ties as it likes, so fetch until a path lies beyond the last one wanted.
        batch = _FIRST_BATCH + (n or 0)
        while lattice.num_states():
            found = self._shortest(lattice, batch)
            bound = min(on_grid(limit), found[0][1] + on_grid(margin))
            wanted = [path for path in found if path[1] <= bound][:n]
            if len(found) < batch or found[-1][1] > (wanted[-1][1] if len(wanted) == n else bound):
                return wanted
            batch *= 4
            if batch > _MOST_PATHS:
                raise OverflowError("the input has too many paths to search")
        return []

    def _lattice(self, text: str) -> pynini.Fst:
        """An acceptor of the input's outputs, with the prices paid and the weights on the grid."""
        lattice = _acceptor(text[:: self._step])
        for machine in self._machines:
            lattice = self._price(pynini.compose(lattice, machine), last=machine is self._machines[-1])
        if _is_cyclic(lattice):
            raise OverflowError("the machine has an epsilon cycle")
        return lattice.rmepsilon()

    def _price(self, lattice: pynini.Fst, last: bool) -> pynini.Fst:
        priced = pynini.Fst()
        priced.add_states(lattice.num_states())
        if lattice.num_states():
            priced.set_start(lattice.start())
        for state in lattice.states():
            priced.set_final(state, on_grid(float(lattice.final(state))))
            for arc in lattice.arcs(state):
                price, hidden = self._prices.get(arc.olabel, (0, False)) if last else (0, False)
                cost = on_grid(float(arc.weight)) + on_grid(price)
                label = 0 if hidden else arc.olabel
                if cost != FORBIDDEN:
                    priced.add_arc(state, pynini.Arc(label, label, cost, arc.nextstate))
        return priced.connect()

    def _shortest(self, lattice: pynini.Fst, n: int) -> list[tuple[str, float]]:
        try:
            paths = pynini.shortestpath(lattice, nshortest=n, unique=True).paths()
        except pynini.FstOpError as error:
            raise OverflowError("its weights are too large to add up") from error
        found = []
        while not paths.done():
            output = "".join(chr(label) for label in paths.olabels() if label)
            found.append((output[:: self._step], on_grid(float(paths.weight()))))
            paths.next()
        return sorted(found, key=lambda path: (path[1], len(path[0]), path[0]))
