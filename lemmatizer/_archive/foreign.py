"""The shortest paths through an FST that another tool built, whatever its weights and cycles.

The C search needs weights that are multiples of 1/1024 and not negative, and no epsilon cycle. Other weights
are scaled to fit where that changes no answer, and the rest is left to Pynini.
"""

from array import array
from collections.abc import Callable
from functools import partial
from math import floor, inf, log2

from lemmatizer._archive.archive import Archive
from lemmatizer._archive.far import Arrays
from lemmatizer._engine import Paths, quantize

_MAX_WEIGHT = 1e6  # the C search's limit
_MAX_SCALE = 2.0**40
_NEGLIGIBLE = 1e-7  # OpenFst itself takes weights within a millionth of each other to be equal

# From a label string and n to its n cheapest outputs. Asked for all of infinitely many, it gives None.
NBest = Callable[[str, int | None], Paths | None]


def n_best_of(archive: Archive, name: str) -> NBest:
    """Raises ArchiveError for a damaged FST."""
    arrays = archive.arrays(name)
    weights = {*arrays.weights, *arrays.final_weights} - {inf}
    if not archive.has_epsilon_cycle(name):
        if all(abs(weight) <= _MAX_WEIGHT and quantize(weight) == weight for weight in weights):
            return archive.search(name).paths
        if archive.engine == "native" and (scale := _scale_for(weights)):
            from lemmatizer._engine import _native

            paths = _native.Search(_native.Fst(*_scaled(arrays, scale)), False, ()).paths
            return lambda labels, n: [(output, cost / scale) for output, cost in paths(labels, n)]
    from lemmatizer._engine.openfst import cheapest_outputs

    return partial(cheapest_outputs, archive.fst(name), min(weights, default=0) < 0)


def _scale_for(weights: set[float]) -> float | None:
    """A factor after which quantizing changes no weight by more than OpenFst would notice."""
    if min(weights) < 0:
        return None
    scale = min(2.0 ** floor(log2(_MAX_WEIGHT / max(weights))), _MAX_SCALE)
    fits = all(abs(quantize(weight * scale) / scale - weight) <= _NEGLIGIBLE for weight in weights)
    return scale if fits else None


def _scaled(arrays: Arrays, scale: float) -> Arrays:
    copy = Arrays(memoryview(bytearray(arrays.states)), memoryview(bytearray(arrays.arcs)), arrays.start)
    for column in (copy.weights, copy.final_weights):
        column[:] = array("f", [weight * scale for weight in column])
    return copy
