"""Writes Excel workbooks: a new one, or a copy with one more column. Every word that we add is text."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from xml.sax.saxutils import escape

from lemmatizer._streams.delimited import Integer
from lemmatizer._streams.textfile import InputWarning
from lemmatizer._streams.workbook import Sheet, escaped, require_openpyxl
from lemmatizer.errors import DataError

_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_LONGEST_CELL = 32_767
# Excel refuses a workbook whose stated type disagrees with its name.
_CONTENT_TYPES = {
    ".xlsx": b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xltx": b"application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml",
    ".xlsm": b"application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    ".xltm": b"application/vnd.ms-excel.template.macroEnabled.main+xml",
}
_MACROS = "vbaProject"
_ROW = r"<((?:\w+:)?)row((?:\s[^>]*?)?)(?:/>|>((?:[^<]++|<(?!/\1row>))*+)</\1row>)"
_CELL = r"(?s)<((?:\w+:)?)c((?:\s[^>]*?)?)(?:/>|>.*?</\1c>)"


@contextmanager
def new_workbook(
    write: Callable[[bytes], object], suffix: str, name: str
) -> Iterator[Callable[[Iterable[Sequence[str]]], None]]:
    """A function that adds rows. None of their cells is a formula, and 007 keeps its zeros."""
    openpyxl = require_openpyxl()
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("lemmas")
    number = 0

    def append(rows: Iterable[Sequence[str]]) -> None:
        nonlocal number
        for row in filter(None, rows):
            number, texts = number + 1, [*map(escaped, row)]
            if number > _MOST_ROWS or len(row) > _MOST_COLUMNS or max(map(len, texts)) > _LONGEST_CELL:
                cause = "a sheet holds 1,048,576 rows of 16,384 cells of 32,767 characters; write CSV instead"
                raise DataError(cause, name, number)
            cells = [openpyxl.cell.WriteOnlyCell(sheet, text) for text in texts]
            for cell, given in zip(cells, row, strict=True):
                if isinstance(given, Integer):
                    cell.value = int(given)
                else:
                    cell.data_type = "s"
            sheet.append(cells)

    saved = io.BytesIO()
    try:
        yield append
    finally:
        book.save(saved)  # Even after an error: nothing else closes the sheet's temporary file.
    write(saved.getvalue() if suffix == ".xlsx" else _copy(zipfile.ZipFile(saved), suffix, {}))


def drops_macros(sheet: Sheet, suffix: str) -> bool:
    return not _holds_macros(suffix) and any(_MACROS in name for name in sheet.package.namelist())


def with_column(sheet: Sheet, cells: dict[int, str], suffix: str) -> bytes:
    """The sheet's workbook, with `cells`, by row number, as a last column of that sheet.

    The sheet's XML is edited because saving through openpyxl drops charts and formulas' results.
    """
    if drops_macros(sheet, suffix):
        note = f"{sheet.name}: {suffix} cannot hold its macros, so the copy has none; .xlsm keeps them"
        warnings.warn(note, InputWarning, stacklevel=1)
    with sheet.reading():
        xml = sheet.package.read(sheet.part).decode()
        column = _free_column(xml, sheet.last_column, cells)
        if column > _MOST_COLUMNS:
            cause = "the sheet reaches column XFD, so no column can be added; clear that one, or write CSV"
            raise DataError(cause, sheet.name)
        return _copy(sheet.package, suffix, {sheet.part: _add_column(xml, column, cells).encode()})


def _holds_macros(suffix: str) -> bool:
    return b"macroEnabled" in _CONTENT_TYPES[suffix]


def _copy(old: zipfile.ZipFile, suffix: str, changed: dict[str, bytes]) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as new:
        for member in old.infolist():
            name = member.filename
            data = changed.get(name) or old.read(member)
            if name == "[Content_Types].xml":
                data = re.sub(
                    b"|".join(map(re.escape, _CONTENT_TYPES.values())), _CONTENT_TYPES[suffix], data
                )
            if not _holds_macros(suffix):
                if _MACROS in name:
                    continue
                if name == "[Content_Types].xml" or name.endswith(".rels"):
                    data = re.sub(rf"<(Override|Relationship)\s[^>]*{_MACROS}[^>]*/>".encode(), b"", data)
            new.writestr(member, data)
    return copy.getvalue()


def _free_column(xml: str, last_used: int, cells: dict[int, str]) -> int:
    """The first after `last_used` in which no merged cell would hide one of `cells`."""
    bounds = require_openpyxl().utils.range_boundaries
    column = last_used + 1
    merged = re.findall(r"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""", xml)
    for left, top, right, bottom in sorted(map(bounds, merged)):
        if left <= column <= right and any(map(cells.get, range(top, min(bottom, _MOST_ROWS) + 1))):
            column = right + 1
    return column


def _add_column(xml: str, column: int, cells: dict[int, str]) -> str:
    utils = require_openpyxl().utils
    letter, number = utils.get_column_letter(column), 0

    def extend(row: re.Match[str]) -> str:
        nonlocal number
        prefix, attributes, content = row[1], row[2], row[3]
        given = re.search(r"""\sr=["'](\d+)""", attributes)
        number = int(given[1]) if given else number + 1
        if content is None or not cells.get(number):
            return row[0]
        attributes = re.sub(r"""\sspans=["'][^"']*["']""", "", attributes)
        before, style, after = _around(content, column, utils.column_index_from_string)
        # An inline string is text whatever it begins with.
        text = f'<{prefix}t xml:space="preserve">{escape(escaped(cells[number]))}</{prefix}t>'
        value = f"<{prefix}is>{text}</{prefix}is>"
        cell = f'<{prefix}c r="{letter}{number}"{style} t="inlineStr">{value}</{prefix}c>'
        return f"<{prefix}row{attributes}>{before}{cell}{after}</{prefix}row>"

    def widen(dimension: re.Match[str]) -> str:
        last = max(column, min(utils.column_index_from_string(dimension[2]), _MOST_COLUMNS))
        return f"{dimension[1]}A1:{utils.get_column_letter(last)}{number or 1}"

    xml = re.sub(_ROW, extend, xml)
    return re.sub(r"""(<(?:\w+:)?dimension ref=["'])(?:\w+:)?([A-Z]{1,3})\d+""", widen, xml, count=1)


def _around(row: str, column: int, index_of: Callable[[str], int]) -> tuple[str, str, str]:
    """A row's cells before `column`, the style of an empty one in it, and the empty ones after."""
    at = end = 0
    for cell in re.finditer(_CELL, row):
        given = re.search(r"""\sr=["']([A-Z]+)""", cell[2])
        at = index_of(given[1]) if given else at + 1
        if at == column:
            style = re.search(r"""\ss=["']\d+["']""", cell[2])
            return row[:end], style[0] if style else "", row[cell.end() :]
        if at > column:
            break
        end = cell.end()
    return row[:end], "", row[end:]
