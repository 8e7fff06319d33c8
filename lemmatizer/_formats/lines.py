"""Plain lines and rows, for lexicons, cost files and gold files."""

from collections.abc import Iterator
from itertools import chain

from lemmatizer._formats import encoding as encodings
from lemmatizer._formats.delimited import best_delimiter, read_records, sample_lines
from lemmatizer._formats.model import ReadOptions
from lemmatizer._formats.source import StrPath
from lemmatizer._formats.textfile import TextFile, clean, split_lines

__all__ = ["clean", "read_lines", "read_rows"]


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Every line, blank ones too, without its ending and otherwise as written."""
    for _, block in TextFile(path, encoding).blocks():
        yield from split_lines(block)


def read_rows(path: StrPath, encoding: str | None = None) -> Iterator[tuple[int, list[str]]]:
    """The line number and the trimmed, composed cells of each row of a table that is not blank."""
    for number, written in _written_rows(TextFile(path, encoding)):
        if any(cells := [*map(clean, written)]):
            yield number, cells


def _written_rows(file: TextFile) -> Iterator[tuple[int, list[str]]]:
    if file.start.startswith(encodings.ZIP):
        from lemmatizer._formats.workbook import Sheet

        yield from enumerate(Sheet(file, ReadOptions()).rows(), 1)
        return
    blocks = file.blocks()
    first = next(blocks, (1, ""))
    delimiter = best_delimiter(sample_lines(first[1])) or ("," if file.suffix == ".csv" else "\t")
    for records in read_records(chain([first], blocks), delimiter, file.name):
        for number, text, cells in records:
            if not (number == 1 and text.lower() == f"sep={delimiter}"):
                yield number, cells
