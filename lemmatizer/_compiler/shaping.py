"""Turns marks into weights, and gives machines the shape that is quick to search."""

from collections.abc import Mapping
from contextlib import suppress

import pynini
import pywrapfst
from pynini import Fst

from lemmatizer._archive.marks import FENCE, GUESS, flag_label
from lemmatizer._engine import EPSILON_CYCLE, FIRST_MARK, UNITS_PER_COST, Search, choose_engine, openfst
from lemmatizer.toolkit._operations import arrays_of

_FENCES = (flag_label(FENCE), flag_label(GUESS))
_ARCS_OF_A_LOOP = 200

# For each mark: the labels to write in its place, and the weight to add.
Replacements = Mapping[int, tuple[list[int], float]]


def replace_marks(fst: Fst, replacements: Replacements) -> Fst:
    """Acts on the output side. A path is dropped if one of its marks has no replacement."""
    return pynini.compose(fst, _replacer(replacements))


def _replacer(replacements: Replacements) -> Fst:
    replacer = Fst()
    replacer.set_start(home := replacer.add_state())
    replacer.set_final(home)
    for byte in range(1, FIRST_MARK):
        replacer.add_arc(home, pynini.Arc(byte, byte, 0, home))
    for mark, (labels, weight) in replacements.items():
        state, read = home, mark
        for label in labels[:-1]:
            replacer.add_arc(state, pynini.Arc(read, label, 0, state := replacer.add_state()))
            read = 0
        replacer.add_arc(state, pynini.Arc(read, labels[-1] if labels else 0, weight, home))
    return replacer.arcsort("ilabel")


def weigh(
    fst: Fst, prices: Mapping[int, float], keeping: frozenset[int] = frozenset(), is_tame: bool = True
) -> Fst:
    """A minimal machine in which the marks on the output side have become weights, pushed to the start.

    Its arcs are deterministic as input:output pairs, except that what lay behind a fence stays behind an
    epsilon arc. The marks in `keeping` are left as they are.

    Determinizing never ends for two loops that read the same at different weights. A grammar that keeps such
    loops apart `is_tame`. In any other, the weights stay where they are if a loop has one.
    """
    kept = keeping.union(_FENCES)
    replacements = {mark: ([mark], 0.0) if mark in kept else ([], price) for mark, price in prices.items()}
    weighted = replace_marks(fst, replacements).rmepsilon()
    may_not_end = not is_tame and weighted.properties(pynini.WEIGHTED_CYCLES, True) == pynini.WEIGHTED_CYCLES
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=may_not_end)
    minimal = pynini.determinize(weighted.encode(encoder)).minimize().decode(encoder)
    fences = [fence for fence in _FENCES if fence not in keeping]
    return _without_idle_fences(minimal, fences).relabel_pairs(opairs=[(fence, 0) for fence in fences])


def _without_idle_fences(fst: Fst, fences: list[int]) -> Fst:
    """A fence costs the search a step. The second of two in a row saves no arcs, nor does a loop's exit."""
    for state in fst.states():
        if not 1 < fst.num_arcs(state) < _ARCS_OF_A_LOOP and fst.num_input_epsilons(state):
            arcs = fst.mutable_arcs(state)
            while not arcs.done():
                if (arc := arcs.value()).olabel in fences:
                    arcs.set_value(pynini.Arc(arc.ilabel, 0, arc.weight, arc.nextstate))
                arcs.next()
    return fst.rmepsilon()


def serialize(fst: Fst) -> bytes:
    """As a `const` FST: two flat arrays that can be searched where they lie."""
    # Minimizing leaves weights a millionth off the grid, and the native search takes no negative one.
    on_grid = pynini.arcmap(fst, delta=1 / UNITS_PER_COST, map_type="quantize")
    data: bytes = pywrapfst.convert(on_grid.arcsort("ilabel"), "const").write_to_string()
    return data


def search_of(serialized: bytes) -> Search:
    """Reads forwards, and writes every mark. Raises ValueError for a machine with an epsilon cycle."""
    if choose_engine("auto") == "native":
        from lemmatizer._engine import _search

        with suppress(NotImplementedError):
            return _search.Search(_search.Machine(*arrays_of(serialized)), False, ())
    if openfst.has_epsilon_cycle(fst := openfst.load(serialized)):
        raise ValueError(EPSILON_CYCLE)
    return openfst.OpenFstSearch([fst], False, ())
