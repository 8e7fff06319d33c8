"""The files that the server was started with: an archive or a grammar folder, lexicons, and a cost file."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Lock
from uuid import uuid4

from lemmatizer._archive import Archive
from lemmatizer._compiler.folder.files import costs_file_of
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import change_costs, check_costs_output, read_costs
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.fitting.cost_file import costs_text, write_costs
from lemmatizer._workbench.fitting.recompiling import with_costs
from lemmatizer._workbench.teaching.processes import Limits, run
from lemmatizer.errors import ArchiveError, DataError, GrammarError, LemmatizerError, UsageError

_COMPILE_LIMITS = Limits(seconds=1800, megabytes=1e6)


class Loaded:
    """One version of the archive and the lexicons. `notes` are the compiler's."""

    def __init__(self, lemmatizer: Lemmatizer, notes: list[str]) -> None:
        self.version, self.lemmatizer, self.notes = uuid4().hex, lemmatizer, notes
        self.costs: dict[str, float] = lemmatizer._grammar.costs
        self.template = lemmatizer._grammar.archive.manifest["costs_file"]
        self._compiled: dict[tuple[float, ...], Lemmatizer] = {}  # by the values of the untraced costs
        self._lock = Lock()

    def complete(self, costs: Mapping[str, float]) -> dict[str, float]:
        """Every cost. Other names are dropped: a page or a file may be an edit ahead or behind."""
        return change_costs(self.costs, {name: costs[name] for name in costs if name in self.costs})

    def with_costs(self, changes: Mapping[str, float]) -> Lemmatizer:
        costs = self.complete(changes)
        untraced = tuple(costs[name] for name in self.lemmatizer._grammar.untraced_costs)
        with self._lock:
            if untraced not in self._compiled:
                self._compiled[untraced] = with_costs(self.lemmatizer, costs)
        return self._compiled[untraced]._with_costs(costs)


class Workspace:
    def __init__(
        self,
        scratch: Path,
        far: StrPath | None,
        grammar: StrPath | None,
        costs_file: StrPath | None,
        lexicon: Sequence[StrPath],
    ) -> None:
        if far is not None and grammar is not None:
            raise UsageError("give an archive or a grammar folder, not both")
        self._scratch, self._far, self._lexicon = scratch, far, lexicon
        self.folder = None if grammar is None else Path(grammar)
        self._own_costs = self.folder and costs_file_of(self.folder)
        self.costs_file = self._own_costs if costs_file is None else _checked(Path(costs_file))
        self.name = self.folder.resolve().name if self.folder else Path(far or "built-in English").name
        self.is_loading, self.error = False, ""
        self._saving = Lock()
        self._seen = self._stamps()
        self.loaded = self._load()
        self.saved_costs()  # fails now if the file is at fault

    def refresh(self) -> None:
        """Load again if a file has changed. If that fails, the last good version stays."""
        if (stamps := self._stamps()) == self._seen:
            return
        self._seen, self.is_loading = stamps, True
        try:
            self.loaded, self.error = self._load(), ""
        except (LemmatizerError, OSError) as error:
            self.error = str(error)
        self.is_loading = False

    def saved_costs(self) -> dict[str, float]:
        """The archive's costs, with the grammar folder's over them, and the cost file's over those."""
        loaded = self.loaded
        costs = read_costs(self._own_costs) if self._own_costs else {}
        if self.costs_file and self.costs_file != self._own_costs and self.costs_file.exists():
            costs |= read_costs(self.costs_file, loaded.costs)
        return loaded.complete(costs)

    def text(self, changes: Mapping[str, float]) -> str:
        """The cost file as `save` would leave it."""
        return costs_text(self._to_write(changes), self.loaded.template, self.costs_file)

    def save(self, changes: Mapping[str, float]) -> None:
        if self.costs_file is None:
            raise UsageError("there is no cost file to save to; download one, or start with --costs FILE")
        with self._saving:
            write_costs(self.costs_file, self._to_write(changes), self.loaded.template, None)

    def _to_write(self, changes: Mapping[str, float]) -> dict[str, float]:
        """The file may have costs for a rule that does not compile yet, and those must stay."""
        there = read_costs(self.costs_file) if self.costs_file and self.costs_file.exists() else {}
        return there | change_costs(self.saved_costs(), changes)

    def _load(self) -> Loaded:
        if self.folder is None:
            if self._far is not None and Path(self._far).is_file() and Archive(self._far).is_foreign:
                cause = "it has no named costs to tune, since `lemmatizer compile` did not write it"
                raise ArchiveError(
                    f"{cause}; `lemmatizer explain WORD --far FILE` shows its paths", self._far
                )
            return Loaded(Lemmatizer(self._far, lexicon=self._lexicon), [])
        # In a process of its own, which a grammar may crash.
        far = self._scratch / "draft.far"
        report = run("compile", (far, True), self.folder, self._scratch, _COMPILE_LIMITS)
        inside = f"{self.folder.resolve()}{os.sep}"
        if "error" in report:
            raise GrammarError(report["error"].replace(inside, ""))
        lemmatizer = Lemmatizer(far, lexicon=self._lexicon)
        if self._stamps() != self._seen:  # edited meanwhile, so the next compile must reuse nothing
            far.unlink()
        # `with_costs` looks for the sources beside the archive.
        lemmatizer._grammar.archive.path = self.folder / far.name
        return Loaded(lemmatizer, [note.replace(inside, "") for note in report["warnings"]])

    def _stamps(self) -> dict[Path, object]:
        """What tells that a file has changed. A cost's new value takes no compile, but a new name does."""
        files = [Path(file) for file in (self._far, *self._lexicon) if file is not None]
        stamps: dict[Path, object] = {}
        if self.folder and self._own_costs:
            found = (file for part in ("grammars", "data") for file in (self.folder / part).rglob("*"))
            with suppress(OSError):  # a folder has just gone
                files += filter(self._is_source, found)
            with suppress(DataError):
                stamps[self._own_costs] = [*read_costs(self._own_costs)]
        for file in files:
            with suppress(OSError):
                if file.is_file():
                    stamps[file] = (status := file.stat()).st_mtime_ns, status.st_size
        return stamps

    def _is_source(self, file: Path) -> bool:
        is_by_product = file.name.startswith((".", "#")) or file.name.endswith(("~", ".pyc"))
        return not is_by_product and file not in (self._own_costs, self.costs_file)


def _checked(costs_file: Path) -> Path:
    """It need not exist yet, but saving must be able to make it."""
    if str(costs_file) == "-" or (costs_file.exists() and not costs_file.is_file()):
        raise UsageError("the costs are saved where they are read, so that must be a file", costs_file)
    if not costs_file.parent.is_dir():
        raise DataError("its folder does not exist", costs_file)
    if costs_file.exists():
        read_costs(costs_file)
    check_costs_output(costs_file)
    return costs_file
