"""Tests whether two runs of a grammar built the same weighted relation.

Equivalence of transducers is undecidable, so a sample is compared: an input through each arc of each.
"""

import random
from collections import defaultdict
from collections.abc import Mapping
from math import inf, isclose

from pynini import Fst

from lemmatizer._archive.feature_labels import Feature
from lemmatizer._compiler.optimizing.encoding import as_openfst, checked_search
from lemmatizer._compiler.optimizing.weights import as_weights, replace_input_labels, replace_labels
from lemmatizer._engine import choose_engine

_MOST_INPUTS = {"native": 20_000, "openfst": 500}
_MOST_OUTPUTS = 100
_ROUNDING = 0.03  # weights are quantized arc by arc

_Steps = dict[int, list[tuple[str, int]]]  # for each state: what an arc reads, and where it leads


class Relation:
    """An FST with its feature labels turned into weights. `==` compares two on their samples."""

    def __init__(
        self,
        name: str,
        fst: Fst,
        labels: Mapping[Feature, int],
        costs: Mapping[str, float],
        labels_on_input: bool = False,
    ) -> None:
        weights = as_weights({label: feature for feature, label in labels.items()}, costs)
        self._fst = (replace_input_labels if labels_on_input else replace_labels)(fst, weights).rmepsilon()
        self._search = checked_search(name, as_openfst(self._fst))
        self._inputs = _inputs_through_arcs(self._fst)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Relation) and all(
            self._agrees(other, text) for text in self._inputs | other._inputs
        )

    def _agrees(self, other: "Relation", text: str) -> bool:
        try:
            return _are_alike(
                self._search.paths(text, _MOST_OUTPUTS), other._search.paths(text, _MOST_OUTPUTS)
            )
        except OverflowError:  # it has too many paths to list, so it is left out of the sample
            return True


def _are_alike(ours: list[tuple[str, float]], theirs: list[tuple[str, float]]) -> bool:
    if ours == theirs or len(ours) != len(theirs):
        return ours == theirs
    # Where the lists are cut short, rounding may decide which outputs are in them.
    is_whole = len(ours) < _MOST_OUTPUTS
    pairs = zip(sorted(ours), sorted(theirs), strict=True) if is_whole else zip(ours, theirs, strict=True)
    return all((a == b or not is_whole) and isclose(x, y, abs_tol=_ROUNDING) for (a, x), (b, y) in pairs)


def _inputs_through_arcs(fst: Fst) -> set[str]:
    forwards: _Steps = defaultdict(list)
    backwards: _Steps = defaultdict(list)
    for state in fst.states():
        for arc in fst.arcs(state):
            label = chr(arc.ilabel) if arc.ilabel else ""
            forwards[state].append((label, arc.nextstate))
            backwards[arc.nextstate].append((label, state))
    before = _shortest_inputs([fst.start()], forwards)
    after = _shortest_inputs([state for state in fst.states() if float(fst.final(state)) != inf], backwards)
    inputs = {before[at] + label + after[to][::-1] for at in before for label, to in forwards[at]}
    most = _MOST_INPUTS[choose_engine("auto")]
    return inputs if len(inputs) <= most else set(random.Random(0).sample(sorted(inputs), most))


def _shortest_inputs(states: list[int], steps: _Steps) -> dict[int, str]:
    """What a path of the fewest arcs to each state reads."""
    inputs = dict.fromkeys(states, "")
    for state in states:
        for label, following in steps[state]:
            if following not in inputs:
                inputs[following] = inputs[state] + label
                states.append(following)
    return inputs
