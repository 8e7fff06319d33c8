"""Fits the named costs to held-out words, as a log-linear model of their n-best lists, by AdaGrad.

`tune` does the like with SciPy. This needs no extra, and gives the same digits every time.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from math import exp, sqrt

from lemmatizer._learning.tokens import Token
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.paths.inspector import PathInspector

_MARGIN = 8  # a path that costs this much more than the best is in no n-best list
_MOST_PATHS = 200
_EPOCHS = 8
_STEP = 0.15  # as a share of the cost's starting value
_PRIOR = 2.0  # how hard each cost is pulled to that value, in words
_KEPT = ("irregular", "variant", "form_rarity")  # these serve words that were seen, and are checked on those

_Counts = tuple[tuple[str, float], ...]
_NBest = list[tuple[_Counts, bool]]  # each path's feature counts, and whether its lemma is right


def fit_costs(
    lemmatizer: Lemmatizer, tokens: Iterable[Token], fold: Callable[[str], str]
) -> dict[str, float]:
    inspector, start = PathInspector(lemmatizer), lemmatizer._grammar.costs
    cases = dict.fromkeys(
        (each.form, tag, fold(each.lemma)) for each in tokens for tag in (each.tags.given, None)
    )
    lists = [_n_best(inspector, word, tag, lemma, fold) for word, tag, lemma in cases]
    lists = [paths for paths in lists if len({is_right for _, is_right in paths}) == 2]
    costs, squares = dict(start), dict.fromkeys(start, 1.0)
    for paths in lists * _EPOCHS:
        gradient = _gradient(paths, costs)
        for name in costs.keys() - _KEPT:
            scale = max(start[name], 1)
            slope = gradient[name] + _PRIOR * (costs[name] - start[name]) / scale**2 / len(lists)
            squares[name] += slope**2
            costs[name] = max(0, costs[name] - _STEP * scale * slope / sqrt(squares[name]))
    return {name: round(float(cost), 1) for name, cost in costs.items()}


def _n_best(
    inspector: PathInspector, word: str, tag: str | None, lemma: str, fold: Callable[[str], str]
) -> _NBest:
    """Of the paths that have one lemma and pay the same costs, only the cheapest."""
    paths, extra = inspector.paths(word, tag, _MARGIN, _MOST_PATHS), inspector.extra_costs(word, tag)
    kinds: dict[tuple[str, frozenset[str]], _Counts] = {}
    for (output, _), found in zip(paths, inspector.lemmas(paths, word, tag), strict=True):
        counts: dict[str, float] = defaultdict(float)
        for name, count in inspector.feature_counts(output, extra):
            counts[name] += count
        kinds.setdefault((fold(found), frozenset(counts)), (*counts.items(),))
    return [(counts, found == lemma) for (found, _), counts in kinds.items()]


def _gradient(paths: _NBest, costs: dict[str, float]) -> dict[str, float]:
    """Of 2 (1 - √p), where p is the right paths' probability. Log loss would chase the data's mistakes."""
    totals = [sum(costs[name] * count for name, count in counts) for counts, _ in paths]
    least = min(totals)
    shares = [exp(least - total) for total in totals]
    whole = sum(shares)
    right = sum(share for share, (_, is_right) in zip(shares, paths, strict=True) if is_right) or 1e-30
    gradient: dict[str, float] = defaultdict(float)
    for share, (counts, is_right) in zip(shares, paths, strict=True):
        weight = sqrt(right / whole) * share * (is_right / right - 1 / whole)
        for name, count in counts:
            gradient[name] += weight * count
    return gradient
