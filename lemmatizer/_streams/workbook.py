"""Reads Excel workbooks. openpyxl parses them; only the cells that hold something are kept."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from lemmatizer._streams.delimited import SAMPLE_ROWS
from lemmatizer._streams.textfile import InputWarning, TextFile
from lemmatizer.errors import DataError, LemmatizerError, MissingDependencyError, UsageError

_MOST_BYTES = 300_000_000
# A run of more empty columns than this is skipped.
_WIDEST_GAP = 100
_NAMESPACE = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

Rows = list[list[str]]
# A row's number, and its texts by column number. A formula with no stored result has None.
_SparseRow = tuple[int, dict[int, str | None]]


class _Tab(NamedTuple):
    title: str
    part: str
    is_visible: bool


def require_openpyxl() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise MissingDependencyError("workbooks need openpyxl: pip install openpyxl") from None
    return openpyxl


def escaped(text: str) -> str:
    """Excel's spelling, _x000D_, of what XML cannot hold, and of text that looks like that spelling."""
    unsafe = "[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)"
    return re.sub(unsafe, lambda match: f"_x{ord(match[0]):04X}_", text)


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
    # An escape is a unit of UTF-16, and so may be half a character.
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace").replace("\0", "\ufffd")


class Sheet:
    """The one sheet of a workbook that a job reads."""

    def __init__(self, file: TextFile, title: str | None, is_likely: Callable[[Rows], bool]) -> None:
        """With no `title`: the only sheet in use, or the only one whose first rows are likely."""
        self.name = file.name
        stored = io.BytesIO()
        for piece in file.raw:
            stored.write(piece)
            self._check_size(stored.tell())
        with self.reading():
            self.package = zipfile.ZipFile(stored)
            if not any(name.startswith("xl/") for name in self.package.namelist()):
                raise DataError("this is a zip archive, but no .xlsx workbook", self.name)
            self._check_size(sum(member.file_size for member in self.package.infolist()))
            book = _Book(stored)
            self.part = self._choose(book, title, is_likely).part
            self._rows = [*book.rows(self.part)]
        # A sheet's own record of its size is often wrong, and counts cells that have only a style.
        self._places = _places({column for _, cells in self._rows for column in cells})
        self.last_column = max(self._places, default=0)
        self.width = max(self._places.values(), default=-1) + 1
        self._warn_of_odd_cells()

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each row that holds something, with its number. A formula gives its stored result."""
        for number, cells in self._rows:
            row = [""] * (self._places[max(cells)] + 1)
            for column, text in cells.items():
                row[self._places[column]] = text or ""
            yield number, row

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # About styles and extensions, which we only copy.
                yield
        except (LemmatizerError, MemoryError):
            raise
        except Exception as error:  # openpyxl lets through whatever its parsers raise.
            raise DataError(f"the workbook is damaged ({error})", self.name) from error

    def _choose(self, book: "_Book", title: str | None, is_likely: Callable[[Rows], bool]) -> _Tab:
        if title is not None:
            if named := [tab for tab in book.tabs if tab.title.casefold() == title.casefold()]:
                return named[0]
            raise UsageError(f"there is no sheet {title!r}, only {_titles(book.tabs)}", self.name)
        if len(book.tabs) == 1:
            return book.tabs[0]
        samples = {tab: book.sample(tab.part) for tab in book.tabs if tab.is_visible}
        used = [tab for tab, rows in samples.items() if rows]
        used = [tab for tab in used if is_likely(samples[tab])] or used
        if len(used) > 1:
            raise DataError(f"which sheet holds the words ({_titles(used)})? Give --sheet NAME", self.name)
        return (used or book.tabs)[0]

    def _warn_of_odd_cells(self) -> None:
        letter = require_openpyxl().utils.get_column_letter
        empty = [(row, at) for row, cells in self._rows for at, text in cells.items() if text is None]
        if empty:
            others = f" (and {len(empty) - 1:,} more)" if empty[1:] else ""
            self._warn(
                f"the formula in {letter(empty[0][1])}{empty[0][0]}{others} has no stored result, and is "
                "read as empty; open and save the workbook in a spreadsheet program first"
            )
        if self.width < self.last_column:
            row = next(row for row, cells in self._rows if self.last_column in cells)
            self._warn(
                f"{letter(self.last_column)}{row} lies far to the right of the table; "
                "the empty columns before it are passed over"
            )

    def _warn(self, note: str) -> None:
        warnings.warn(f"{self.name}: {note}", InputWarning, stacklevel=1)

    def _check_size(self, size: int) -> None:
        if size > _MOST_BYTES:
            raise DataError("the workbook unpacks to over 300 MB; save the sheet as CSV", self.name)


class _Book:
    """The steps of openpyxl's `load_workbook`, less those that fill in empty cells or lose escapes."""

    def __init__(self, stored: io.BytesIO) -> None:
        require_openpyxl()
        from openpyxl.reader.excel import ExcelReader
        from openpyxl.styles.stylesheet import apply_stylesheet

        self._reader = reader = ExcelReader(stored, read_only=True, data_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)
        self._strings = [*self._shared_strings()]
        self.tabs = [
            _Tab(sheet.name, relation.target, sheet.state == "visible")
            for sheet, relation in reader.parser.find_sheets()
            if relation.target in reader.valid_files and "chartsheet" not in relation.Type
        ]

    def sample(self, part: str) -> Rows:
        rows = islice(self.rows(part), SAMPLE_ROWS)
        return [[text or "" for text in cells.values()] for _, cells in rows]

    def rows(self, part: str) -> Iterator[_SparseRow]:
        from openpyxl.worksheet._reader import WorkSheetParser

        book = self._reader.wb
        parser = WorkSheetParser(
            io.BytesIO(_without_empty_cells(self._reader.archive.read(part))),
            self._strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        parse_cell = parser.parse_cell

        def column_and_text(element: Any) -> tuple[int, str | None] | None:
            cell = parse_cell(element)
            text = _as_text(cell["value"])
            if text or element.find(f"{_NAMESPACE}f") is None:
                return (cell["column"], text) if text else None
            is_stored = element.get("t") == "str" and element.find(f"{_NAMESPACE}v") is not None
            return cell["column"], "" if is_stored else None

        parser.parse_cell = column_and_text
        for number, cells in parser.parse():
            if filled := dict(filter(None, cells)):
                yield number, filled

    def _shared_strings(self) -> Iterator[str]:
        from openpyxl.cell.text import Text
        from openpyxl.xml.constants import SHARED_STRINGS
        from openpyxl.xml.functions import iterparse

        if table := self._reader.package.find(SHARED_STRINGS):
            with self._reader.archive.open(table.PartName[1:]) as source:
                for _, node in iterparse(source):
                    if node.tag == f"{_NAMESPACE}si":
                        yield Text.from_tree(node).content
                        node.clear()


def _without_empty_cells(xml: bytes) -> bytes:
    """Remove empty cells. Formatting whole rows or columns leaves millions, which take minutes to parse."""
    if re.search(rb'<(?:c|row)(?:[/>]| (?!r="))', xml):  # Some are placed only by counting the others.
        return xml
    xml = re.sub(rb"(?:<c [^>]*+(?:(?<=/)>|></c>))++", b"", xml)
    return re.sub(rb"(?:<row [^>]*+(?:(?<=/)>|></row>))++", b"", xml)


def _places(used: set[int]) -> dict[int, int]:
    """Each used column's index in a row: its own, unless a wide gap before it has been closed."""
    places, previous, place = {}, 0, -1
    for column in sorted(used):
        place += 1 if column - previous > _WIDEST_GAP else column - previous
        places[column], previous = place, column
    return places


def _titles(tabs: list[_Tab]) -> str:
    return ", ".join(repr(tab.title) for tab in tabs)


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else unescaped(str(value))
