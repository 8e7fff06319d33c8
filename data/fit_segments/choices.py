"""Weights under which each word's best-scoring cut is, as often as may be, the one that gains most F1."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from lemmatizer._workbench.scoring.segmentations import common_subsequence

_LIKELY_F1 = 0.8
_MOST_STEPS = 200
Name = TypeVar("Name", bound=Hashable)


class Option(NamedTuple, Generic[Name]):
    """Its score is `offset`, plus each amount times the weight of that name."""

    amounts: Mapping[Name, float]
    gain: float
    offset: float = 0.0


def gain(answer: Sequence[str], gold: Sequence[str]) -> float:
    """What an answer adds to a whole file's F1, up to a constant factor."""
    return 2 * common_subsequence(answer, gold) - _LIKELY_F1 * (len(answer) + len(gold))


def fit(
    words: Iterable[Sequence[Option[Name]]],
    start: Mapping[Name, float],
    sharpness: Sequence[float],
    stiffness: float,
    least: float | None = None,
) -> dict[Name, float]:
    """Maximizes the gain expected if options are drawn by the softmax of their scores times each `sharpness`
    in turn, which is negative for costs. `stiffness` holds the weights near `start`."""
    groups = [options for options in words if len({option.gain for option in options}) > 1]
    options = [option for group in groups for option in group]
    columns = {name: at for at, name in enumerate(start)}
    cells = [
        (amount, row, columns[name])
        for row, option in enumerate(options)
        for name, amount in option.amounts.items()
    ]
    values, rows, places = zip(*cells, strict=True)
    amounts = csr_matrix((values, (rows, places)), shape=(len(options), len(columns)))
    gains, offsets = np.array([(option.gain, option.offset) for option in options]).T
    sizes = [len(group) for group in groups]
    firsts = np.cumsum([0, *sizes[:-1]])
    weights = anchor = np.array(list(start.values()))

    def loss(weights: Any, sharp: float) -> tuple[float, Any]:
        scores = sharp * (amounts @ weights + offsets)
        shares = np.exp(scores - np.repeat(np.maximum.reduceat(scores, firsts), sizes))
        shares /= np.repeat(np.add.reduceat(shares, firsts), sizes)
        expected = np.add.reduceat(shares * gains, firsts)
        slope = sharp * (amounts.T @ (shares * (gains - np.repeat(expected, sizes))))
        moved = weights - anchor
        return stiffness * (moved @ moved) - expected.sum(), 2 * stiffness * moved - slope

    bounds = [(least, None)] * len(columns)
    for sharp in sharpness:
        weights = minimize(
            loss, weights, (sharp,), jac=True, bounds=bounds, options={"maxiter": _MOST_STEPS}
        ).x
    return dict(zip(start, map(float, weights), strict=True))
