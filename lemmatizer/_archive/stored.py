"""One machine of an archive, and the searches of it. Each form of it is made, and checked, when first used.

Two threads may both make one. Either copy will do, so there is no lock.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from os import PathLike

from lemmatizer._archive import far, packing
from lemmatizer._engine import EPSILON_CYCLE, Prices, Search
from lemmatizer.errors import ArchiveError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from typing import Any


@contextmanager
def reporting(what: str, path: str | PathLike[str] | None) -> Iterator[None]:
    try:
        yield
    except NotImplementedError as error:
        raise ArchiveError(str(error), path) from error
    except ValueError as error:
        raise ArchiveError(f"{what}: {error}", path) from error


class StoredMachine:
    def __init__(
        self,
        name: str,
        file: memoryview,
        engine: str,
        *,
        place: slice | None = None,
        path: str | PathLike[str] | None = None,
        backwards: bool = False,
        is_foreign: bool = False,
    ) -> None:
        """`place` is where it lies in the file, if that holds more."""
        self.name, self.engine, self.backwards = name, engine, backwards
        self._file, self._place, self._is_foreign = file, place or slice(0, len(file)), is_foreign
        self.reporting = partial(reporting, f"machine {name!r} is unusable", path)
        with self.reporting():
            self.form, self.payload = far.read_attachment(file[:0] if is_foreign else file[self._place])

    @cached_property
    def arrays(self) -> far.Arrays:
        with self.reporting():
            if self.form:
                return packing.unpack(self.form, self.payload, self.engine)
            return far.read_arrays(self._file, self._place, is_sorted=not self._is_foreign)

    @property
    def symbol_tables(self) -> far.SymbolTables:
        with self.reporting():
            return far.read_symbol_tables(self._file, self._place)

    @cached_property
    def fst(self) -> "Any":
        """As a `pynini.Fst`. It is shared: copy it before changing it."""
        from lemmatizer._engine import openfst

        with self.reporting():
            far.check_offsets(self.arrays)
            return openfst.load(far.as_const_fst(self.arrays))

    @property
    def is_searched_in_place(self) -> bool:
        return self.form == packing.PACKED and self.backwards and self.engine == "native"

    def search(self, prices: Prices = (), then: "StoredMachine | None" = None, flag: int = 0) -> Search:
        """Of this machine, or of the cascade in which `then` reads its output. See `Lookup` for `flag`."""
        if then is None and self.is_searched_in_place:
            from lemmatizer._engine import _native

            with self.reporting():
                return _native.Lookup(self.payload, prices, False, flag, partial(self.full_search, prices))
        return self.full_search(prices, then)

    def full_search(self, prices: Prices = (), then: "StoredMachine | None" = None) -> Search:
        """The search that serves any machine, and checks all of it first."""
        machines = [self] if then is None else [self, then]
        if self.engine != "openfst" and all(loaded := [machine._loaded for machine in machines]):
            if self.engine == "python":
                from lemmatizer._engine.interpreted import InterpretedSearch

                return InterpretedSearch(loaded, self.backwards, prices)
            from lemmatizer._engine import _native

            return _native.Search(loaded[0], self.backwards, prices, *loaded[1:])
        from lemmatizer._engine.openfst import OpenFstSearch

        for machine in machines:
            with machine.reporting():
                if machine._has_epsilon_cycle:
                    raise ValueError(EPSILON_CYCLE)
        return OpenFstSearch([machine.fst for machine in machines], self.backwards, prices)

    @cached_property
    def _has_epsilon_cycle(self) -> bool:
        from lemmatizer._engine.openfst import has_epsilon_cycle

        return has_epsilon_cycle(self.fst)

    @cached_property
    def _loaded(self) -> "Any":
        """None for a machine with negative weights, which only OpenFst can search."""
        with self.reporting():
            try:
                if self.engine == "native":
                    from lemmatizer._engine import _native

                    return _native.Machine(*self.arrays)
                from lemmatizer._engine.interpreted import InterpretedMachine

                far.check_offsets(self.arrays)
                return InterpretedMachine(*self.arrays)
            except NotImplementedError:
                return None
