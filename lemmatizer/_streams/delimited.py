"""Reads and writes CSV and TSV: delimiter detection, quoted cells, and escaping against formula injection."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from lemmatizer._streams.textfile import MAX_LINE_BYTES, lines_with_endings, split_lines
from lemmatizer.errors import DataError

if TYPE_CHECKING:
    from _csv import Reader

SAMPLE_ROWS = 200
# Ties go to the earlier one. A file that uses tabs or semicolons may well have commas in its cells.
_DELIMITERS = "\t;,|"
_UNIMORPH_POS = r"N|V|V\.[A-Z]+|ADJ|ADP|ADV|ART|AUX|CLF|COMP|CONJ|DET|INTJ|NUM|PART|PRO|PROPN"
# One cell between commas, whose semicolons are no delimiters: go,went,V;PST.
_UNIMORPH_CELL = re.compile(rf'(?:^|,) *"?(?:{_UNIMORPH_POS});(?:[A-Z\d.;+/(){{}}]|non)+"? *(?:,|$)')
_FORMULA_STARTS = tuple("=+-@\t\r＝＋－＠")
_UNSAFE_IN_TSV = re.compile(r'^["=＝]|^[-+@＋－＠].*\w|[\t\r\n]')


class Integer(str):
    """A cell that a workbook is to hold as a number, so that it can be sorted and summed."""


class Record(NamedTuple):
    """One row of a table: its line number, its text as written, and its cells."""

    line: int
    text: str
    cells: list[str]


def sample_lines(block: str) -> list[str]:
    return [*islice(filter(str.strip, split_lines(block)), SAMPLE_ROWS)]


def sample_cells(lines: list[str], delimiter: str) -> list[list[str]]:
    """Split lines into cells roughly, without failing on lines that are no table at all."""
    if delimiter == "\t":
        return [line.split("\t") for line in lines]
    return [*_reader(lines, delimiter)]


def regularity(rows: list[list[str]]) -> float:
    """The share of rows that have the commonest number of cells, given that it is two or more."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values()) / len(rows) if widths else 0


def best_delimiter(lines: list[str]) -> str | None:
    """The delimiter that gives the most rows the same number of cells, unless a `sep=` line declares one."""
    if lines and (declared := re.fullmatch("(?i)sep=([,;:|\t])", lines[0])):
        return declared[1]
    # Comments say nothing about the table below them.
    lines = [line for line in lines if not line.startswith("# ")] or lines
    scores = {delimiter: regularity(sample_cells(lines, delimiter)) for delimiter in _DELIMITERS}
    if scores[","] and sum(map(bool, map(_UNIMORPH_CELL.search, lines))) >= len(lines) / 2:
        scores[";"] = 0
    best = max(scores, key=scores.__getitem__)
    if scores[best] < 1 and sum("\t" in line.strip() for line in lines) > len(lines) / 2:
        return "\t"
    return best if scores[best] else None


def line_of_broken_cell(text: str) -> int | None:
    """Among tab-separated lines, the index of the first that ends inside a quoted cell."""
    if '"' not in text or "\t" not in text:
        return None
    found = re.search(r'(?m)"(?<![^\t\n]")(?:[^"\t\n]|"")++\n(?:[^"\t]|"")*+"(?:\t|$)', text)
    return text.count("\n", 0, found.start()) if found else None


def even_cells(text: str, delimiter: str, width: int) -> list[str] | None:
    """If all lines of `text` have `width` cells, a list whose [i :: width + 1] is column i."""
    cells = text.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    ends = text.count("\n")
    is_even = len(cells) == ends * (width + 1) + width and cells[width :: width + 1].count("\n") == ends
    return cells if is_even else None


def even_quoted_rows(lines: list[str], delimiter: str, width: int) -> list[list[str]] | None:
    """The cells of each line, if each is a well-formed record of `width` cells."""
    try:
        rows = [*_reader(lines, delimiter, strict=True)]
    except csv.Error:
        return None
    return rows if len(rows) == len(lines) and {*map(len, rows)} == {width} else None


class RecordReader:
    """Reads blocks of whole lines into records. A quoted cell may run on into the next block."""

    def __init__(self, delimiter: str, file: str) -> None:
        self._delimiter = delimiter
        self._file = file
        self._waiting = ""
        self._waiting_line = 1

    @property
    def is_between_records(self) -> bool:
        return not self._waiting

    def read(self, number: int, block: str, *, final: bool = False) -> list[Record]:
        if self._waiting:
            number, block, self._waiting = self._waiting_line, self._waiting + block, ""
        lines = lines_with_endings(block)
        records, at = [], 0
        while at < len(lines):
            record = self._record(lines, at, number + at, final or len(block) > 2 * MAX_LINE_BYTES)
            if record is None:
                self._waiting, self._waiting_line = "".join(lines[at:]), number + at
                break
            cells, length = record
            records.append(Record(number + at, "".join(lines[at : at + length]).rstrip("\r\n"), cells))
            at += length
        return records

    def finish(self) -> list[Record]:
        return self.read(0, "", final=True)

    def _record(self, lines: list[str], at: int, number: int, final: bool) -> tuple[list[str], int] | None:
        """The cells of the record at `lines[at]` and how many lines it takes, or None if it needs more."""
        line = lines[at].rstrip("\r\n")
        if self._delimiter == " ":
            return _spaced_cells(line), 1
        unquoted = line.split(self._delimiter)
        # Corpus tools write tab-separated files with no quoting, in which " is a token like any other.
        is_tabbed = self._delimiter == "\t"
        if '"' not in line or (is_tabbed and '"' in unquoted):
            return unquoted, 1
        alone = _reader([line.rstrip(" "), ""], self._delimiter)
        cells = next(alone, [""])
        if alone.line_num == 1 and not is_tabbed:
            return cells, 1
        rest = (lines[index] for index in range(at, len(lines)))
        reader = _reader(chain(rest, [""]), self._delimiter, strict=True)
        try:
            return next(reader), reader.line_num
        except csv.Error:
            if at + reader.line_num > len(lines) and not final:
                return None
        if is_tabbed:
            return unquoted, 1
        raise DataError('a quote is not closed; inside a quoted cell, write "" for "', self._file, number)


def _spaced_cells(line: str) -> list[str]:
    """R quotes such cells, but in a frequency list a quote is a token like any other."""
    line = line.strip(" ")
    if '"' in line:
        with suppress(csv.Error):
            return next(_reader([line], " ", strict=True))
    return re.split(" +", line)


def read_records(blocks: Iterable[tuple[int, str]], delimiter: str, file: str) -> Iterator[list[Record]]:
    reader = RecordReader(delimiter, file)
    for number, block in blocks:
        yield reader.read(number, block)
    yield reader.finish()


def _reader(lines: Iterable[str], delimiter: str, strict: bool = False) -> "Reader":
    if csv.field_size_limit() < 4 * MAX_LINE_BYTES:
        csv.field_size_limit(4 * MAX_LINE_BYTES)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def safe_cell(text: str, delimiter: str) -> str:
    """`text` as a cell that a spreadsheet will not run as a formula."""
    if text.startswith(_FORMULA_STARTS) and not re.fullmatch(r"[-+]?[0-9.]*", text):
        text = f"'{text}"
    # A spreadsheet may split at another delimiter than ours, and find a formula after it.
    if delimiter in text or re.search('["\r\n]|[,;\t][-=+@]', text):
        return _quoted(text)
    return text


def safe_cells(texts: list[str], delimiter: str) -> list[str]:
    joined = "".join(texts)
    if not any(character in joined for character in (*_FORMULA_STARTS, delimiter, '"', "\n")):
        return texts
    return [text if text.isalnum() else safe_cell(text, delimiter) for text in texts]


def safe_line(cells: Sequence[str], delimiter: str) -> str:
    return delimiter.join(safe_cells([*cells], delimiter))


def tab_line(cells: Sequence[str]) -> str:
    """For a pipe or a unquoted text file: a cell is quoted only if it would otherwise break the row."""
    if "".join(cells).isprintable():
        return "\t".join(cells)
    return "\t".join(_quoted(cell) if re.search("[\t\r\n]", cell) else cell for cell in cells)


def safe_tab_line(cells: Sequence[str]) -> str:
    """A TSV line. Programs read TSV too, so only what a spreadsheet would run or misread is escaped."""
    if "".join(cells).isalnum():
        return "\t".join(cells)
    return "\t".join(safe_cell(cell, "\t") if _UNSAFE_IN_TSV.search(cell) else cell for cell in cells)


def may_be_unsafe_in_tsv(text: str) -> bool:
    """False if `safe_tab_line` would change none of these lines. Far quicker than trying."""
    characters = [
        character for character in (*_FORMULA_STARTS, '"') if character != "\t" and character in text
    ]
    return any(
        text[0] == character or f"\n{character}" in text or f"\t{character}" in text
        for character in characters
    )


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
