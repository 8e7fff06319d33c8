"""Imports a grammar folder, and checks that it offers what the compiler needs."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from lemmatizer._archive.names import INFLECTION
from lemmatizer._compiler.folder.errors import locating_errors
from lemmatizer._compiler.folder.file_access import recording_reads
from lemmatizer._compiler.folder.files import entry_point
from lemmatizer._compiler.folder.formats import GRAMMAR_FORMAT, Conventions, conventions_of
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit._tracing.import_hook import import_grammar
from lemmatizer.toolkit._tracing.tracer import writing_flags


class Grammar(NamedTuple):
    parts: dict[str, Callable[..., Any]]
    conventions: Conventions
    faults: list[GrammarError]  # that the conventions tolerate
    files_read: set[Path]  # while it was imported


def load_grammar(folder: Path) -> Grammar:
    entry = entry_point(folder)
    faults: list[GrammarError] = []
    with locating_errors(folder, faults), writing_flags(), recording_reads() as files_read:
        module = import_grammar(entry)
    version, parts = getattr(module, "GRAMMAR_FORMAT", None), getattr(module, "PARTS", None)
    if not isinstance(version, int) or not isinstance(parts, dict) or INFLECTION not in parts:
        raise GrammarError(f"it must set GRAMMAR_FORMAT, and PARTS with an {INFLECTION!r} entry", entry)
    if version > GRAMMAR_FORMAT:
        cause = f"grammar format {version} is newer than this release reads; upgrade wfst-lemmatizer"
        raise GrammarError(cause, entry)
    conventions = conventions_of(module)
    if faults and not conventions.tolerates_faults:
        raise faults[0]
    return Grammar(parts, conventions, faults, files_read)
