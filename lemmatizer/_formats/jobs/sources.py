"""Turns the paths that a user gives into the files that a job reads: a folder stands for its files."""

import os
import re
import warnings
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from lemmatizer._streams import destinations, folders
from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.reading import StrPath, display_name, kind_suffix
from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError, LemmatizerError

COUNT_COLUMNS = ("lemma", "pos", "count", "files", "forms")
_COUNT_HEADERS = ([*COUNT_COLUMNS], [name for name in COUNT_COLUMNS if name != "pos"])
_RESULT_SUFFIXES = (*destinations.TABLES, *destinations.JSON_LINES, ".txt")


def files_in(
    folder: StrPath, output: StrPath | None, on_error: Callable[[LemmatizerError], None]
) -> list[str]:
    """Those that are no results of ours. Any other that `output` would replace is refused."""
    found = [
        *folders.walk(
            folder, lambda error: on_error(DataError(f"cannot read: {error.strerror}", error.filename))
        )
    ]
    names = {Path(path).name for path in found}
    files = []
    for path in found:
        if destinations.is_same_file(output, path):
            if Path(path).stat().st_size and not _is_result(path, names):
                raise destinations.would_be_lost(output, "an input")
        elif kind_suffix(path) in _RESULT_SUFFIXES and _is_result(path, names):
            note = f"{display_name(path)}: skipped, since it holds the results of an earlier run"
            warnings.warn(note, InputWarning, stacklevel=1)
        else:
            files.append(path)
    if not files:
        raise DataError("the folder holds no files to read", folder)
    return files


def _is_result(path: str, names: Collection[str]) -> bool:
    """Whether it is a table of counts, or has rows of lemmas that end in the name of a neighbouring file."""
    rows: Sequence[list[str]] = []
    with suppress(LemmatizerError), warnings.catch_warnings(action="ignore"):
        rows = [cells for _, cells in islice(read_rows(path), 2)]
    if not rows or rows[0] in _COUNT_HEADERS:
        return bool(rows)
    if in_json := re.search(r'"file": "([^"]*)"}$', rows[0][-1]):
        return '"lemma' in "".join(rows[0]) and Path(in_json[1]).name in names
    if len(rows[0]) < 3 or Path(rows[-1][-1]).name not in names:
        return False
    return rows[0][-2:] == ["lemma", "file"] or all(os.path.lexists(row[-1]) for row in rows)
