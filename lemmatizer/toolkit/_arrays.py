"""The operations that take a compile its time, on flat arrays.

The compiled module does each many times faster than Pynini, which stands in where the module is missing or
declines a machine. Either way the result has its arcs sorted, and no state that lies on no path.
"""

from collections.abc import Callable
from contextlib import suppress

import pynini
import pywrapfst
from pynini import Fst

from lemmatizer._archive.far import Arrays, after_header, as_const_fst, read_arrays
from lemmatizer._engine import can_build

if can_build():
    from lemmatizer._engine import _builder


def arrays_of(fst: Fst | bytes) -> Arrays:
    """Of an FST, or of a serialized one."""
    if isinstance(fst, Fst) and can_build() and fst.arc_type() == "standard":
        states, arcs, _ = _builder.flatten(after_header(memoryview(fst.write_to_string())), fst.num_states())
        return Arrays(memoryview(states), memoryview(arcs), fst.start())
    data = fst if isinstance(fst, bytes) else pywrapfst.convert(fst, "const").write_to_string()
    return read_arrays(memoryview(data), slice(0, len(data)), is_sorted=True)


def fst_of(arrays: Arrays) -> Fst:
    return Fst.read_from_string(as_const_fst(arrays))


def natively(operation: Callable[[], tuple[bytes, bytes, int]]) -> Arrays | None:
    if can_build():
        with suppress(NotImplementedError):
            states, arcs, start = operation()
            return Arrays(memoryview(states), memoryview(arcs), start)
    return None


def native_composition(upper: Arrays, lower: Arrays, marks_raised: int = 0) -> Arrays | None:
    return natively(lambda: _builder.compose(upper, lower, marks_raised))


def composed(upper: Arrays, lower: Arrays) -> Arrays:
    return native_composition(upper, lower) or _tidy(pynini.compose(fst_of(upper), fst_of(lower)))


def inverted(arrays: Arrays) -> Arrays:
    return natively(lambda: _builder.invert(arrays)) or _tidy(fst_of(arrays).invert())


def backwards_of(arrays: Arrays) -> Arrays:
    return natively(lambda: _builder.reverse(arrays)) or _tidy(pynini.reverse(fst_of(arrays)))


def minimized(arrays: Arrays, *, backwards: bool = False, may_not_end: bool = False) -> Arrays:
    """Deterministic as input:output pairs, and minimal, with its weights pushed; perhaps of the reverse.

    Determinizing never ends for two loops that read the same at different weights. If it `may_not_end`, the
    weights stay where they are as soon as a loop has one.
    """
    if not may_not_end and (result := natively(lambda: _builder.minimize(arrays, backwards))):
        return result
    fst = (pynini.reverse(fst_of(arrays)) if backwards else fst_of(arrays)).rmepsilon()
    has_loop = may_not_end and fst.properties(pynini.WEIGHTED_CYCLES, True) == pynini.WEIGHTED_CYCLES
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True, encode_weights=has_loop)
    return _tidy(pynini.determinize(fst.encode(encoder)).minimize().decode(encoder))


def _tidy(fst: Fst) -> Arrays:
    return arrays_of(fst.connect().arcsort("ilabel"))
