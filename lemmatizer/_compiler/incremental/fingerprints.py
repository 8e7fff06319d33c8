"""A fingerprint is a hash of everything that a function of the grammar was run with."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from lemmatizer._archive.records import Dependencies
from lemmatizer._compiler.folder.file_access import not_recording
from lemmatizer._compiler.folder.files import digest, imported_modules, modules_of, table_files
from lemmatizer._compiler.job import Job
from lemmatizer._engine import has_native
from lemmatizer.toolkit._sources import LEXICON

# Raise it when _engine/c/compile/ comes to write other bytes for the same FST.
_NATIVE_REVISION = 5
_PACKAGE = Path(__file__).parents[2]
_COMPILER_SOURCES = (
    "_compiler/**/*.py",
    "toolkit/**/*.py",
    "_sources/**/*.py",
    "_archive/casing.py",
    "_archive/exported.py",
    "_archive/feature_labels.py",
    "_archive/label_costs.py",
)


@not_recording()
def dependencies(
    job: Job, build: Callable[..., Any], costs: Iterable[str], tables: Iterable[str], files_read: set[Path]
) -> Dependencies:
    """The record of a run of `build` that used these costs, tables and files."""
    folder = job.folder
    tables = sorted(tables)
    covered = [*imported_modules(folder), *table_files(folder, tables), *job.lexicons]
    covered += [folder / "data" / table for table in tables]
    read = {_name(file, folder) for file in files_read | job.grammar.files_read}
    files = sorted(read - {_name(file, folder) for file in covered})
    record = Dependencies(fingerprint="", costs=sorted(costs), tables=tables, files=files)
    record["fingerprint"] = _fingerprint(job, build, record)
    return record


def _name(file: Path, folder: Path) -> str:
    """From the folder, if the file is in it. A link is not followed, since it may come to point elsewhere."""
    file = file.absolute()
    if (shorter := Path(os.path.normpath(file))).resolve() == file.resolve():
        file = shorter
    for root in (Path(os.path.normpath(folder.absolute())), folder.resolve()):
        if file.is_relative_to(root) and root.resolve() == folder.resolve():
            return file.relative_to(root).as_posix()
    return file.as_posix()


def is_unchanged(job: Job, build: Callable[..., Any], record: Dependencies) -> bool:
    """Whether `build` would be run with just what the record's run had."""
    now = dependencies(
        job, build, record["costs"], record["tables"], {job.folder / f for f in record.get("files", ())}
    )
    return now["fingerprint"] == record["fingerprint"]


def _fingerprint(job: Job, build: Callable[..., Any], record: Dependencies) -> str:
    files = modules_of(build, job.folder)
    files += [file for pattern in _COMPILER_SOURCES for file in sorted(_PACKAGE.glob(pattern))]
    files += table_files(job.folder, record["tables"]) + job.lexicons * (LEXICON in record["tables"])
    files += [job.folder / file for file in record["files"]]
    inputs = [
        [*map(digest, files)],
        [job.costs.get(name) for name in record["costs"]],
        job.grammar.conventions,
        has_native() and _NATIVE_REVISION,
        getattr(build, "__qualname__", ""),
    ]
    return hashlib.sha256(json.dumps(inputs).encode()).hexdigest()
