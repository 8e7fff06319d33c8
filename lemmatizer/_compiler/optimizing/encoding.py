"""Encodes an FST for an archive: in OpenFst's own format, or packed."""

import zlib
from contextlib import suppress

import pynini
from pynini import Fst

from lemmatizer._archive.stored_fst import DEFLATED, OPENFST, PACKED, Encoded, StoredFst
from lemmatizer._engine import UNITS_PER_WEIGHT, LabelCosts, choose_engine, has_native
from lemmatizer.toolkit._algorithms import connected, serialize


def as_openfst(fst: Fst) -> Encoded:
    """A `const` FST with sorted arcs, which can be searched where it lies."""
    # Minimizing can leave a weight a millionth below zero, and the C search takes no negative one.
    quantized = pynini.arcmap(fst, delta=1 / UNITS_PER_WEIGHT, map_type="quantize")
    return Encoded(OPENFST, serialize(quantized.arcsort("ilabel")))


def as_packed(fst: Fst, least_costs: LabelCosts | None = None) -> Encoded:
    """With the least that its feature labels will usually cost, it is ready to be searched in place. Without,
    it is compressed too. What cannot be packed stays in OpenFst's format."""
    unpacked = as_openfst(fst := connected(fst))
    if fst.num_states() and has_native() and (native := unarchived("", unpacked).native):
        from lemmatizer._engine import _native

        with suppress(OverflowError):
            if least_costs is None:
                return Encoded(DEFLATED, zlib.compress(_native.pack(native), 9))
            return Encoded(PACKED, _native.pack(native, least_costs))
    return unpacked


def unarchived(name: str, encoded: Encoded, is_reversed: bool = False) -> StoredFst:
    """An FST that has no archive yet, ready to be searched."""
    engine = choose_engine("auto")
    return StoredFst(
        name, memoryview(encoded.data), engine, encoding=encoded.encoding, is_reversed=is_reversed
    )
