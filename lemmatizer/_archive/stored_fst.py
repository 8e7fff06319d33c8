"""One FST of an archive, and the choice of a search for it.

Each form of it is made, and checked, when it is first used. Two threads may both make one; either copy will
do, so there is no lock.
"""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property, partial
from math import inf
from os import PathLike
from typing import TYPE_CHECKING, Any, NamedTuple

from lemmatizer._archive import far
from lemmatizer._engine import EPSILON_CYCLE, LabelCosts, Paths, Search, has_native
from lemmatizer.errors import ArchiveError

if TYPE_CHECKING or has_native():
    from lemmatizer._engine import _native

# Encodings.
OPENFST = "openfst"  # OpenFst's binary format
PACKED = "packed"  # _engine/c/core/packed_fst.h
DEFLATED = "deflated"  # the same, compressed
SUFFIX_EDITS = "suffix edits"  # _engine/c/search/suffix_edits.h

_MAX_INFLATED_SIZE = 1 << 26


class Encoded(NamedTuple):
    """An FST as an archive holds it."""

    encoding: str
    data: bytes


@contextmanager
def reporting_damage(what: str, path: str | PathLike[str] | None) -> Iterator[None]:
    """Turns the errors of the readers and the C module into an ArchiveError."""
    try:
        yield
    except NotImplementedError as error:
        raise ArchiveError(str(error), path) from error
    except ValueError as error:
        raise ArchiveError(f"{what}: {error}", path) from error


class StoredFst:
    def __init__(
        self,
        name: str,
        file: memoryview,
        engine: str,
        *,
        span: slice | None = None,
        encoding: str = OPENFST,
        path: str | PathLike[str] | None = None,
        is_reversed: bool = False,
        is_sorted: bool = True,
    ) -> None:
        """span: where it lies in the file, if that holds more.
        is_reversed: it reads its input, and writes its output, from the end.
        is_sorted: it is a `const` FST whose arcs are sorted by input label, as ours are.
        """
        self.name, self.engine, self.encoding, self.is_reversed = name, engine, encoding, is_reversed
        self._file, self._span, self._is_sorted = file, span or slice(0, len(file)), is_sorted
        self.data = file[self._span]
        self.reporting_damage = partial(reporting_damage, f"the FST {name!r} is unusable", path)

    @cached_property
    def arrays(self) -> far.Arrays:
        with self.reporting_damage():
            if self.encoding == OPENFST:
                return far.read_arrays(self._file, self._span, is_sorted=self._is_sorted)
            return _unpack(self.encoding, self.data)

    @property
    def symbol_tables(self) -> far.SymbolTables:
        with self.reporting_damage():
            return far.read_symbol_tables(self.data) if self.encoding == OPENFST else (None, None)

    @cached_property
    def fst(self) -> Any:
        """As a `pynini.Fst`. It is shared: copy it before changing it."""
        from lemmatizer._engine import openfst

        with self.reporting_damage():
            far.check_offsets(self.arrays)
            return openfst.load(far.as_const_fst(self.arrays))

    @cached_property
    def native(self) -> "_native.Fst | None":
        """None unless the C module is the engine and can serve it: it takes no negative weight."""
        with self.reporting_damage():
            try:
                return _native.Fst(*self.arrays) if self.engine == "native" else None
            except NotImplementedError:
                return None

    @property
    def is_searched_in_place(self) -> bool:
        return self.encoding == PACKED and self.is_reversed and self.engine == "native"

    def search(self, costs: LabelCosts = (), then: "StoredFst | None" = None) -> Search:
        """Of this FST, or of the cascade in which `then` reads its output."""
        if then is None and self.is_searched_in_place:
            return self.packed_search(costs, partial(self.general_search, costs))
        return self.general_search(costs, then)

    def packed_search(
        self, costs: LabelCosts, fallback: Callable[[], Search], is_inverse: bool = False
    ) -> Search:
        with self.reporting_damage():
            return WithFallback(_native.PackedSearch(self.data, costs, is_inverse), fallback)

    def general_search(self, costs: LabelCosts = (), then: "StoredFst | None" = None) -> Search:
        """The search that serves any FST. It checks the whole FST first."""
        if self.native and (then is None or then.native):
            second = [then.native] if then and then.native else []
            with self.reporting_damage():
                return _native.Search(self.native, self.is_reversed, costs, *second)
        from lemmatizer._engine.openfst import OpenFstSearch

        cascade = [self] if then is None else [self, then]
        for each in cascade:
            with each.reporting_damage():
                if each._has_epsilon_cycle:
                    raise ValueError(EPSILON_CYCLE)
        return OpenFstSearch([each.fst for each in cascade], self.is_reversed, costs)

    @cached_property
    def _has_epsilon_cycle(self) -> bool:
        from lemmatizer._engine.openfst import has_epsilon_cycle

        return has_epsilon_cycle(self.fst)


class WithFallback:
    """The depth-first search of a packed FST, which gives up on a very long or ambiguous input."""

    def __init__(self, search: Search, fallback: Callable[[], Search]) -> None:
        self.search, self._fallback = search, cache(fallback)

    def best(self, text: str, /) -> str | None:
        try:
            return self.search.best(text)
        except OverflowError:
            return self._fallback().best(text)

    def paths(self, text: str, n: int | None = None, margin: float = inf, limit: float = inf) -> Paths:
        try:
            return self.search.paths(text, n, margin, limit)
        except OverflowError:
            return self._fallback().paths(text, n, margin, limit)


def _unpack(encoding: str, data: memoryview) -> far.Arrays:
    if encoding == DEFLATED:
        try:
            data = memoryview(zlib.decompressobj().decompress(data, _MAX_INFLATED_SIZE))
        except zlib.error:
            raise ValueError("it cannot be decompressed") from None
    elif encoding != PACKED:
        raise ValueError("its header is overwritten")
    if has_native():
        states, arcs = _native.unpack(data)
    else:
        from lemmatizer._engine import packed

        states, arcs = packed.unpack(data)
    return far.Arrays(memoryview(states), memoryview(arcs), 0)
