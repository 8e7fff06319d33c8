"""Fits the weights as a conditional random field, by AdaGrad with an elastic-net penalty."""

import random
from collections.abc import Sequence

import numpy as np

from data.fit_context.examples import Example
from data.fit_context.model import OWN_COSTS, Amounts, Model, Row
from data.fit_context.trellis import Lattice, Trellis

PASSES = 14
BATCH = 200  # sentences
RATE = 0.3
L1, L2 = 0.8, 1.0  # the first keeps the table short; both keep it from learning one genre too well
LEMMA_MARGIN = 3.5  # a wrong lemma must lose by this much more than a wrong tag
_FIRST_SCALE = 0.5


def fit(model: Model, sentences: Sequence[list[Example]]) -> dict[Row, float]:
    """The weights, in the units of the readings' own costs."""
    chance = random.Random(0)
    shuffled = chance.sample(sentences, len(sentences))
    batches = [_trellises(model, shuffled[at : at + BATCH]) for at in range(0, len(shuffled), BATCH)]
    weights, squares = np.zeros(len(model.rows)), np.ones(len(model.rows))
    weights[OWN_COSTS] = _FIRST_SCALE
    is_penalized = np.arange(len(weights)) != OWN_COSTS
    total = np.zeros(len(weights))
    for passes_left in reversed(range(PASSES)):
        for right, rivals in chance.sample(batches, len(batches)):
            gradient = _gradient(model, weights, right, rivals)
            squares += gradient**2
            step = RATE / np.sqrt(squares)
            weights -= step * gradient
            shrink = is_penalized * step / len(batches)
            weights = np.sign(weights) * np.maximum(abs(weights) - L1 * shrink, 0) / (1 + L2 * shrink)
            total += weights * (not passes_left)  # the mean over the last pass is steadier than its end
    if total[OWN_COSTS] <= 0:
        raise ValueError("the treebanks' lemmas do not agree with the lemmatizer's costs at all")
    return {row: total[at] / total[OWN_COSTS] for row, at in model.rows.items() if at != OWN_COSTS}


def _trellises(model: Model, sentences: Sequence[list[Example]]) -> tuple[Trellis, Trellis]:
    """Of the right paths, and of all."""
    right: list[Lattice] = []
    rivals: list[Lattice] = []
    for sentence in sentences:
        words = [
            [*zip(map(model.number_of.__getitem__, word.options), word.is_right, word.losses, strict=True)]
            for word in sentence
        ]
        right.append([[(option, 0.0) for option, is_right, _ in word if is_right] for word in words])
        rivals.append([[(option, -LEMMA_MARGIN * loss) for option, _, loss in word] for word in words])
    return Trellis(model, right), Trellis(model, rivals)


def _gradient(model: Model, weights: Amounts, right: Trellis, rivals: Trellis) -> Amounts:
    costs = [matrix @ weights for matrix in model.to_costs]
    uses = zip(model.to_costs, right.expected_uses(costs), rivals.expected_uses(costs), strict=True)
    return sum(((wanted - found) @ matrix for matrix, wanted, found in uses), np.zeros(len(weights)))
