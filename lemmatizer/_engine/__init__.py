"""Shortest paths through a machine: by the compiled search, by OpenFst as the reference, or in plain Python.

All take and give *label strings*, with one character for each label. Labels below 256 are bytes of
UTF-8; those from 256 up are marks, which a search can price, hide or forbid.
"""

from math import floor, inf
from struct import Struct

from lemmatizer._installation import can_import, has_pynini
from lemmatizer.errors import UsageError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from typing import Protocol
else:
    Protocol = object

FIRST_MARK = 256
UNITS_PER_COST = 1024
FORBIDDEN = inf
EPSILON_CYCLE = "it has an epsilon cycle"  # as the compiled search words it

# OpenFst's `const` layout.
STATE = Struct("<f4I")  # final weight, first arc, arcs, input epsilons, output epsilons
ARC = Struct("<iifi")  # input, output, weight, next state

# For each mark in turn: what it costs to write it, and whether it is left out of the output.
Prices = tuple[tuple[float, bool], ...]


class Search(Protocol):
    """Outputs are ordered by cost, then length, then labels."""

    def best(self, text: str, /) -> str | None: ...

    def paths(
        self, text: str, n: int | None = None, *, margin: float = inf, limit: float = inf
    ) -> list[tuple[str, float]]:
        """The `n` best distinct outputs that cost at most `limit`, and at most `margin` above the best."""
        ...


def choose_engine(engine: str) -> str:
    """`native`, `openfst` or `python`, for a caller who asked for `auto` or `openfst`."""
    if engine not in ("auto", "openfst"):
        raise UsageError(f"unknown engine {engine!r}; use auto or openfst")
    if engine == "auto" and can_import(f"{__name__}._native"):
        return "native"
    return "openfst" if engine == "openfst" or has_pynini() else "python"


def can_build() -> bool:
    """Whether the compiler has its compiled module."""
    return can_import(f"{__name__}._builder")


def on_grid(cost: float) -> float:
    """Rounds to the multiples of 1/1024 on which float32 sums are exact, so that ties are too."""
    return cost if cost == inf else floor(cost * UNITS_PER_COST + 0.5) / UNITS_PER_COST


def to_labels(text: str) -> str:
    return text if text.isascii() else text.encode("utf-8", "surrogatepass").decode("latin-1")


def from_labels(labels: str) -> str:
    if labels.isascii():
        return labels
    data = labels.encode("latin-1")
    try:
        return data.decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        return data.decode("utf-8", "backslashreplace")
