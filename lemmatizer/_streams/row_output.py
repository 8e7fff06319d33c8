"""Writes rows of cells as text, CSV, TSV or a workbook, by the output's extension."""

import codecs
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from lemmatizer._streams.delimited import safe_line, safe_tab_line, tab_line
from lemmatizer._streams.destinations import TABLES, WORKBOOKS, check_name
from lemmatizer._streams.reading import StrPath, display_name
from lemmatizer._streams.writing import byte_output

Row = Sequence[str]


def check_table_name(path: StrPath | None) -> str:
    return check_name(path, "these rows", TABLES, ".txt, .tsv, .csv or .xlsx")


@contextmanager
def row_output(
    path: StrPath | None, needs_bom: Callable[[], bool] = lambda: False
) -> Iterator[Callable[[Iterable[Row]], None]]:
    """A function that writes rows. An empty row is a blank line, which CSV and workbooks leave out.

    needs_bom: asked at the first write whether a CSV file is to begin with a byte-order mark.
    """
    suffix = check_table_name(path)
    with byte_output(path) as write:
        if path and suffix in WORKBOOKS:
            from lemmatizer._streams.workbook_writing import new_workbook

            with new_workbook(write, suffix, display_name(path)) as append:
                yield append
            return
        is_first = True

        def write_rows(rows: Iterable[Row]) -> None:
            nonlocal is_first
            bom = codecs.BOM_UTF8 if is_first and suffix == ".csv" and needs_bom() else b""
            write(bom + as_lines(rows, suffix).encode())
            is_first = False

        yield write_rows


def as_lines(rows: Iterable[Row], suffix: str, comma: str = ",") -> str:
    if suffix == ".csv":
        lines = [safe_line(row, comma) for row in rows if row]
    else:
        lines = [*map(safe_tab_line if suffix == ".tsv" else tab_line, rows)]
    return "\n".join([*lines, ""])
