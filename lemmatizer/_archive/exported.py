"""What the exported FSTs `lemmatize`, `analyze` and `generate` give, found by searching the analyzer.

The three are the analyzer with its feature labels turned into weights, so a compact archive can do without
them, and any other need not read them.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from math import inf

from lemmatizer._archive import far, names
from lemmatizer._archive.building import arcs_of, arrays_of, finals_of
from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.feature_labels import GUESS, Feature, is_tag
from lemmatizer._archive.label_costs import Penalties, label_cost, penalties
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._archive.stored_fst import StoredFst
from lemmatizer._engine import ARC, FIRST_FEATURE_LABEL, FORBIDDEN, STATE, Paths, Search, path_order, quantize

_MOST_GENERATORS = 256  # each holds a cost for every feature label


def exported_costs(
    name: str, facts: InflectionFacts, features: Sequence[Feature], costs: Mapping[str, float]
) -> dict[int, float]:
    """What each feature label costs in the exported FST of that name."""
    added: Penalties = {}
    if name != names.GENERATE:
        added = penalties(facts, features, (), LOWER)
    elif guess_cost := facts.get("guess_in_generation"):
        added = {GUESS: (guess_cost,)}
    return {label: label_cost(each, costs, added) for label, each in enumerate(features, FIRST_FEATURE_LABEL)}


class _FunctionSearch:
    """A `Search` whose paths a function finds. That must give at least the `n` best, and may give more."""

    def __init__(self, find: Callable[[str, int | None], Paths]) -> None:
        self._find = find

    def best(self, text: str, /) -> str | None:
        return next((output for output, _ in self.paths(text, 1)), None)

    def paths(self, text: str, n: int | None = None, margin: float = inf, limit: float = inf) -> Paths:
        costs: dict[str, float] = {}
        for output, cost in sorted(self._find(text, n), key=path_order):
            costs.setdefault(output, cost)
        bound = min(quantize(limit), min(costs.values(), default=0) + quantize(margin))
        return [path for path in costs.items() if path[1] <= bound][:n]


def with_suffix(search: Search, suffix: str) -> Search:
    """The search, with the suffix added to each input."""
    return _FunctionSearch(lambda text, n: search.paths(text + suffix, n))


class ExportedSearches:
    def __init__(
        self,
        analyzer: StoredFst,
        facts: InflectionFacts,
        features: Sequence[Feature],
        costs: Mapping[str, float],
    ) -> None:
        self._analyzer = analyzer
        self._costs_in = partial(exported_costs, facts=facts, features=features, costs=costs)
        labelled = enumerate(features, FIRST_FEATURE_LABEL)
        self._tag_labels = {name: label for label, (name, _) in labelled if is_tag(name)}
        self._generation_costs = self._costs_in(names.GENERATE)
        self._inverse = cache(
            partial(_invert, analyzer, self._generation_costs, {*self._tag_labels.values()})
        )
        self._generators: dict[str, Search] = {}

    def search(self, name: str) -> Search:
        if name == names.GENERATE:
            return _FunctionSearch(self._generate)
        tags = {label: tags for tags, label in self._tag_labels.items() if name == names.ANALYZE}
        search = self._analyzer.search(
            tuple((cost, label not in tags) for label, cost in self._costs_in(name).items())
        )

        def readings(word: str, n: int | None) -> Paths:
            """Spelling out a tag can reorder ties, so all of those are needed."""
            paths = search.paths(word, margin=0 if n == 1 else inf)
            return [(output.translate(tags), cost) for output, cost in paths]

        return search if name == names.LEMMATIZE else _FunctionSearch(readings)

    def written_out(self, name: str) -> bytes:
        """The exported FST itself, though not minimized: the analyzer, forwards and with weights."""
        self._analyzer.general_search()  # checks it
        arrays, costs = self._analyzer.arrays, self._costs_in(name)
        spelt = {label: tags.encode() for tags, label in self._tag_labels.items() if name != names.LEMMATIZE}
        start = last = arrays.state_count
        arcs = [(start, 0, 0, weight, state) for state, weight in finals_of(arrays).items()]
        for target, read, label, weight, source in arcs_of(arrays):
            *first, written = spelt.get(label) or [0 if label in costs else label]
            for byte in first:
                arcs.append((source, 0, byte, 0.0, last := last + 1))
                source = last
            arcs.append((source, read, written, weight + costs.get(label, 0), target))
        if name == names.GENERATE:
            arcs = [(source, b, a, weight, target) for source, a, b, weight, target in arcs]
        return far.as_const_fst(arrays_of(last + 1, start, arcs, {arrays.start: 0.0}), is_sorted=True)

    def generator(self, tags: str) -> Search:
        """From a lemma to its forms with these tags."""
        if tags not in self._generators:
            if len(self._generators) >= _MOST_GENERATORS:
                self._generators.clear()
            self._generators[tags] = self._new_generator(self._tag_labels.get(tags))
        return self._generators[tags]

    def _generate(self, lexical: str, n: int | None) -> Paths:
        splits = [(lexical.removesuffix(tags), tags) for tags in self._tag_labels if lexical.endswith(tags)]
        return [path for lemma, tags in splits for path in self.generator(tags).paths(lemma, n)]

    def _new_generator(self, tag: int | None) -> Search:
        if tag is None:
            return _FunctionSearch(lambda lemma, n: [])
        inverse = self._inverse  # and not `self`, which will hold the search

        def general_search() -> Search:
            return with_suffix(inverse().general_search(), chr(tag))

        if not self._analyzer.is_searched_in_place:
            return general_search()
        others = {*self._tag_labels.values()} - {tag}
        costs = tuple(
            (FORBIDDEN if label in others else cost, True) for label, cost in self._generation_costs.items()
        )
        return self._analyzer.packed_search(costs, general_search, is_inverse=True)


def inverse_search(analyzer: StoredFst, label_costs: Mapping[int, float]) -> Search:
    """From a lemma to its forms, whatever their tags."""

    def general_search() -> Search:
        return _invert(analyzer, label_costs, set()).general_search()

    if not analyzer.is_searched_in_place:
        return general_search()
    costs = tuple((cost, True) for cost in label_costs.values())
    return analyzer.packed_search(costs, general_search, is_inverse=True)


def _invert(analyzer: StoredFst, label_costs: Mapping[int, float], tags: set[int]) -> StoredFst:
    """Reads a lemma and a tag's label. It is made without Pynini, which the run time may lack."""
    analyzer.general_search()  # checks it
    states, arcs = bytearray(), bytearray()
    for final, first, count, _, _ in STATE.iter_unpack(analyzer.arrays.states):
        own = ARC.iter_unpack(analyzer.arrays.arcs[first * ARC.size : (first + count) * ARC.size])
        inverted = sorted(
            (
                0 if label in label_costs and label not in tags else label,
                read,
                cost + label_costs.get(label, 0),
                to,
            )
            for read, label, cost, to in own
            if label_costs.get(label) != FORBIDDEN
        )
        epsilons = (sum(not arc[side] for arc in inverted) for side in (0, 1))
        states += STATE.pack(final, len(arcs) // ARC.size, len(inverted), *epsilons)
        arcs += b"".join(ARC.pack(*arc) for arc in inverted)
    data = far.as_const_fst(far.Arrays(memoryview(states), memoryview(arcs), analyzer.arrays.start))
    return StoredFst(names.GENERATE, memoryview(data), analyzer.engine, is_reversed=True)
