"""Explains one word: its n-best readings, with each path's weight broken down by named cost.

Given a wanted reading, it also does a sensitivity analysis. A path's weight is linear in each cost, so the
values of one cost at which that reading wins form an interval, which is solved for directly.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from math import ceil, floor
from typing import NamedTuple

from lemmatizer._engine import quantize
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import MAX_COST
from lemmatizer._workbench.display import as_html
from lemmatizer._workbench.explaining import reports
from lemmatizer._workbench.explaining.losses import Loss, find_loss
from lemmatizer._workbench.paths.derivations import Derivations
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, PathInspector, RuleUse
from lemmatizer.errors import UsageError

_STEPS_PER_COST = 10  # remedies are given to one decimal
_CLEAR_WIN = 0.01  # a margin that quantizing the weights cannot erase


class Payment(NamedTuple):
    """One feature on a path: its count, and the weight that it adds in all."""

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
    inflection_class: str = field(default="", repr=False)  # empty for a listed form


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
    # Why the wanted one is missing, or has to skip a rule:
    loss: Loss | None = field(default=None, repr=False, compare=False)
    # For the report:
    _word: str = field(default="", repr=False, compare=False)
    _want: str | None = field(default=None, repr=False, compare=False)
    _untraced_costs: Sequence[str] = field(default=(), repr=False, compare=False)

    def _repr_html_(self) -> str:
        return as_html(reports.of_readings(self))


def explain(
    lemmatizer: Lemmatizer, word: str, n: int = 3, *, pos: str | None = None, want: str | None = None
) -> Explanation:
    """The `n` cheapest readings. With `want`, a lemma or a whole reading such as `hope+V+Prog`, also what
    that needs in order to win."""
    check_count(n)
    inspector = PathInspector(lemmatizer)
    derivations = Derivations(inspector)
    answer, found, extra = (
        inspector.answer(word, pos),
        inspector.paths(word, pos),
        inspector.extra_costs(word, pos),
    )
    paths = [
        _Path(
            output,
            cost,
            lemma,
            inspector.tags(output),
            _totals(inspector, inspector.feature_counts(output, extra)),
        )
        for (output, cost), lemma in zip(found, inspector.lemmas(found, word, pos), strict=True)
    ]
    lemma, cells = lemmatizer._generator.split(want or "")
    fold = inspector.lemma_key(lemma, [path.lemma for path in paths])
    first = _winner(lemmatizer, word, pos, fold)
    paths.sort(key=lambda path: (path.cost, path.lemma != answer, (fold(path.lemma), path.tags) != first))
    cheapest: dict[tuple[str, str], _Path] = {}
    for path in paths:
        cheapest.setdefault((path.lemma, path.tags), path)
    readings = [_reading(derivations, path, word) for path in list(cheapest.values())[:n]]

    def is_wanted(its_lemma: str, its_tags: str) -> bool:
        return fold(its_lemma) == fold(lemma) and (not cells or its_tags in {cell.tags for cell in cells})

    right = [path for path in paths if want is not None and is_wanted(path.lemma, path.tags)]
    asked = (word, want, inspector.grammar.untraced_costs)
    if not right:
        tags = [cell.tags for cell in cells] or list(inspector.grammar.cells)
        loss = loss_of(inspector, lemma, tags, word, None) if want and word else None
        return Explanation(answer, readings, None, [], loss, *asked)
    competitors = [path for path in paths if not is_wanted(path.lemma, path.tags)]
    remedies = [] if right[0] is paths[0] else _remedies(right, competitors, lemmatizer._grammar.costs)
    if not remedies and right[0] is not paths[0]:  # no cost goes below 0, so there a tie has to do
        costs = lemmatizer._grammar.costs
        remedies = [Remedy(name, costs[name], 0.0) for name in right[0].features if costs.get(name)]
    # A remedy may leave a tie, and only the search knows how that is broken.
    remedies = [
        remedy
        for remedy in remedies
        if remedy.name not in inspector.grammar.untraced_costs
        and is_wanted(*_winner(lemmatizer._with_costs({remedy.name: remedy.value}), word, pos, fold))
    ]
    wanted = _reading(derivations, right[0], word)
    loss = loss_of(inspector, wanted.lemma, [right[0].tags], word, wanted.rules)
    return Explanation(answer, readings, wanted, remedies, loss, *asked)


def check_count(n: int) -> None:
    if n < 1:
        raise UsageError(f"n must be at least 1, but is {n}")


def loss_of(
    inspector: PathInspector, lemma: str, tags: list[str], word: str, uses: tuple[RuleUse, ...] | None
) -> Loss | None:
    """`uses` are the rules of the wanted path, if there is one. Then only a skipped rule is a loss."""
    if max(len(lemma), len(word)) > MAX_WORD_LENGTH:
        return None
    if uses is None:
        return find_loss(inspector, lemma, tags, word)
    skipped = {rule for use in uses if use.how == "skipped" for rule in use.rule.split(" or ")}
    loss = find_loss(inspector, lemma, tags, word, skipped) if skipped else None
    return loss if loss and loss.rule in skipped else None


def _winner(
    lemmatizer: Lemmatizer, word: str, pos: str | None, fold: Callable[[str], str]
) -> tuple[str, str]:
    """The lemma that `lemmatize` gives, and the tags that `analyze` puts first for it."""
    lemma = fold(lemmatizer.lemmatize(word, pos))
    return lemma, next(
        (each.tags for each in lemmatizer.analyze(word, pos=pos) if fold(each.lemma) == lemma), ""
    )


class _Path(NamedTuple):
    output: str
    cost: float
    lemma: str
    tags: str
    features: dict[str, Payment]

    def times(self, name: str) -> float:
        return self.features[name].times if name in self.features else 0.0


def _totals(inspector: PathInspector, counts: Iterator[tuple[str, float]]) -> dict[str, Payment]:
    """Sum a path's feature counts and weights by name."""
    amounts = defaultdict(list)
    for name, amount in counts:
        amounts[name].append(amount)
    return {
        name: Payment(sum(each), sum(quantize(amount * inspector.grammar.costs[name]) for amount in each))
        for name, each in amounts.items()
    }


def _reading(derivations: Derivations, path: _Path, word: str) -> Reading:
    return Reading(
        lemma=path.lemma,
        lexical=path.lemma + path.tags,
        morphemic=derivations.shown(derivations.morphemic(path.output, word)),
        surface=word,
        known=GUESS_LABEL not in path.output,
        rules=derivations.rules(path.output, word),
        payments=path.features,
        cost=path.cost,
        inflection_class=derivations.inflection_class(path.output),
    )


def _remedies(right: list[_Path], competitors: list[_Path], costs: dict[str, float]) -> list[Remedy]:
    """For each cost, the nearest value at which a `right` path wins. The smallest change comes first."""
    remedies = []
    for name, current in costs.items():
        values = [value for path in right for value in _winning_values(path, competitors, name, current)]
        if values := [value for value in values if value != current]:
            remedies.append(Remedy(name, current, min(values, key=lambda value: abs(value - current))))
    return sorted(remedies, key=lambda remedy: abs(remedy.value - remedy.current))


def _winning_values(path: _Path, competitors: list[_Path], name: str, current: float) -> list[float]:
    """The two ends of the interval of this cost's values in which `path` wins; [] if there is none."""
    low, high = 0.0, float(MAX_COST)
    for competitor in competitors:
        gap, slope = path.cost - competitor.cost + _CLEAR_WIN, competitor.times(name) - path.times(name)
        if slope > 0:
            low = max(low, current + gap / slope)
        elif slope < 0:
            high = min(high, current + gap / slope)
        elif path.cost > competitor.cost:
            return []
    ends = [ceil(low * _STEPS_PER_COST) / _STEPS_PER_COST, floor(high * _STEPS_PER_COST) / _STEPS_PER_COST]
    return ends if ends[0] <= ends[1] else []
