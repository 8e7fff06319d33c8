"""Tells whether a submission is a copy: of another, of an exercise as handed out, or of the built-in archive.

It compares the compiled analyzer and its costs. So names, comments, line endings and compiling again make no
difference, and two grammars that merely give the same answers are not taken for one.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from lemmatizer._archive import Archive, names
from lemmatizer._compiler import compile_archive
from lemmatizer._sources.costs import read_costs
from lemmatizer._workbench.teaching.folders import EXERCISES, LANGUAGES
from lemmatizer.errors import ArchiveError, MissingDependencyError

_MOST_OF_A_LEXICON = 0.9


def fingerprint(archive: Archive, rule: str | None = None) -> str:
    """`rule` is the FST that counts in another tool's archive."""
    digest = hashlib.sha256()
    if archive.is_foreign and rule is not None:
        arrays, tables = archive.arrays(rule), archive.stored(rule).symbol_tables
        digest.update(bytes(arrays.states) + bytes(arrays.arcs))
        rest: object = [arrays.start, [table and table.symbols for table in tables]]
    else:
        digest.update(archive.stored(names.ANALYZER).data)
        costs = {name: float(cost) for name, cost in archive.manifest["costs"].items()}
        rest = [costs, archive.manifest["parts"][names.INFLECTION]["features"]]
    digest.update(json.dumps(rest, sort_keys=True).encode())
    return digest.hexdigest()


def built_in_flag(archive: Archive) -> str | None:
    """What it is, if it is something that comes with the package."""
    if archive.is_foreign:
        return None
    for folder in (EXERCISES / language for language in LANGUAGES):
        if read_costs(folder / "data" / "costs.toml") == archive.manifest["costs"]:
            with TemporaryDirectory() as scratch, suppress(MissingDependencyError):
                starter = compile_archive(Path(scratch, "starter.far"), grammar=folder, draft=True)
                if fingerprint(Archive(starter)) == fingerprint(archive):
                    return "the untouched starter"
    with suppress(ArchiveError):  # it may not have been built
        built_in = Archive()
        if _lexicon_size(archive) >= _MOST_OF_A_LEXICON * _lexicon_size(built_in):
            is_same = fingerprint(archive) == fingerprint(built_in)
            return "the built-in archive" if is_same else "a lexicon as large as the built-in archive's"
    return None


def _lexicon_size(archive: Archive) -> int:
    return archive.manifest["parts"][names.INFLECTION]["facts"]["lexicon_size"]
