"""Composition and minimization, by the C module where it can serve and else by OpenFst; and the conversions
to and from the arrays that it takes."""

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
    """Without useless states: the FST itself, if it has none."""
    # All properties take one traversal, and OpenFst remembers them, so `serialize` need not make another.
    properties = fst.properties(pynini.COPY_PROPERTIES, True)
    return fst if properties & _CONNECTED == _CONNECTED else pynini.connect(fst)


def is_standard(fst: Fst) -> bool:
    """Whether it is over the tropical semiring, and has no symbol table."""
    return fst.arc_type() == "standard" and fst.input_symbols() is None and fst.output_symbols() is None


def composed(first: Fst, second: Fst) -> Fst:
    result = _natively("compose", first, second)
    return pynini.compose(first, second) if result is None else result


def minimized(fst: Fst, *, is_determinizable: bool = True) -> Fst:
    """Deterministic as an acceptor of input:output pairs, and minimal, with its weights pushed.

    Determinizing never ends for two loops that read the same at different weights. So unless the FST is known
    to be determinizable, its weights are encoded as soon as a cycle has one.
    """
    fst = connected(fst)
    if is_determinizable and (result := _natively("minimize", fst)) is not None:
        return result
    fst = pynini.rmepsilon(fst)
    has_weighted_cycle = fst.properties(pynini.WEIGHTED_CYCLES, True) == pynini.WEIGHTED_CYCLES
    encoder = pynini.EncodeMapper(
        fst.arc_type(), encode_labels=True, encode_weights=has_weighted_cycle and not is_determinizable
    )
    return pynini.determinize(fst.encode(encoder)).minimize().decode(encoder).arcsort("ilabel")


def _natively(algorithm: str, *fsts: Fst) -> Fst | None:
    """What the C function of that name gives, or None if it cannot serve."""
    if has_native() and all(is_standard(fst) and fst.start() != pynini.NO_STATE_ID for fst in fsts):
        from lemmatizer._engine import _native

        with suppress(NotImplementedError, OverflowError, ValueError):  # a weight or label is out of range
            states, arcs = getattr(_native, algorithm)(
                *(_native.Fst(*arrays_of(_sorted(fst))) for fst in fsts)
            )
            return fst_of(Arrays(memoryview(states), memoryview(arcs), 0)) if states else Fst()
    return None


def _sorted(fst: Fst) -> Fst:
    is_sorted = fst.properties(pynini.I_LABEL_SORTED, False) == pynini.I_LABEL_SORTED
    return fst if is_sorted else pynini.arcsort(fst, "ilabel")
