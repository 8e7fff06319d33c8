"""The composition of many sentences' lattices with the automata, and how likely each of its arcs is."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from data.fit_context.model import Amounts, Model, Numbers

# For each word: its options by number, each with an amount to add to its cost.
Lattice = list[list[tuple[int, float]]]


class _Level(NamedTuple):
    """The arcs for the nth word of every sentence that has one. States are numbered within a level."""

    sentence: Numbers
    source: Numbers
    target: Numbers
    size: int  # how many targets there are


class Trellis:
    def __init__(self, model: Model, lattices: Sequence[Lattice]) -> None:
        words = [word for lattice in lattices for word in [*lattice, [(len(model.number_of), 0.0)]]]
        options, amounts = (np.array([option[at] for word in words for option in word]) for at in (0, 1))
        counts = np.array([*map(len, words)])
        lengths = np.array([len(lattice) + 1 for lattice in lattices])
        first_option, first_word = np.cumsum(counts) - counts, np.cumsum(lengths) - lengths
        sentence, states = np.arange(len(lattices)), np.zeros((len(model.targets), len(lattices)), int)
        self._levels: list[_Level] = []
        parts, extras = [], []
        for at in range(lengths.max()):
            live = np.flatnonzero(lengths[sentence] > at)
            word = first_word[sentence[live]] + at
            source = np.repeat(live, counts[word])
            taken = np.repeat(first_option[word] - np.cumsum(counts[word]) + counts[word], counts[word])
            taken += np.arange(len(source))
            arcs = [
                state[source] * targets.shape[1] + symbols[options[taken]]
                for state, targets, symbols in zip(states, model.targets, model.symbols, strict=True)
            ]
            states = np.array(
                [targets.ravel()[own] for targets, own in zip(model.targets, arcs, strict=True)]
            )
            keys = np.ravel_multi_index(
                (sentence[source], *states), (len(lattices), *map(len, model.targets))
            )
            _, kept, target = np.unique(keys, return_index=True, return_inverse=True)
            self._levels.append(_Level(sentence[source], source, target, len(kept)))
            sentence, states = sentence[source][kept], states[:, kept]
            parts.append(np.array([*arcs, options[taken]], np.int32))
            extras.append(amounts[taken])
        # For each arc here, the automata's arcs and the option that it is made of, as in `Model.to_costs`.
        self._parts, self._extras = np.concatenate(parts, axis=1), np.concatenate(extras)
        self._spans = [slice(*ends) for ends in pairwise(np.cumsum([0, *map(len, extras)]))]
        self._sentences = len(lattices)

    def expected_uses(self, costs: list[Amounts]) -> list[Amounts]:
        """How often each cost is paid, if a path's cost is its negative log probability: forward-backward."""
        odds = np.exp(-sum((own[part] for own, part in zip(costs, self._parts, strict=True)), self._extras))
        forward: list[Amounts] = [np.ones(self._sentences)]
        for level, span in zip(self._levels, self._spans, strict=True):
            shares = _shares(forward[-1][level.source] * odds[span], level.sentence)
            forward.append(_sums(level.target, shares, level.size))
        chances = np.empty(len(odds))
        backward: Amounts = np.ones(self._levels[-1].size)
        for level, span, before in reversed([*zip(self._levels, self._spans, forward, strict=False)]):
            onward = _shares(odds[span] * backward[level.target], level.sentence)
            chances[span] = _shares(before[level.source] * onward, level.sentence)
            backward = _sums(level.source, onward, len(before))
            backward[np.bincount(level.source, minlength=len(before)) == 0] = 1  # a sentence has ended there
        return [_sums(part, chances, len(own)) for own, part in zip(costs, self._parts, strict=True)]


def _sums(places: Numbers, amounts: Amounts, size: int = 0) -> Amounts:
    return np.bincount(places, amounts, size).astype(np.float64, copy=False)


def _shares(amounts: Amounts, sentence: Numbers) -> Amounts:
    return amounts / _sums(sentence, amounts)[sentence]
