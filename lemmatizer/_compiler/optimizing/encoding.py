"""Encodes an FST for an archive: in OpenFst's own format, or packed."""

import zlib
from contextlib import suppress

import pynini
from pynini import Fst

from lemmatizer._archive.stored_fst import DEFLATED, OPENFST, PACKED, Encoded, StoredFst
from lemmatizer._engine import EPSILON_CYCLE, UNITS_PER_WEIGHT, LabelCosts, Search, choose_engine, has_native
from lemmatizer.errors import ArchiveError
from lemmatizer.toolkit._algorithms import connected, serialize


def as_openfst(fst: Fst) -> Encoded:
    """A `const` FST with sorted arcs, which can be searched where it lies."""
    # Minimizing can leave a weight a millionth below zero, and the C search takes no negative one.
    quantized = pynini.arcmap(fst, delta=1 / UNITS_PER_WEIGHT, map_type="quantize")
    return Encoded(OPENFST, serialize(quantized.arcsort("ilabel")))


def as_packed(fst: Fst, least_costs: LabelCosts | None = None) -> Encoded:
    """With `least_costs` for its feature labels, it gets lookaheads and potentials, and is searched in place.
    A search under lower costs ignores the potentials. Without, it is compressed, and unpacked for use."""
    unpacked = as_openfst(fst := connected(fst))
    if fst.num_states() and has_native() and (native := unarchived("", unpacked).native):
        from lemmatizer._engine import _native

        with suppress(OverflowError):  # too large to pack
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


def checked_search(what: str, encoded: Encoded) -> Search:
    """Raises ValueError, in a grammar writer's terms, if the FST has an epsilon cycle."""
    try:
        return unarchived(what, encoded).general_search()
    except ArchiveError as error:
        if not error.cause.endswith(EPSILON_CYCLE):
            raise
        raise ValueError(
            f"the {what} gives one input endless outputs: it can write for ever without reading"
        ) from None
