"""Reads a file as lines, or as rows of cells, for lexicons, cost files and gold files."""

from collections.abc import Iterable, Iterator
from itertools import chain

from lemmatizer._streams.delimited import best_delimiter, read_records, sample_lines
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean, split_lines

__all__ = ["clean", "read_lines", "read_rows", "rows_of"]

_WORD_HEADINGS = {"word", "words", "wordform", "form", "forms", "token", "tokens", "surface", "term", "lemma"}


def read_lines(path: StrPath, encoding: str | None = None) -> Iterator[str]:
    """Every line, blank ones too, without its ending and otherwise as written."""
    for _, block in TextFile(path, encoding).blocks():
        yield from split_lines(block)


def read_rows(path: StrPath, encoding: str | None = None) -> Iterator[tuple[int, list[str]]]:
    """The line number and the trimmed, composed cells of each row of a table that is not blank."""
    file = TextFile(path, encoding)
    yield from rows_of(file, file.blocks())


def rows_of(file: TextFile, blocks: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    """As `read_rows`, for a caller that has looked at the blocks already. A workbook needs none."""
    for number, written in _written_rows(file, iter(blocks)):
        if any(cells := [*map(clean, written)]):
            yield number, cells


def _written_rows(file: TextFile, blocks: Iterator[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    if file.is_workbook:
        from lemmatizer._streams.workbook import Sheet

        yield from Sheet(file, None, _names_words).rows()
        return
    first = next(blocks, (1, ""))
    delimiter = best_delimiter(sample_lines(first[1])) or ("," if file.suffix == ".csv" else "\t")
    for records in read_records(chain([first], blocks), delimiter, file.name):
        for number, text, cells in records:
            if not (number == 1 and text.lower() == f"sep={delimiter}"):
                yield number, cells


def _names_words(rows: list[list[str]]) -> bool:
    """Whether a sheet has a heading for words, which tells a workbook's table from its sheets of notes."""
    return any(
        sum(map(bool, row)) > 1 and _WORD_HEADINGS & {cell.strip().casefold() for cell in row} for row in rows
    )
