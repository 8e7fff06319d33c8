"""A FAR, mapped into memory. Each machine passes its checksum when it is first used."""

import mmap
import os
import zlib
from contextlib import suppress
from functools import cached_property
from os import PathLike

from lemmatizer._archive import far, machines
from lemmatizer._archive.manifest import (
    MANIFEST,
    MANIFEST_ENTRIES,
    SIGNATURE,
    decode_manifest,
    manifest_text,
)
from lemmatizer._archive.stored import StoredMachine, reporting
from lemmatizer._engine import EPSILON_CYCLE, Prices, Search, choose_engine
from lemmatizer._hints import did_you_mean
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer.errors import ArchiveError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from pathlib import Path
    from typing import Any

    from lemmatizer._archive.plain import PlainMachines
    from lemmatizer._archive.records import Manifest
    from lemmatizer._engine._native import Shortcuts

# Windows lets nobody replace a file that is mapped, so there it is read.
_MAY_MAP = os.name != "nt"
_LARGEST_READ = 1 << 30


class Archive:
    def __init__(
        self, path: str | PathLike[str] | None = None, engine: str = "auto", content: bytes | None = None
    ) -> None:
        """`content`, if given, stands for the file, which then need not exist."""
        self._file_name = os.fspath(BUILT_IN_ARCHIVE if path is None else path)
        self.engine = choose_engine(engine)
        self._engine_asked = engine
        self.is_built_in = path is None
        self._data = self._map() if content is None else memoryview(content)
        self._machines: dict[str, StoredMachine] = {}
        self.is_lone_fst = far.is_fst(self._data)
        if not self.is_lone_fst and not far.is_far(self._data):
            raise ArchiveError("not an OpenFst archive (FAR) or FST", self.path)
        self._manifest: Manifest | None = None
        with reporting("damaged archive", self._file_name):
            self._index = (
                {self.path.stem: slice(0, self.size)} if self.is_lone_fst else far.read_index(self._data)
            )
            if self._has_our_manifest():
                self._manifest = decode_manifest(manifest_text(self._data, self._index))
                self._index = {name: at for name, at in self._index.items() if name not in MANIFEST_ENTRIES}
                if self._manifest["machines"].keys() != self._index.keys():
                    raise ValueError("its machines are not those that its manifest lists")

    def _has_our_manifest(self) -> bool:
        """Another tool's archive may have a rule of that name."""
        if MANIFEST not in self._index:
            return False
        if machines.MORPHOTACTICS in self._index:
            return True
        with suppress(ValueError):
            return manifest_text(self._data, self._index).startswith(SIGNATURE)
        return False

    def __reduce__(self) -> "tuple[Any, ...]":
        """A custom archive travels whole, since the receiver may lack the file."""
        if self.is_built_in:
            return Archive, (None, self._engine_asked)
        return Archive, (self.path, self._engine_asked, bytes(self._data))

    @cached_property
    def path(self) -> "Path":
        from pathlib import Path

        return Path(self._file_name)

    @property
    def names(self) -> list[str]:
        """Of the transducers that it holds."""
        return [name for name in self._index if name != machines.SHORTCUTS or self.is_foreign]

    @property
    def size(self) -> int:
        return len(self._data)

    @property
    def is_foreign(self) -> bool:
        """True of an archive that somebody else's tool wrote."""
        return self._manifest is None

    @property
    def manifest(self) -> "Manifest":
        if self._manifest is None:
            cause = "not written by `lemmatizer compile`; to apply one of its machines, use --rule NAME"
            raise ArchiveError(cause, self.path)
        return self._manifest

    def serialized(self, name: str) -> memoryview:
        """The machine as it lies in the file, once it has passed its checksum."""
        data = self._data[self._place(name)]
        if not self.is_foreign and zlib.crc32(data) != self.manifest["machines"][name]["crc32"]:
            raise ArchiveError(f"machine {name!r} is damaged: it fails its checksum", self.path)
        return data

    def machine(self, name: str) -> StoredMachine:
        if name not in self._machines:
            self.serialized(name)
            self._machines[name] = StoredMachine(
                name,
                self._data,
                self.engine,
                place=self._place(name),
                path=self._file_name,
                backwards=not self.is_foreign and self.manifest["machines"][name]["backwards"],
                is_foreign=self.is_foreign,
            )
        return self._machines[name]

    def arrays(self, name: str) -> far.Arrays:
        return self.machine(name).arrays

    def symbol_tables(self, name: str) -> far.SymbolTables:
        return self.machine(name).symbol_tables

    def fst(self, name: str) -> "Any":
        return self.machine(name).fst

    def check(self, name: str) -> None:
        """Raises ArchiveError if the machine is damaged. In another tool's, an epsilon cycle is no damage."""
        if not self.is_foreign or not self.has_epsilon_cycle(name):
            self.machine(name).full_search()

    def has_epsilon_cycle(self, name: str) -> bool:
        try:
            self.machine(name).full_search()
        except ArchiveError as error:
            if not error.cause.endswith(EPSILON_CYCLE):
                raise
            return True
        return False

    def search(self, name: str, prices: Prices = (), then: str | None = None) -> Search:
        """A search of one machine, or of the cascade in which `then` reads its output."""
        if name in machines.PLAIN and self._derives_plain_machines:
            return self._plain.search(name)
        return self.machine(name).search(prices, None if then is None else self.machine(then))

    def generator(self, tags: str) -> Search:
        """From a lemma to its forms with these tags, as the machine `generate` has them."""
        if self._derives_plain_machines:
            return self._plain.generator(tags)
        from lemmatizer._archive.plain import followed_by

        return followed_by(self.search(machines.GENERATE), tags)

    @cached_property
    def shortcuts(self) -> "Shortcuts | None":
        if self.is_foreign or not self.manifest.get("starts"):
            return None
        stored = self.machine(machines.SHORTCUTS)
        if self.engine != "native":
            return None
        from lemmatizer._engine import _native

        with stored.reporting():
            return _native.Shortcuts(stored.payload)

    @property
    def _derives_plain_machines(self) -> bool:
        """The traced machine is the quicker wherever it can be searched in place."""
        if self.is_foreign or self.manifest["format"] == 1:
            return False
        return machines.GENERATE not in self._index or self.machine(machines.TRACED).is_searched_in_place

    @cached_property
    def _plain(self) -> "PlainMachines":
        from lemmatizer._archive.plain import PlainMachines

        part = self.manifest["parts"][machines.INFLECTION]
        return PlainMachines(
            self.machine(machines.TRACED), part["facts"], part["marks"], self.manifest["costs"]
        )

    def _place(self, name: str) -> slice:
        if name in self._index:
            return self._index[name]
        if name in machines.PLAIN and not self.is_foreign:
            cause = f"this compact archive leaves out {name!r}; `lemmatizer compile -o FILE.far` writes it"
            raise ArchiveError(cause, self.path)
        names = sorted({*self.names, *(() if self.is_foreign else machines.PLAIN)})
        hint = did_you_mean(name, names) or f"; it holds {', '.join(names) or 'nothing'}"
        raise ArchiveError(f"no machine named {name!r}{hint}", self.path)

    def _map(self) -> memoryview:
        try:
            with open(self._file_name, "rb") as file:  # noqa: PTH123, since pathlib is slow to import
                size = os.fstat(file.fileno()).st_size
                if size and _MAY_MAP:
                    return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
                return memoryview(file.read(size or _LARGEST_READ))  # a pipe has no size
        except OSError as error:
            hint = "; build it with `lemmatizer compile`" if self.is_built_in else ""
            raise ArchiveError(f"{error.strerror}{hint}", self.path) from error
