"""What the plain machines `lemmatize`, `analyze` and `generate` give, worked out from the traced one."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from math import inf

from lemmatizer._archive import far, machines
from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.marks import GUESS, Mark, is_tag
from lemmatizer._archive.pricing import Surcharges, price, surcharges
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._archive.stored import StoredMachine
from lemmatizer._engine import ARC, FIRST_MARK, FORBIDDEN, STATE, Prices, Search, on_grid

Paths = list[tuple[str, float]]


def plain_prices(
    name: str, facts: InflectionFacts, marks: Sequence[Mark], costs: Mapping[str, float]
) -> list[float]:
    """What each mark costs in the plain machine of that name."""
    added: Surcharges = {}
    if name != machines.GENERATE:
        added = surcharges(facts, marks, (), LOWER)
    elif surcharge := facts.get("guess_in_generation"):
        added = {GUESS: (surcharge,)}
    return [price(mark, costs, added) for mark in marks]


class _Derived:
    """A search whose paths a function gives. It must give at least the `n` best, and may give more."""

    def __init__(self, find: Callable[[str, int | None], Paths]) -> None:
        self._find = find

    def best(self, text: str, /) -> str | None:
        return next((output for output, _ in self.paths(text, 1)), None)

    def paths(self, text: str, n: int | None = None, *, margin: float = inf, limit: float = inf) -> Paths:
        costs: dict[str, float] = {}
        for output, cost in sorted(self._find(text, n), key=lambda path: (path[1], len(path[0]), path[0])):
            costs.setdefault(output, cost)
        bound = min(on_grid(limit), min(costs.values(), default=0) + on_grid(margin))
        return [path for path in costs.items() if path[1] <= bound][:n]


def followed_by(search: Search, ending: str) -> Search:
    return _Derived(lambda text, n: search.paths(text + ending, n))


class PlainMachines:
    def __init__(
        self, traced: StoredMachine, facts: InflectionFacts, marks: Sequence[Mark], costs: Mapping[str, float]
    ) -> None:
        self._traced, self._facts, self._marks, self._costs = traced, facts, marks, costs
        self._tags = {name: label for label, (name, _) in enumerate(marks, FIRST_MARK) if is_tag(name)}
        self._generators: dict[str, Search] = {}

    def search(self, name: str) -> Search:
        if name == machines.GENERATE:
            return _Derived(self._generated)
        prices = plain_prices(name, self._facts, self._marks, self._costs)
        shown = self._tags.values() if name == machines.ANALYZE else ()
        search = self._traced.search(
            tuple((cost, label not in shown) for label, cost in enumerate(prices, FIRST_MARK))
        )
        if name == machines.LEMMATIZE:
            return search
        spelt = {label: tags for tags, label in self._tags.items()}

        def readings(word: str, n: int | None) -> Paths:
            """Spelling a tag can reorder ties, so all of those are needed."""
            paths = search.paths(word, margin=0 if n == 1 else inf)
            return [(output.translate(spelt), cost) for output, cost in paths]

        return _Derived(readings)

    def generator(self, tags: str) -> Search:
        """From a lemma to its forms with these tags."""
        if tags not in self._generators:
            self._generators[tags] = self._new_generator(self._tags.get(tags))
        return self._generators[tags]

    def _generated(self, lexical: str, n: int | None) -> Paths:
        ways = [(lexical.removesuffix(tags), tags) for tags in self._tags if lexical.endswith(tags)]
        return [path for lemma, tags in ways for path in self.generator(tags).paths(lemma, n)]

    def _new_generator(self, tag: int | None) -> Search:
        if tag is None:
            return _Derived(lambda lemma, n: [])

        def in_full() -> Search:
            return followed_by(self._inverse.full_search(), chr(tag))

        if not self._traced.is_searched_in_place:
            return in_full()
        from lemmatizer._engine import _native

        others = set(self._tags.values()) - {tag}
        prices: Prices = tuple(
            (FORBIDDEN if label in others else cost, True) for label, cost in self._generation_prices.items()
        )
        with self._traced.reporting():
            return _native.Lookup(self._traced.payload, prices, True, 0, in_full)

    @cached_property
    def _generation_prices(self) -> dict[int, float]:
        prices = plain_prices(machines.GENERATE, self._facts, self._marks, self._costs)
        return dict(enumerate(prices, FIRST_MARK))

    @cached_property
    def _inverse(self) -> StoredMachine:
        """Reads a lemma and a tag's label, backwards. It takes seconds to make, but few searches need it."""
        traced, prices, tags = self._traced, self._generation_prices, set(self._tags.values())
        traced.full_search()  # checks it
        table, arcs = bytearray(), bytearray()
        for final, first, count, _, _ in STATE.iter_unpack(traced.arrays.states):
            own = traced.arrays.arcs[first * ARC.size : (first + count) * ARC.size]
            turned = sorted(
                (0 if label in prices and label not in tags else label, read, cost + prices.get(label, 0), to)
                for read, label, cost, to in ARC.iter_unpack(own)
            )
            table += STATE.pack(
                final, first, count, *(sum(not arc[side] for arc in turned) for side in (0, 1))
            )
            arcs += b"".join(ARC.pack(*arc) for arc in turned)
        data = far.as_const_fst(far.Arrays(memoryview(table), memoryview(arcs), traced.arrays.start))
        inverse = StoredMachine(machines.GENERATE, memoryview(data), traced.engine, backwards=True)
        inverse.reporting = traced.reporting
        return inverse
