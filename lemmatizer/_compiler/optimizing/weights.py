"""Turns an FST's feature labels into weights."""

from collections.abc import Mapping

import pynini
from pynini import Fst

from lemmatizer._archive.feature_labels import FENCE, GUESS, Feature, flag_label, is_tag
from lemmatizer._archive.label_costs import label_cost
from lemmatizer._engine import FIRST_FEATURE_LABEL
from lemmatizer.toolkit._algorithms import arrays_of, fst_of, minimized

# Flags that stay during determinization, as auxiliary symbols, so that what follows them is not merged.
_AUXILIARY_SYMBOLS = (flag_label(FENCE), flag_label(GUESS))
_ARCS_OF_A_LOOP = 200  # over any character

# For each feature label: the labels to write in its place, and the weight to add.
Replacements = Mapping[int, tuple[list[int], float]]


def as_weights(features: Mapping[int, Feature], costs: Mapping[str, float]) -> Replacements:
    """The replacements that spell each tag as text, and leave of any other label only its weight."""
    return {
        label: (list(feature[0].encode()) if is_tag(feature[0]) else [], label_cost(feature, costs, {}))
        for label, feature in features.items()
    }


def replace_labels(fst: Fst, replacements: Replacements) -> Fst:
    """On the output side, by composition. A path is dropped if one of its labels has no replacement."""
    replacer = Fst()
    replacer.set_start(home := replacer.add_state())
    replacer.set_final(home)
    for byte in range(1, FIRST_FEATURE_LABEL):
        replacer.add_arc(home, pynini.Arc(byte, byte, 0, home))
    for read, (labels, weight) in replacements.items():
        state = home
        for label in labels[:-1]:
            replacer.add_arc(state, pynini.Arc(read, label, 0, state := replacer.add_state()))
            read = 0
        replacer.add_arc(state, pynini.Arc(read, labels[-1] if labels else 0, weight, home))
    return pynini.compose(fst, replacer.arcsort("ilabel")).set_input_symbols(None)


def replace_input_labels(fst: Fst, replacements: Replacements) -> Fst:
    return replace_labels(pynini.invert(fst), replacements).invert()


def minimal_weighted(fst: Fst, label_costs: Mapping[int, float], *, is_determinizable: bool) -> Fst:
    """A minimal FST in which the feature labels of the input side have become weights, pushed to the start.

    A grammar makes its FSTs determinizable by keeping apart, with auxiliary symbols, any two loops that read
    the same at different weights.
    """
    replacements = {
        label: ([label], 0.0) if label in _AUXILIARY_SYMBOLS else ([], cost)
        for label, cost in label_costs.items()
    }
    inverse = minimized(replace_labels(pynini.invert(fst), replacements), is_determinizable=is_determinizable)
    return _without_auxiliary_symbols(inverse).invert()


def _without_auxiliary_symbols(fst: Fst) -> Fst:
    """Each becomes an epsilon, which costs the search a step. So those are removed whose removal adds no
    arcs: a state's only arc, and a loop's exit."""
    arrays = arrays_of(fst)
    if set(arrays.output_labels).isdisjoint(_AUXILIARY_SYMBOLS):
        return fst
    copy = arrays._replace(arcs=memoryview(bytearray(arrays.arcs)))
    outputs, columns = copy.output_labels, arrays.states.cast("I")
    for first, count in zip(columns[1::5], columns[2::5], strict=True):
        for arc in () if 1 < count < _ARCS_OF_A_LOOP else range(first, first + count):
            if outputs[arc] in _AUXILIARY_SYMBOLS:
                outputs[arc] = 0
    return fst_of(copy).rmepsilon().relabel_pairs(opairs=[(label, 0) for label in _AUXILIARY_SYMBOLS])
