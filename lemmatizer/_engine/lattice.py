"""Shortest paths through a sentence: a lattice of readings, composed with a few deterministic automata.

A reading has a cost, and one symbol for each automaton. Symbols are bytes, and an automaton passes over a 0.
"""

import struct
from collections.abc import Iterable, Iterator
from typing import Protocol, TypeVar

from lemmatizer._engine import UNITS_PER_COST

T = TypeVar("T")
# A word's readings, each packed; and what stands for each of them in a path.
Word = tuple[bytes, tuple[T, ...]]

_COST = struct.Struct("=i")


class LatticeSearch(Protocol):
    def best(self, words: Iterable[Word[T]], /) -> list[T] | None:
        """A reading of each word. None if the automata accept no path."""
        ...

    def cost(self, words: Iterable[Word[T]], /) -> float:
        """Of that path, or infinity."""
        ...


def pack(cost: float, symbols: bytes) -> bytes:
    return _COST.pack(round(cost * UNITS_PER_COST)) + symbols


def unpack(packed: bytes, automata: int) -> Iterator[tuple[float, bytes]]:
    for units, symbols in struct.iter_unpack(f"{_COST.format}{automata}s", packed):
        yield units / UNITS_PER_COST, symbols
