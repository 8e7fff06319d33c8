"""Determinization and minimization, and the conversions to and from the arrays that the C module takes."""

from contextlib import suppress

import pynini
import pywrapfst
from pynini import Fst

from lemmatizer._archive.far import Arrays, as_const_fst, read_arrays
from lemmatizer._engine import has_native

_CONNECTED = pynini.ACCESSIBLE | pynini.COACCESSIBLE


def serialize(fst: Fst) -> bytes:
    """As a `const` FST."""
    data: bytes = pywrapfst.convert(fst, "const").write_to_string()
    return data


def arrays_of(fst: Fst) -> Arrays:
    data = serialize(fst)
    return read_arrays(memoryview(data), slice(0, len(data)), is_sorted=True)


def fst_of(arrays: Arrays) -> Fst:
    return Fst.read_from_string(as_const_fst(arrays))


def is_weighted(fst: Fst) -> bool:
    return bool(fst.properties(pynini.WEIGHTED, True) == pynini.WEIGHTED)


def connected(fst: Fst) -> Fst:
    """The FST itself, if it is known to have no useless state."""
    return fst if fst.properties(_CONNECTED, False) == _CONNECTED else pynini.connect(fst)


def minimized(fst: Fst, *, is_determinizable: bool = True) -> Fst:
    """Deterministic as an acceptor of input:output pairs, and minimal, with its weights pushed.

    Determinizing never ends for two loops that read the same at different weights. So unless the FST is known
    to be determinizable, its weights are encoded as soon as a cycle has one.
    """
    fst = connected(fst)
    if is_determinizable and has_native() and fst.num_states():
        from lemmatizer._engine import _native

        with suppress(NotImplementedError, OverflowError):  # a weight is negative, or very large
            states, arcs = _native.minimize(_native.Fst(*arrays_of(pynini.arcsort(fst, "ilabel"))))
            return fst_of(Arrays(memoryview(states), memoryview(arcs), 0))
    fst = pynini.rmepsilon(fst)
    has_weighted_cycle = fst.properties(pynini.WEIGHTED_CYCLES, True) == pynini.WEIGHTED_CYCLES
    encoder = pynini.EncodeMapper(
        fst.arc_type(), encode_labels=True, encode_weights=has_weighted_cycle and not is_determinizable
    )
    return pynini.determinize(fst.encode(encoder)).minimize().decode(encoder).arcsort("ilabel")
