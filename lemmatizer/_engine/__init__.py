"""Shortest-path searches. They know no language and no file format but OpenFst's `const` layout.

There are two engines, which give the same answers: `native` is the C in c/, and `openfst` is Pynini's
composition and shortest path, which is the reference. docs/architecture.md says what each C search buys.

A search takes and gives *label strings*, with one character for each label. Labels below 256 are bytes of
UTF-8. Those from 256 up are feature labels, which a search can weight, hide or forbid.
"""

from functools import cache
from importlib.util import find_spec
from math import floor, inf
from struct import Struct
from typing import Protocol

from lemmatizer._installation import has_pynini
from lemmatizer.errors import MissingDependencyError, UsageError

FIRST_FEATURE_LABEL = 256
UNITS_PER_WEIGHT = 1024
FORBIDDEN = inf
EPSILON_CYCLE = "it has an epsilon cycle"  # as the C module words it

# OpenFst's `const` layout.
STATE = Struct("<f4I")  # final weight, first arc, arcs, input epsilons, output epsilons
ARC = Struct("<iifi")  # input, output, weight, next state

# For each feature label in turn: what it costs to write it, and whether it is left out of the output.
LabelCosts = tuple[tuple[float, bool], ...]
Paths = list[tuple[str, float]]  # outputs and their costs


class Search(Protocol):
    """The outputs of one FST for a string, ordered by cost, then length, then labels."""

    def best(self, text: str, /) -> str | None: ...

    def paths(self, text: str, n: int | None = None, margin: float = inf, limit: float = inf) -> Paths:
        """The `n` best distinct outputs that cost at most `limit`, and at most `margin` above the best."""
        ...


@cache
def has_native() -> bool:
    """Whether the C module was built."""
    return find_spec(f"{__name__}._native") is not None


def choose_engine(engine: str) -> str:
    """`native` or `openfst`, for a caller who asked for `auto` or `openfst`."""
    if engine not in ("auto", "openfst"):
        raise UsageError(f"unknown engine {engine!r}; use auto or openfst")
    if engine == "auto" and has_native():
        return "native"
    if engine == "auto" and not has_pynini():
        raise MissingDependencyError(
            "the package was installed without its C module; reinstall it with a C compiler, or add Pynini"
        )
    return "openfst"


def quantize(weight: float) -> float:
    """Rounds to a multiple of 1/1024. Sums of those are exact in float32, and so are ties."""
    return weight if weight == inf else floor(weight * UNITS_PER_WEIGHT + 0.5) / UNITS_PER_WEIGHT


def path_order(path: tuple[str, float]) -> tuple[float, int, str]:
    """The sort key that every search follows."""
    output, cost = path
    return cost, len(output), output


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
