"""Why a word came out as it did, and what would make it come out otherwise."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor
from typing import NamedTuple

from lemmatizer._archive.casing import fold
from lemmatizer._engine import on_grid
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import MAX_COST
from lemmatizer._workbench.paths.derivations import Derivations
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, RuleUse, Tracer
from lemmatizer.errors import UsageError

_STEPS_PER_COST = 10  # remedies are given to one decimal
_CLEAR_WIN = 0.01  # more than the grid can round away


class Payment(NamedTuple):
    times: float
    cost: float


@dataclass(frozen=True)
class Reading:
    lemma: str
    lexical: str
    morphemic: str
    surface: str
    known: bool
    rules: tuple[RuleUse, ...]
    payments: dict[str, Payment]  # by the cost's name, in the order of the path
    cost: float  # the path's weight, as the search found it


class Remedy(NamedTuple):
    """Setting this one cost to `value` makes the wanted reading win."""

    name: str
    current: float
    value: float


@dataclass(frozen=True)
class Explanation:
    lemma: str
    readings: list[Reading]
    wanted: Reading | None  # the cheapest reading that is what was asked for
    remedies: list[Remedy]  # the smallest change first


def explain(
    lemmatizer: Lemmatizer, word: str, n: int = 3, *, pos: str | None = None, want: str | None = None
) -> Explanation:
    """The `n` cheapest readings. With `want`, a lemma or a whole reading such as `hope+V+Prog`, also what
    that needs in order to win."""
    if n < 1:
        raise UsageError(f"n must be at least 1, but is {n}")
    tracer = Tracer(lemmatizer)
    derivations = Derivations(tracer)
    answer, found, added = tracer.answer(word, pos), tracer.paths(word, pos), tracer.surcharges(word, pos)
    paths = [
        _Path(trace, cost, lemma, tracer.tags(trace), _totals(tracer, tracer.payments(trace, added)))
        for (trace, cost), lemma in zip(found, tracer.lemmas(found, word, pos), strict=True)
    ]
    first = _winner(lemmatizer, word, pos)
    paths.sort(key=lambda path: (path.cost, path.lemma != answer, (fold(path.lemma), path.tags) != first))
    cheapest: dict[tuple[str, str], _Path] = {}
    for path in paths:
        cheapest.setdefault((path.lemma, path.tags), path)
    readings = [_reading(derivations, path, word) for path in list(cheapest.values())[:n]]
    lemma, slots = lemmatizer._generator.split(want or "")

    def is_wanted(its_lemma: str, its_tags: str) -> bool:
        return fold(its_lemma) == fold(lemma) and (not slots or its_tags in {slot.tags for slot in slots})

    right = [path for path in paths if want is not None and is_wanted(path.lemma, path.tags)]
    if not right:
        return Explanation(answer, readings, None, [])
    rivals = [path for path in paths if path not in right]
    remedies = [] if right[0] is paths[0] else _remedies(right, rivals, lemmatizer._grammar.costs)
    # A remedy may leave a tie, and only the search knows how that is broken.
    remedies = [
        remedy
        for remedy in remedies
        if remedy.name not in tracer.grammar.untraced_costs
        and is_wanted(*_winner(lemmatizer._with_costs({remedy.name: remedy.value}), word, pos))
    ]
    return Explanation(answer, readings, _reading(derivations, right[0], word), remedies)


def _winner(lemmatizer: Lemmatizer, word: str, pos: str | None) -> tuple[str, str]:
    """The lemma that `lemmatize` gives, and the tags that `analyze` puts first for it."""
    lemma = fold(lemmatizer.lemmatize(word, pos))
    return lemma, next(
        (each.tags for each in lemmatizer.analyze(word, pos=pos) if fold(each.lemma) == lemma), ""
    )


class _Path(NamedTuple):
    trace: str
    cost: float
    lemma: str
    tags: str
    payments: dict[str, Payment]

    def times(self, name: str) -> float:
        return self.payments[name].times if name in self.payments else 0.0


def _totals(tracer: Tracer, payments: Iterator[tuple[str, float]]) -> dict[str, Payment]:
    amounts = defaultdict(list)
    for name, amount in payments:
        amounts[name].append(amount)
    return {
        name: Payment(sum(each), sum(on_grid(amount * tracer.grammar.costs[name]) for amount in each))
        for name, each in amounts.items()
    }


def _reading(derivations: Derivations, path: _Path, word: str) -> Reading:
    return Reading(
        lemma=path.lemma,
        lexical=path.lemma + path.tags,
        morphemic=derivations.morphemic(path.trace, word),
        surface=word,
        known=GUESS_LABEL not in path.trace,
        rules=derivations.rules(path.trace, word),
        payments=path.payments,
        cost=path.cost,
    )


def _remedies(right: list[_Path], rivals: list[_Path], costs: dict[str, float]) -> list[Remedy]:
    remedies = []
    for name, current in costs.items():
        values = [value for path in right for value in _winning_values(path, rivals, name, current)]
        if values := [value for value in values if value != current]:
            remedies.append(Remedy(name, current, min(values, key=lambda value: abs(value - current))))
    return sorted(remedies, key=lambda remedy: abs(remedy.value - remedy.current))


def _winning_values(path: _Path, rivals: list[_Path], name: str, current: float) -> list[float]:
    """A path's weight is linear in each cost, so it wins over an interval. These are its two ends."""
    low, high = 0.0, float(MAX_COST)
    for rival in rivals:
        gap, slope = path.cost - rival.cost + _CLEAR_WIN, rival.times(name) - path.times(name)
        if slope > 0:
            low = max(low, current + gap / slope)
        elif slope < 0:
            high = min(high, current + gap / slope)
        elif path.cost > rival.cost:
            return []
    ends = [ceil(low * _STEPS_PER_COST) / _STEPS_PER_COST, floor(high * _STEPS_PER_COST) / _STEPS_PER_COST]
    return ends if ends[0] <= ends[1] else []
