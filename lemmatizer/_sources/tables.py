"""A grammar's own tables: TSV files with a header row, whose cells are taken as they are written."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lemmatizer._sources.versions import check_format_comment
from lemmatizer._streams.lines import read_lines
from lemmatizer.errors import DataError

TABS = "cells are separated by tabs, not spaces"


class Row(NamedTuple):
    cells: tuple[str, ...]
    file: Path
    line: int

    def error(self, cause: str) -> DataError:
        return DataError(cause, self.file, self.line)


def read_table(
    path: Path, columns: Sequence[str], required: Sequence[str] = (), optional: Sequence[str] = ()
) -> list[Row]:
    """The given columns. A missing cell, or `-`, is empty, which one in a `required` column may not be.

    The header may lack the `optional` ones.
    """
    lines = []
    for number, line in enumerate(read_lines(path), 1):
        if line.startswith("# "):
            check_format_comment(line, path, number)
        elif line.strip():
            lines.append((number, [cell.strip() for cell in line.split("\t")]))
    header_line, header = lines[0] if lines else (1, [])
    for column in columns:
        if column not in (*header, *optional):
            hint = f"; {TABS}" if any(column in cell.split() for cell in header) else ""
            raise DataError(f"the header has no column {column!r}{hint}", path, header_line)
    rows = []
    for number, cells in lines[1:]:
        if any(cells[len(header) :]):
            raise DataError(f"{len(cells)} cells, but the header has {len(header)}", path, number)
        filled = {key: cell for key, cell in zip(header, cells, strict=False) if cell not in ("", "-")}
        for column in required:
            if column not in filled:
                hint = f"; {TABS}" if any(" " in cell for cell in cells) else ""
                raise DataError(f"the row has no {column}{hint}", path, number)
        rows.append(Row(tuple(filled.get(column, "") for column in columns), path, number))
    return rows
