"""A FAR, mapped into memory. Each machine is checked when it is first used."""

import mmap
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any

from lemmatizer._archive import far, machines
from lemmatizer._archive.manifest import MANIFEST, SIGNATURE, Manifest, decode_manifest
from lemmatizer._engine import EPSILON_CYCLE, Prices, Search, choose_engine
from lemmatizer._hints import did_you_mean
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer.errors import ArchiveError


class Archive:
    def __init__(
        self, path: str | PathLike[str] | None = None, engine: str = "auto", content: bytes | None = None
    ) -> None:
        """`content`, if given, stands for the file, which then need not exist."""
        self.path = BUILT_IN_ARCHIVE if path is None else Path(path)
        self.engine = choose_engine(engine)
        self._engine_asked = engine
        self.is_built_in = path is None
        self._data = self._map() if content is None else memoryview(content)
        # Two threads may both load a machine. Either copy will do, so there is no lock.
        self._loaded: dict[tuple[str, str], Any] = {}
        self.is_lone_fst = far.is_fst(self._data)
        if not self.is_lone_fst and not far.is_far(self._data):
            raise ArchiveError("not an OpenFst archive (FAR) or FST", self.path)
        self._manifest: Manifest | None = None
        with self._reporting("damaged archive"):
            whole = {self.path.stem: slice(0, self.size)}
            self._index = whole if self.is_lone_fst else far.read_index(self._data)
            if self._has_our_manifest():
                arrays = far.read_arrays(self._data, self._index.pop(MANIFEST), is_sorted=True)
                self._manifest = decode_manifest(arrays.as_string())
                if self._manifest["machines"].keys() != self._index.keys():
                    raise ValueError("its machines are not those that its manifest lists")

    def _has_our_manifest(self) -> bool:
        """Another tool's archive may have a rule of that name."""
        if MANIFEST not in self._index:
            return False
        if machines.MORPHOTACTICS in self._index:
            return True
        with suppress(ValueError):
            arrays = far.read_arrays(self._data, self._index[MANIFEST], is_sorted=True)
            return arrays.as_string().startswith(SIGNATURE)
        return False

    def __reduce__(self) -> tuple[Any, ...]:
        """A custom archive travels whole, since the receiver may lack the file."""
        if self.is_built_in:
            return Archive, (None, self._engine_asked)
        return Archive, (self.path, self._engine_asked, bytes(self._data))

    @property
    def names(self) -> list[str]:
        return list(self._index)

    @property
    def size(self) -> int:
        return len(self._data)

    @property
    def is_foreign(self) -> bool:
        """True of an archive that somebody else's tool wrote."""
        return self._manifest is None

    @property
    def manifest(self) -> Manifest:
        if self._manifest is None:
            cause = "not written by `lemmatizer compile`; to apply one of its machines, use --rule NAME"
            raise ArchiveError(cause, self.path)
        return self._manifest

    def reads_backwards(self, name: str) -> bool:
        self._place(name)
        return not self.is_foreign and self.manifest["machines"][name]["backwards"]

    def serialized(self, name: str) -> memoryview:
        """The machine as OpenFst wrote it, once it has passed its checksum."""
        data = self._data[self._place(name)]
        if not self.is_foreign and zlib.crc32(data) != self.manifest["machines"][name]["crc32"]:
            raise ArchiveError(f"machine {name!r} is damaged: it fails its checksum", self.path)
        return data

    def arrays(self, name: str) -> far.Arrays:
        if ("arrays", name) not in self._loaded:
            self.serialized(name)
            with self._reporting(f"machine {name!r} is unusable"):
                place = self._place(name)
                self._loaded["arrays", name] = far.read_arrays(
                    self._data, place, is_sorted=not self.is_foreign
                )
        arrays: far.Arrays = self._loaded["arrays", name]
        return arrays

    def symbol_tables(self, name: str) -> far.SymbolTables:
        with self._reporting(f"machine {name!r} is unusable"):
            return far.read_symbol_tables(self._data, self._place(name))

    def check(self, name: str) -> None:
        """Raises ArchiveError if the machine is damaged. In another tool's, an epsilon cycle is no damage."""
        if not self.is_foreign or not self.has_epsilon_cycle(name):
            self.search(name)

    def has_epsilon_cycle(self, name: str) -> bool:
        try:
            self.search(name)
        except ArchiveError as error:
            if not error.cause.endswith(EPSILON_CYCLE):
                raise
            return True
        return False

    def fst(self, name: str) -> Any:
        """The machine as a `pynini.Fst`. It is shared: copy it before changing it."""
        if ("openfst", name) not in self._loaded:
            from lemmatizer._engine import openfst

            arrays = self.arrays(name)
            with self._reporting(f"machine {name!r} is unusable"):
                far.check_offsets(arrays)
                self._loaded["openfst", name] = openfst.load(far.as_const_fst(arrays))
        return self._loaded["openfst", name]

    def search(self, name: str, prices: Prices = (), then: str | None = None) -> Search:
        """A search of one machine, or of the cascade in which `then` reads its output."""
        names = [name] if then is None else [name, then]
        backwards = self.reads_backwards(name)
        if self.engine == "native":
            from lemmatizer._engine import _search

            first, *rest = loaded = [self._native(name) for name in names]
            if all(loaded):
                return _search.Search(first, backwards, prices, *rest)
        from lemmatizer._engine.openfst import OpenFstSearch, has_epsilon_cycle

        for each in names:
            if ("has cycle", each) not in self._loaded:
                self._loaded["has cycle", each] = has_epsilon_cycle(self.fst(each))
            if self._loaded["has cycle", each]:
                raise ArchiveError(f"machine {each!r} is unusable: {EPSILON_CYCLE}", self.path)
        return OpenFstSearch([self.fst(name) for name in names], backwards, prices)

    def _native(self, name: str) -> Any:
        """None for a machine with negative weights, which only OpenFst can search."""
        from lemmatizer._engine import _search

        if ("native", name) not in self._loaded:
            with self._reporting(f"machine {name!r} is unusable"):
                try:
                    self._loaded["native", name] = _search.Machine(*self.arrays(name))
                except NotImplementedError:
                    self._loaded["native", name] = None
        return self._loaded["native", name]

    def _place(self, name: str) -> slice:
        if name not in self._index:
            hint = did_you_mean(name, self._index) or f"; it holds {', '.join(self._index) or 'nothing'}"
            raise ArchiveError(f"no machine named {name!r}{hint}", self.path)
        return self._index[name]

    def _map(self) -> memoryview:
        try:
            with self.path.open("rb") as file:
                if not os.fstat(file.fileno()).st_size:
                    return memoryview(file.read(1 << 30))  # empty, or a pipe
                return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        except OSError as error:
            hint = "; build it with `lemmatizer compile`" if self.is_built_in else ""
            raise ArchiveError(f"{error.strerror}{hint}", self.path) from error

    @contextmanager
    def _reporting(self, what: str) -> Iterator[None]:
        try:
            yield
        except NotImplementedError as error:
            raise ArchiveError(str(error), self.path) from error
        except ValueError as error:
            raise ArchiveError(f"{what}: {error}", self.path) from error
