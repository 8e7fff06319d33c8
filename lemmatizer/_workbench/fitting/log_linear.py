"""A log-linear model over paths, annealed towards the shortest-path decision that the lemmatizer makes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from lemmatizer._workbench.fitting.nbest import Contests, Floats, Leads


class _Stage(NamedTuple):
    temperature: float  # the lower, the more a lemma's share is that of its best path alone
    patience: float  # near 0, the loss is -log p and pulls from afar; at 1 it is 1 - p, and ignores outliers


_STAGES = (_Stage(1.0, 0.01), _Stage(1.0, 0.5), _Stage(0.5, 1.0))
_STEPS_A_STAGE = 150
STEPS = len(_STAGES) * _STEPS_A_STAGE

# Prices are in rows. That of moving a cost by 1 grows as chance gains do, with the root of their number.
_PRICE_OF_A_UNIT = 0.002
_PRICE_OF_A_CHANGE = 0.25
_SMOOTHING = 0.3
_PRICE_OF_A_LOST_LEAD = 200.0


def learn(
    contests: Contests,
    leads: Leads,
    start: Floats,
    bounds: list[tuple[float, float]],
    advance: Callable[[], None],
) -> Floats:
    objective = _Objective(contests, leads, start)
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
    return _without_idle_changes(objective, costs.round(2), start)


def _without_idle_changes(objective: "_Objective", costs: Floats, start: Floats) -> Floats:
    """Puts back each cost whose change gains next to nothing."""
    loss = objective.of_data(costs, _STAGES[-1])[0]
    for at in np.argsort(abs(costs - start), kind="stable"):
        if costs[at] != start[at]:
            trial = costs.copy()
            trial[at] = start[at]
            if (trial_loss := objective.of_data(trial, _STAGES[-1])[0]) < loss + _PRICE_OF_A_CHANGE:
                costs, loss = trial, trial_loss
    return costs


class _Objective:
    def __init__(self, contests: Contests, leads: Leads, start: Floats) -> None:
        self._contests = contests
        self._leads = leads
        self._start = start
        self._price_of_a_unit = _PRICE_OF_A_UNIT * np.sqrt(contests.weights.sum())
        self._sizes = np.diff(contests.starts, append=len(contests.bill_of))

    def with_gradient(self, costs: Floats, stage: _Stage) -> tuple[float, Floats]:
        loss, gradient = self.of_data(costs, stage)
        # Nearly an L1 penalty: it holds an idle cost firmly, yet a needed one can travel far.
        distance = np.hypot(costs - self._start, _SMOOTHING)
        return (
            loss + self._price_of_a_unit * distance.sum(),
            gradient + self._price_of_a_unit * (costs - self._start) / distance,
        )

    def of_data(self, costs: Floats, stage: _Stage) -> tuple[float, Floats]:
        contests, sizes = self._contests, self._sizes
        # A side is all of a word's right paths, or all of its wrong ones.
        weights = (contests.bills @ costs / stage.temperature)[contests.bill_of]
        least = np.minimum.reduceat(weights, contests.starts)
        shares = np.exp(np.repeat(least, sizes) - weights)
        sums = np.add.reduceat(shares, contests.starts)
        right, wrong = (least - np.log(sums)).reshape(-1, 2).T
        log_p = -np.logaddexp(0, right - wrong)
        softened = np.exp(stage.patience * log_p)
        loss = contests.weights @ (1 - softened) / stage.patience

        pull = contests.weights * softened * -np.expm1(log_p) / stage.temperature
        shares *= np.repeat(np.column_stack([pull, -pull]).ravel() / sums, sizes)
        gradient = contests.bills.T @ np.bincount(contests.bill_of, shares, contests.bills.shape[0])

        shortfall = np.maximum(self._leads.least - self._leads.differences @ costs, 0)
        return (
            float(loss + _PRICE_OF_A_LOST_LEAD * shortfall @ shortfall),
            gradient - 2 * _PRICE_OF_A_LOST_LEAD * shortfall @ self._leads.differences,
        )
