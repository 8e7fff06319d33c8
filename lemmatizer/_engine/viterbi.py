"""The interface of the shortest path through a sentence: a lattice of readings, intersected with a few
deterministic acceptors. c/search/viterbi.c implements it, and openfst.py is the reference.

A reading has a cost, and one symbol for each acceptor. Symbols are bytes, and an acceptor skips a 0.
"""

import struct
from collections.abc import Iterable, Iterator
from typing import Protocol, TypeVar

from lemmatizer._engine import UNITS_PER_WEIGHT

T = TypeVar("T")
# One word of the lattice: its readings, packed one after another, and what stands for each in a path.
Column = tuple[bytes, tuple[T, ...]]

MAX_NATIVE_ACCEPTORS = 4
_COST = struct.Struct("=i")


class LatticeSearch(Protocol):
    def shortest_path(self, words: Iterable[Column[T]], /) -> tuple[list[T] | None, float]:
        """A reading of each word, and the path's cost; or None and infinity."""
        ...


def pack_reading(cost: float, symbols: bytes) -> bytes:
    return _COST.pack(round(cost * UNITS_PER_WEIGHT)) + symbols


def unpack_readings(packed: bytes, acceptor_count: int) -> Iterator[tuple[float, bytes]]:
    for units, symbols in struct.iter_unpack(f"{_COST.format}{acceptor_count}s", packed):
        yield units / UNITS_PER_WEIGHT, symbols
