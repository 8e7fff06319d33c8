"""Minimum-risk training of a log-linear model over n-best lists, with morpheme F1 as the gain.

Each word has a list of candidate segmentations, and a softmax over their scores gives each a probability.
L-BFGS-B maximizes the expected gain, less an L2 penalty.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from lemmatizer._workbench.scoring.segmentations import common_subsequence

_TYPICAL_F1 = 0.8
_MAX_ITERATIONS = 200
Name = TypeVar("Name", bound=Hashable)


class Hypothesis(NamedTuple, Generic[Name]):
    """One item of an n-best list. Its score is `offset` plus the dot product of features and weights."""

    features: Mapping[Name, float]
    gain: float
    offset: float = 0.0


def gain(answer: Sequence[str], gold: Sequence[str]) -> float:
    """A linear approximation of what an answer adds to the whole file's F1, up to a constant factor."""
    return 2 * common_subsequence(answer, gold) - _TYPICAL_F1 * (len(answer) + len(gold))


def fit(
    words: Iterable[Sequence[Hypothesis[Name]]],
    start: Mapping[Name, float],
    scales: Sequence[float],
    l2: float,
    lower_bound: float | None = None,
) -> dict[Name, float]:
    """The weights that maximize the expected gain over `words`, each an n-best list.

    start: the initial weights, and the centre of the L2 penalty, whose strength is `l2`.
    scales: inverse temperatures of the softmax, used in turn (annealing). Negative if the scores are costs.
    """
    groups = [hypotheses for hypotheses in words if len({hypothesis.gain for hypothesis in hypotheses}) > 1]
    hypotheses = [hypothesis for group in groups for hypothesis in group]
    columns = {name: at for at, name in enumerate(start)}
    cells = [
        (value, row, columns[name])
        for row, hypothesis in enumerate(hypotheses)
        for name, value in hypothesis.features.items()
    ]
    values, rows, indices = zip(*cells, strict=True)
    features = csr_matrix((values, (rows, indices)), shape=(len(hypotheses), len(columns)))
    gains, offsets = np.array([(hypothesis.gain, hypothesis.offset) for hypothesis in hypotheses]).T
    sizes = [len(group) for group in groups]
    firsts = np.cumsum([0, *sizes[:-1]])
    weights = prior = np.array(list(start.values()))

    def loss(weights: Any, scale: float) -> tuple[float, Any]:
        scores = scale * (features @ weights + offsets)
        probabilities = np.exp(scores - np.repeat(np.maximum.reduceat(scores, firsts), sizes))
        probabilities /= np.repeat(np.add.reduceat(probabilities, firsts), sizes)
        expected = np.add.reduceat(probabilities * gains, firsts)
        gradient = scale * (features.T @ (probabilities * (gains - np.repeat(expected, sizes))))
        shift = weights - prior
        return l2 * (shift @ shift) - expected.sum(), 2 * l2 * shift - gradient

    bounds = [(lower_bound, None)] * len(columns)
    for scale in scales:
        weights = minimize(
            loss, weights, (scale,), jac=True, bounds=bounds, options={"maxiter": _MAX_ITERATIONS}
        ).x
    return dict(zip(start, map(float, weights), strict=True))
