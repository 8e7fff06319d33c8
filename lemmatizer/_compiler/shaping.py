"""Turns marks into weights, and gives machines the forms in which an archive holds them."""

from collections.abc import Mapping
from contextlib import suppress

import pynini
import pywrapfst
from pynini import Fst

from lemmatizer._archive import packing
from lemmatizer._archive.far import Arrays, as_const_fst
from lemmatizer._archive.marks import FENCE, GUESS, flag_label
from lemmatizer._archive.stored import StoredMachine
from lemmatizer._engine import FIRST_MARK, UNITS_PER_COST, Prices, can_build, choose_engine
from lemmatizer.toolkit._arrays import arrays_of, composed, fst_of, minimized

FENCES = (flag_label(FENCE), flag_label(GUESS))
_ARCS_OF_A_LOOP = 200

# For each mark: the labels to write in its place, and the weight to add.
Replacements = Mapping[int, tuple[list[int], float]]


def replace_marks(fst: Fst, replacements: Replacements) -> Fst:
    """Acts on the output side. A path is dropped if one of its marks has no replacement."""
    return fst_of(replaced(arrays_of(fst), replacements))


def replaced(arrays: Arrays, replacements: Replacements) -> Arrays:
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
    return composed(arrays, arrays_of(replacer.arcsort("ilabel")))


def weigh(
    arrays: Arrays,
    prices: Mapping[int, float],
    keeping: frozenset[int] = frozenset(),
    *,
    is_tame: bool,
    backwards: bool = False,
) -> Arrays:
    """A minimal machine in which the marks on the output side have become weights, pushed to the start.

    Fences and the marks in `keeping` are left as they are, so what lies behind them is not merged. A grammar
    `is_tame` if it keeps apart, in that way, any two loops that read the same at different weights.
    """
    kept = keeping.union(FENCES)
    replacements = {mark: ([mark], 0.0) if mark in kept else ([], price) for mark, price in prices.items()}
    return minimized(replaced(arrays, replacements), backwards=backwards, may_not_end=not is_tame)


def without_fences(arrays: Arrays) -> Arrays:
    """Each becomes an epsilon, which costs the search a step. So those go that save no arcs: the second of
    two in a row, and a loop's exit."""
    if set(arrays.output_labels).isdisjoint(FENCES):
        return arrays
    copy = arrays._replace(arcs=memoryview(bytearray(arrays.arcs)))
    outputs, columns = copy.output_labels, arrays.states.cast("I")
    for first, count in zip(columns[1::5], columns[2::5], strict=True):
        for arc in () if 1 < count < _ARCS_OF_A_LOOP else range(first, first + count):
            if outputs[arc] in FENCES:
                outputs[arc] = 0
    return arrays_of(fst_of(copy).rmepsilon().relabel_pairs(opairs=[(fence, 0) for fence in FENCES]))


def serialize(fst: Fst) -> bytes:
    """As a `const` FST: two flat arrays that can be searched where they lie."""
    # Minimizing leaves weights a millionth off the grid, and the native search takes no negative one.
    on_grid = pynini.arcmap(fst, delta=1 / UNITS_PER_COST, map_type="quantize")
    data: bytes = pywrapfst.convert(on_grid.arcsort("ilabel"), "const").write_to_string()
    return data


def as_plain(arrays: Arrays, is_exact: bool) -> bytes:
    """`is_exact`: its arcs are sorted and its weights on the grid, as the compiled module leaves them."""
    return as_const_fst(arrays, is_sorted=True) if is_exact else serialize(fst_of(arrays))


def as_packed(arrays: Arrays, is_exact: bool, prices: Prices | None = None) -> bytes:
    """With the least `prices` that its marks will usually have, it is ready to be searched in place.
    Without, it is compressed. What cannot be packed stays plain."""
    if not is_exact:
        arrays = arrays_of(as_plain(arrays, is_exact))
    if can_build():
        from lemmatizer._engine import _builder

        with suppress(NotImplementedError):
            if prices is None:
                return packing.wrap(packing.DEFLATED, _builder.pack(arrays))
            return packing.wrap(packing.PACKED, _builder.pack(arrays, prices))
    return as_plain(arrays, can_build())


def stored(name: str, entry: bytes | memoryview, backwards: bool = False) -> StoredMachine:
    """A machine that has no archive yet."""
    return StoredMachine(name, memoryview(entry), choose_engine("auto"), backwards=backwards)
