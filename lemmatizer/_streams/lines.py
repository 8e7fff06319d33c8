"""Plain lines and rows, for lexicons, cost files and gold files."""

from collections.abc import Iterator
from itertools import chain

from lemmatizer._streams import encoding as encodings
from lemmatizer._streams.delimited import best_delimiter, read_records, sample_lines
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean, split_lines

__all__ = ["clean", "read_lines", "read_rows"]

_WORD_HEADINGS = {"word", "words", "wordform", "form", "forms", "token", "tokens", "surface", "term", "lemma"}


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
        from lemmatizer._streams.workbook import Sheet

        yield from Sheet(file, None, _names_words).rows()
        return
    blocks = file.blocks()
    first = next(blocks, (1, ""))
    delimiter = best_delimiter(sample_lines(first[1])) or ("," if file.suffix == ".csv" else "\t")
    for records in read_records(chain([first], blocks), delimiter, file.name):
        for number, text, cells in records:
            if not (number == 1 and text.lower() == f"sep={delimiter}"):
                yield number, cells


def _names_words(rows: list[list[str]]) -> bool:
    """Tells a workbook's table from its sheets of notes."""
    return any(
        sum(map(bool, row)) > 1 and _WORD_HEADINGS & {cell.strip().casefold() for cell in row} for row in rows
    )
