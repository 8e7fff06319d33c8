"""Trains the costs as the weights of a log-linear model over each word's n-best list, by bounded L-BFGS.

With p the probability of a word's right paths, its loss is the generalized cross-entropy (1 - p^q) / q.
Three stages anneal this from log loss towards expected error, which is closer to the shortest-path decision
that the lemmatizer makes. An L1 penalty pulls the costs towards their starting values, and a squared hinge
loss keeps the margins that generation needs.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from lemmatizer._workbench.fitting.nbest import Floats, Margins, NBestLists


class _Stage(NamedTuple):
    temperature: float  # of the softmax; near 0, a lemma's probability is that of its best path alone
    q: float  # near 0 the loss is -log p (log loss); at 1 it is 1 - p (expected error), robust to outliers


_STAGES = (_Stage(1.0, 0.01), _Stage(1.0, 0.5), _Stage(0.5, 1.0))
_STEPS_A_STAGE = 150
STEPS = len(_STAGES) * _STEPS_A_STAGE

# The loss is measured in gold rows, and so are these penalties.
_L1_PENALTY = 0.002  # scaled by the square root of the number of rows, as gains by chance are
_MINIMUM_GAIN = 0.25  # a cost whose change gains less is put back
_SMOOTHING = 0.3  # makes the L1 penalty differentiable at 0
_MARGIN_PENALTY = 200.0  # times the squared shortfall of each margin


def learn(
    nbest: NBestLists,
    margins: Margins,
    start: Floats,
    bounds: list[tuple[float, float]],
    advance: Callable[[], object],
) -> Floats:
    """The trained costs, to two decimals. `advance` is called after each iteration."""
    objective = _Objective(nbest, margins, start)
    costs = start
    for stage in _STAGES:
        costs = minimize(
            objective.with_gradient,
            costs,
            args=(stage,),
            jac=True,
            method="L-BFGS-B",
            bounds=bounds,
            callback=lambda _: advance(),
            options={"maxiter": _STEPS_A_STAGE, "maxcor": 30, "ftol": 1e-8},
        ).x
    return _without_useless_changes(objective, costs.round(2), start)


def _without_useless_changes(objective: "_Objective", costs: Floats, start: Floats) -> Floats:
    """Restore each cost whose change barely lowers the loss, trying the smallest changes first."""
    loss = objective.unregularized(costs, _STAGES[-1])[0]
    for at in np.argsort(abs(costs - start), kind="stable"):
        if costs[at] != start[at]:
            trial = costs.copy()
            trial[at] = start[at]
            if (trial_loss := objective.unregularized(trial, _STAGES[-1])[0]) < loss + _MINIMUM_GAIN:
                costs, loss = trial, trial_loss
    return costs


class _Objective:
    def __init__(self, nbest: NBestLists, margins: Margins, start: Floats) -> None:
        self._nbest = nbest
        self._margins = margins
        self._start = start
        self._l1_penalty = _L1_PENALTY * np.sqrt(nbest.weights.sum())
        self._sizes = np.diff(nbest.starts, append=len(nbest.row_of))

    def with_gradient(self, costs: Floats, stage: _Stage) -> tuple[float, Floats]:
        """The whole objective and its gradient."""
        loss, gradient = self.unregularized(costs, stage)
        # Smoothed L1: it keeps irrelevant costs at their starting values, yet lets others move far.
        distance = np.hypot(costs - self._start, _SMOOTHING)
        return (
            loss + self._l1_penalty * distance.sum(),
            gradient + self._l1_penalty * (costs - self._start) / distance,
        )

    def unregularized(self, costs: Floats, stage: _Stage) -> tuple[float, Floats]:
        """The loss and its gradient, with the margin penalty but not the L1 penalty."""
        nbest, sizes = self._nbest, self._sizes
        # Log-sum-exp over each word's right paths, and over its wrong ones.
        weights = (nbest.feature_counts @ costs / stage.temperature)[nbest.row_of]
        least = np.minimum.reduceat(weights, nbest.starts)
        shares = np.exp(np.repeat(least, sizes) - weights)
        sums = np.add.reduceat(shares, nbest.starts)
        right, wrong = (least - np.log(sums)).reshape(-1, 2).T
        log_p = -np.logaddexp(0, right - wrong)
        p_to_the_q = np.exp(stage.q * log_p)
        loss = nbest.weights @ (1 - p_to_the_q) / stage.q

        slope = nbest.weights * p_to_the_q * -np.expm1(log_p) / stage.temperature
        shares *= np.repeat(np.column_stack([slope, -slope]).ravel() / sums, sizes)
        gradient = nbest.feature_counts.T @ np.bincount(nbest.row_of, shares, nbest.feature_counts.shape[0])

        shortfall = np.maximum(self._margins.least - self._margins.differences @ costs, 0)
        return (
            float(loss + _MARGIN_PENALTY * shortfall @ shortfall),
            gradient - 2 * _MARGIN_PENALTY * shortfall @ self._margins.differences,
        )
