"""The shortest path through a machine that another tool built, whatever its weights and cycles.

Our own machines have no epsilon cycle, and keep their weights to multiples of 1/1024. Others need not.
"""

from array import array
from collections.abc import Callable
from math import floor, inf, log2

from lemmatizer._archive.archive import Archive
from lemmatizer._archive.far import Arrays
from lemmatizer._engine import on_grid

_HEAVIEST = 1e6  # the compiled search's limit
_LARGEST_SCALE = 2.0**40
_NEGLIGIBLE = 1e-7  # OpenFst itself takes weights within a millionth of each other to be equal

BestPath = Callable[[str], str | None]


def best_path_of(archive: Archive, name: str) -> BestPath:
    """A function from a label string to its cheapest output. Raises ArchiveError for a damaged machine."""
    arrays = archive.arrays(name)
    weights = {*arrays.weights, *arrays.final_weights} - {inf}
    if not archive.has_epsilon_cycle(name):
        if all(abs(weight) <= _HEAVIEST and on_grid(weight) == weight for weight in weights):
            return archive.search(name).best
        if archive.engine == "native" and (scale := _scale_for(weights)):
            from lemmatizer._engine import _native

            return _native.Search(_native.Machine(*_scaled(arrays, scale)), False, ()).best
        if archive.engine == "python" and (scale := _scale_for(weights)):
            from lemmatizer._engine.interpreted import InterpretedMachine, InterpretedSearch

            return InterpretedSearch([InterpretedMachine(*_scaled(arrays, scale))], False, ()).best
    from lemmatizer._engine.openfst import PlainSearch

    return PlainSearch(archive.fst(name), has_negative_weights=min(weights, default=0) < 0).best


def _scale_for(weights: set[float]) -> float | None:
    """A factor that puts every weight on the compiled search's grid, or as near as makes no difference."""
    if min(weights) < 0:
        return None
    scale = min(2.0 ** floor(log2(_HEAVIEST / max(weights))), _LARGEST_SCALE)
    fits = all(abs(on_grid(weight * scale) / scale - weight) <= _NEGLIGIBLE for weight in weights)
    return scale if fits else None


def _scaled(arrays: Arrays, scale: float) -> Arrays:
    copy = Arrays(memoryview(bytearray(arrays.states)), memoryview(bytearray(arrays.arcs)), arrays.start)
    for column in (copy.weights, copy.final_weights):
        column[:] = array("f", [weight * scale for weight in column])
    return copy
