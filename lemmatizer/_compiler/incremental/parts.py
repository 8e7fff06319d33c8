"""Finds the earlier archives, and the parts that can be copied from them."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lemmatizer._archive import Archive, names
from lemmatizer._archive.manifest import FORMAT_VERSION
from lemmatizer._compiler.incremental.fingerprints import is_unchanged
from lemmatizer._compiler.job import CompiledPart, Job
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer.errors import ArchiveError


def earlier_archives(output: Path) -> Iterator[Archive]:
    """The output and the built-in archive. The output is read into memory, since it will be replaced."""
    for path in filter(Path.is_file, dict.fromkeys([output, Path(BUILT_IN_ARCHIVE)])):
        with suppress(ArchiveError, OSError):
            is_replaced = output.exists() and path.samefile(output)
            archive = Archive(path, content=path.read_bytes() if is_replaced else None)
            if archive.manifest["format"] == FORMAT_VERSION:
                yield archive


def unchanged_part(name: str, job: Job, earlier: list[Archive]) -> CompiledPart | None:
    """The part as an earlier archive holds it, if that was built from the same sources and costs."""
    for archive in earlier:
        record = archive.manifest["parts"].get(name)
        if record and is_unchanged(job, job.grammar.parts[name], record):
            fsts = archive.manifest["fsts"]
            own = [key for key in fsts if fsts[key]["part"] == name and key not in names.DERIVED]
            with suppress(ArchiveError):
                return CompiledPart(record, {key: archive.encoded(key) for key in own})
    return None
