"""Excel workbooks, through openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from typing import Any, BinaryIO
from xml.sax.saxutils import escape

from lemmatizer._streams.delimited import SAMPLE_ROWS
from lemmatizer._streams.textfile import TextFile
from lemmatizer.errors import DataError, LemmatizerError, MissingDependencyError, UsageError

_MOST_BYTES = 300_000_000
_MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_BATCH_ROWS = 5000
_NOT_IN_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"

Rows = list[list[str]]


def _openpyxl() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise MissingDependencyError("workbooks need openpyxl: pip install openpyxl") from None
    return openpyxl


class Sheet:
    """The one sheet of a workbook that a job reads."""

    def __init__(self, file: TextFile, title: str | None, is_likely: Callable[[Rows], bool]) -> None:
        """With no `title`: the only sheet in use, or the only one whose first rows are likely."""
        self.name = file.name
        self._stored = io.BytesIO()
        for piece in file.raw:
            self._stored.write(piece)
            self._check_size(self._stored.tell())
        with self._reading():
            members = zipfile.ZipFile(self._stored).infolist()
            if not any(member.filename.startswith("xl/") for member in members):
                raise DataError("this is a zip archive, but no .xlsx workbook", self.name)
            self._check_size(sum(member.file_size for member in members))
            book = _openpyxl().load_workbook(self._stored, read_only=True, data_only=True)
            self._sheet = self._choose(book.worksheets, title, is_likely)

    @cached_property
    def width(self) -> int:
        """A sheet's own record of its size is often wrong, and a new column must overwrite nothing."""
        return max(map(len, self.rows()), default=0)

    def rows(self) -> Iterator[list[str]]:
        """From the first row on, blank ones too. A formula gives its stored result."""
        rows = self._sheet.iter_rows(values_only=True)
        while True:
            with self._reading():
                some = [[*map(_as_text, row)] for row in islice(rows, _BATCH_ROWS)]
            if not some:
                return
            yield from some

    def write_with_column(self, cells: dict[int, str], stream: BinaryIO) -> None:
        """Copy the workbook, with `cells`, by row number, as a last column of this sheet.

        The sheet's XML is edited because saving through openpyxl drops charts and formulas' results.
        """
        letter = _openpyxl().utils.get_column_letter(self.width + 1)
        with zipfile.ZipFile(self._stored) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
            for member in old.infolist():
                with self._reading():
                    data = old.read(member)
                    if member.filename == self._sheet._worksheet_path:
                        data = _with_column(data.decode(), letter, cells).encode()
                new.writestr(member, data)

    def _choose(self, sheets: list[Any], title: str | None, is_likely: Callable[[Rows], bool]) -> Any:
        for sheet in sheets:
            sheet.reset_dimensions()
        if title is not None:
            if named := [sheet for sheet in sheets if sheet.title.casefold() == title.casefold()]:
                return named[0]
            raise UsageError(f"there is no sheet {title!r}, only {_titles(sheets)}", self.name)
        used = [sheet for sheet in sheets if sheet.sheet_state == "visible" and any(map(any, sheet.values))]
        used = [sheet for sheet in used if is_likely(_first_rows(sheet))] or used
        if len(used) > 1:
            raise DataError(f"which sheet holds the words ({_titles(used)})? Give --sheet NAME", self.name)
        return (used or sheets)[0]

    def _check_size(self, size: int) -> None:
        if size > _MOST_BYTES:
            raise DataError("the workbook unpacks to over 300 MB; save the sheet as CSV", self.name)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # About styles and extensions, which we only copy.
                yield
        except (LemmatizerError, MemoryError):
            raise
        except Exception as error:  # openpyxl lets through whatever its parsers raise.
            raise DataError(f"the workbook is damaged ({error})", self.name) from error


def _first_rows(sheet: Any) -> list[list[str]]:
    return [[*map(_as_text, row)] for row in islice(sheet.values, SAMPLE_ROWS)]


def _titles(sheets: list[Any]) -> str:
    return ", ".join(repr(sheet.title) for sheet in sheets)


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)


def _storable(text: str) -> str:
    """Excel's own spelling of the characters that XML cannot hold."""
    return re.sub(_NOT_IN_XML, lambda match: f"_x{ord(match[0]):04X}_", text)


def _with_column(xml: str, letter: str, cells: dict[int, str]) -> str:
    number = 0

    def extend(row: re.Match[str]) -> str:
        nonlocal number
        prefix, attributes, content = row[1], row[2], row[3]
        given = re.search(r"""\sr=["'](\d+)""", attributes)
        number = int(given[1]) if given else number + 1
        if content is None or not cells.get(number):
            return row[0]
        attributes = re.sub(r"""\sspans=["'][^"']*["']""", "", attributes)
        # An inline string is text whatever it begins with.
        text = f'<{prefix}t xml:space="preserve">{escape(_storable(cells[number]))}</{prefix}t>'
        cell = f'<{prefix}c r="{letter}{number}" t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'
        return f"<{prefix}row{attributes}>{content}{cell}</{prefix}row>"

    xml = re.sub(r"(?s)<((?:\w+:)?)row((?:\s[^>]*?)?)(?:/>|>(.*?)</\1row>)", extend, xml)
    return re.sub(
        r"""(<(?:\w+:)?dimension ref=["'])[^"']*""", rf"\g<1>A1:{letter}{number or 1}", xml, count=1
    )


def write_new_workbook(rows: Iterable[list[str]], stream: BinaryIO, name: str) -> None:
    """Every cell is text, so none is a formula and 007 keeps its zeros."""
    openpyxl = _openpyxl()
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("lemmas")
    saved = io.BytesIO()
    try:
        for number, row in enumerate(rows, 1):
            if number > _MOST_ROWS or any(len(text) > _LONGEST_CELL for text in row):
                cause = "a sheet holds 1,048,576 rows, and a cell 32,767 characters; write CSV instead"
                raise DataError(cause, name, number)
            cells = [openpyxl.cell.WriteOnlyCell(sheet, _storable(text)) for text in row]
            for cell in cells:
                cell.data_type = "s"
            sheet.append(cells)
    finally:
        book.save(saved)  # Even after an error: nothing else closes the sheet's temporary file.
    stream.write(saved.getvalue())
