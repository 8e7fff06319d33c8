"""Finding an FST's feature labels, and moving them from one side of its arcs to the other.

They belong on the input side. But the second FST of a composition would then need its labels fed to it, so
they are moved to its output side for the composition, and moved back afterwards.
"""

from collections.abc import Collection

import pynini
from pynini import Fst

from lemmatizer._archive.feature_labels import FEATURE_LABELS
from lemmatizer.toolkit._algorithms import arrays_of, composed


def labels_on_input(fst: Fst) -> set[int]:
    return set(filter(FEATURE_LABELS.__contains__, set(arrays_of(fst).input_labels)))


def labels_on_output(fst: Fst) -> set[int]:
    return set(filter(FEATURE_LABELS.__contains__, set(arrays_of(fst).output_labels)))


def labels_on_either_side(fst: Fst) -> set[int]:
    arrays = arrays_of(fst)
    return set(filter(FEATURE_LABELS.__contains__, {*arrays.input_labels, *arrays.output_labels}))


def move_labels_to_input(fst: Fst, labels: Collection[int]) -> Fst:
    """Turns each `ε:label` into `label:ε`, in place. An encoder numbers pairs as it meets them, so once it
    has met all of the first kind and then all of the second, the move is a relabelling."""
    if not labels:
        return fst
    pairs = pynini.accep("")
    for read, written in [(0, label) for label in labels] + [(label, 0) for label in labels]:
        pairs.add_arc(0, pynini.Arc(read, written, 0, 0))
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True)
    pairs.encode(encoder)
    moves = [(code, code + len(labels)) for code in range(1, len(labels) + 1)]
    return fst.encode(encoder).relabel_pairs(moves, moves).decode(encoder)


def with_labels_on_output(fst: Fst, labels: Collection[int]) -> Fst:
    return move_labels_to_input(pynini.invert(fst), labels).invert()


def compose_traced(first: pynini.FstLike, second: Fst, *args: object, **kwargs: object) -> Fst:
    labels = labels_on_either_side(second)
    second = with_labels_on_output(second, labels).arcsort("ilabel")
    has_options = args or kwargs or isinstance(first, str)
    result = pynini.compose(first, second, *args, **kwargs) if has_options else composed(first, second)
    return move_labels_to_input(result, labels)
