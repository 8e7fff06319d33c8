"""A FAR or a lone FST file, mapped into memory: one of ours, or another tool's."""

import errno
import mmap
import os
import zlib
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lemmatizer._archive import far, names
from lemmatizer._archive.manifest import Location, is_ours, read_manifest
from lemmatizer._archive.records import Manifest, is_tabular
from lemmatizer._archive.stored_fst import Encoded, StoredFst, reporting_damage
from lemmatizer._engine import EPSILON_CYCLE, LabelCosts, Search, choose_engine
from lemmatizer._hints import did_you_mean
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer.errors import ArchiveError

if TYPE_CHECKING:
    from lemmatizer._archive.exported import ExportedSearches

# Windows lets nobody replace a file that is mapped, so there it is read.
_MAY_MAP = os.name != "nt"
_MAX_PIPE_SIZE = 1 << 30


class Archive:
    def __init__(
        self, path: str | PathLike[str] | None = None, engine: str = "auto", content: bytes | None = None
    ) -> None:
        """`content`, if given, stands for the file, which then need not exist."""
        self.path = Path(BUILT_IN_ARCHIVE if path is None else path)
        self.engine = choose_engine(engine)
        self._engine_asked = engine
        self.is_built_in = path is None
        self._data = self._map() if content is None else memoryview(content)
        self._stored: dict[str, StoredFst] = {}
        if not far.is_fst(self._data) and not far.is_far(self._data):
            from lemmatizer._archive.toolkits.opening import in_openfst_format

            self._data = memoryview(in_openfst_format(bytes(self._data), self.path))
        self.is_lone_fst = far.is_fst(self._data)
        self._manifest: Manifest | None = None
        with reporting_damage("damaged archive", self.path):
            index = {self.path.stem: slice(0, self.size)} if self.is_lone_fst else far.read_index(self._data)
            self._locations = {name: Location(span) for name, span in index.items()}
            if is_ours(self._data, index):
                self._manifest, self._locations = read_manifest(self._data, index)

    def __reduce__(self) -> tuple[Any, ...]:
        """A custom archive travels whole, since the receiver may lack the file."""
        if self.is_built_in:
            return Archive, (None, self._engine_asked)
        return Archive, (self.path, self._engine_asked, bytes(self._data))

    @property
    def names(self) -> list[str]:
        """The FSTs' names, except that of the suffix-edit transducer."""
        return [name for name in self._locations if name != names.SUFFIX_EDITS or self.is_foreign]

    @property
    def made_on_demand(self) -> list[str]:
        """The exported FSTs that it lacks, if its grammar is tabular: a learned one is always compact."""
        if self.is_foreign or not is_tabular(self.manifest["parts"][names.INFLECTION]["facts"]):
            return []
        return [name for name in names.EXPORTED if name not in self._locations]

    @property
    def size(self) -> int:
        return len(self._data)

    @property
    def is_foreign(self) -> bool:
        """True of an archive that another tool wrote."""
        return self._manifest is None

    @property
    def manifest(self) -> Manifest:
        if self._manifest is None:
            cause = "not written by `lemmatizer compile`; to apply one of its FSTs, use --rule NAME"
            raise ArchiveError(cause, self.path)
        return self._manifest

    def stored(self, name: str) -> StoredFst:
        """The named FST. Its checksum is verified on first access."""
        if name not in self._stored and name in self.made_on_demand and self._exported:
            data = memoryview(self._exported.written_out(name))
            self._stored[name] = StoredFst(name, data, self.engine, path=self.path)
        if name not in self._stored:
            span, encoding, checksummed = self._locate(name)
            record = self._manifest and self._manifest["fsts"][name]
            if record and zlib.crc32(self._data[checksummed or span]) != record["crc32"]:
                raise ArchiveError(f"the FST {name!r} is damaged: it fails its checksum", self.path)
            self._stored[name] = StoredFst(
                name,
                self._data,
                self.engine,
                span=span,
                encoding=encoding,
                path=self.path,
                is_reversed=bool(record and record["is_reversed"]),
                is_sorted=not self.is_foreign,
            )
        return self._stored[name]

    def encoded(self, name: str) -> Encoded:
        """A copy, for another archive."""
        return Encoded(self.stored(name).encoding, bytes(self.stored(name).data))

    def arrays(self, name: str) -> far.Arrays:
        return self.stored(name).arrays

    def fst(self, name: str) -> Any:
        return self.stored(name).fst

    def check(self, name: str) -> None:
        """Raises ArchiveError if the FST is damaged. In another tool's, an epsilon cycle is no damage."""
        if not self.is_foreign or not self.has_epsilon_cycle(name):
            self.stored(name).general_search()

    def has_epsilon_cycle(self, name: str) -> bool:
        try:
            self.stored(name).general_search()
        except ArchiveError as error:
            if not error.cause.endswith(EPSILON_CYCLE):
                raise
            return True
        return False

    def search(self, name: str, costs: LabelCosts = (), then: str | None = None) -> Search:
        """A search of one FST, or of the cascade in which `then` reads its output."""
        if name in names.EXPORTED and self._exported:
            return self._exported.search(name)
        return self.stored(name).search(costs, None if then is None else self.stored(then))

    def generator(self, tags: str) -> Search:
        """From a lemma to its forms with these tags, as the FST `generate` has them."""
        if self._exported:
            return self._exported.generator(tags)
        from lemmatizer._archive.exported import with_suffix

        return with_suffix(self.search(names.GENERATE), tags)

    @cached_property
    def _exported(self) -> "ExportedSearches | None":
        """Searches of the analyzer that replace the exported FSTs, where those are missing or slower."""
        if self.is_foreign or self.manifest["format"] == 1:
            return None
        analyzer, part = self.stored(names.ANALYZER), self.manifest["parts"][names.INFLECTION]
        if names.GENERATE in self._locations and not analyzer.is_searched_in_place:
            return None
        from lemmatizer._archive.exported import ExportedSearches

        return ExportedSearches(analyzer, part["facts"], part["features"], self.manifest["costs"])

    def _locate(self, name: str) -> Location:
        if name in self._locations:
            return self._locations[name]
        if name in names.EXPORTED and not self.is_foreign:
            cause = f"this compact archive leaves out {name!r}; `lemmatizer compile -o FILE.far` writes it"
            raise ArchiveError(cause, self.path)
        known = sorted({*self.names, *(() if self.is_foreign else names.EXPORTED)})
        hint = did_you_mean(name, known) or f"; it holds {', '.join(known) or 'nothing'}"
        raise ArchiveError(f"no FST named {name!r}{hint}", self.path)

    def _map(self) -> memoryview:
        try:
            with self.path.open("rb") as file:
                size = os.fstat(file.fileno()).st_size
                if size and _MAY_MAP:
                    return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
                return memoryview(file.read(size or _MAX_PIPE_SIZE))  # a pipe has no size
        except OSError as error:
            is_unbuilt = self.is_built_in and error.errno == errno.ENOENT
            hint = "; build it with `lemmatizer compile`" if is_unbuilt else ""
            raise ArchiveError(f"{error.strerror}{hint}", self.path) from error
