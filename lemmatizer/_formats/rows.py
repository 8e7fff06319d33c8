"""The batches of a word list or a table, and how each is written back with its lemmas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

from lemmatizer._formats.batch import Batch, Content, paste
from lemmatizer._streams import delimited
from lemmatizer._streams.delimited import Record
from lemmatizer._streams.textfile import clean, unix_endings


@dataclass
class RowBatch(Batch):
    # As they will be written, "" for a blank one.
    rows: list[str]
    words: list[str]
    tags: list[str | None] | None
    lines: Sequence[int]
    delimiter: str | None = None
    # A table's cells, where splitting its rows would not give them.
    cells: list[list[str]] | None = None
    content: Content = Content.WORDS

    def line_numbers(self) -> Sequence[int]:
        return self.lines

    def is_bare(self) -> bool:
        return self.content is Content.WORDS and self.rows == self.words

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        return True

    def fits_tsv(self) -> bool:
        if self.delimiter is None:
            return not delimited.may_be_unsafe_in_tsv("\n".join(self.rows))
        return self.delimiter == "\t"

    def annotated(self, lemmas: list[str]) -> str:
        rows = self.rows
        if not all(rows):
            rows, lemmas = [*filter(None, rows)], [*compress(lemmas, rows)]
        if self.delimiter is None:
            return paste(rows, "\t", lemmas)
        return paste(rows, self.delimiter, delimited.safe_cells(lemmas, self.delimiter))

    def lemma_lines(self, lemmas: list[str]) -> str:
        if self.cells and not "".join(lemmas).isprintable():  # A quoted cell may hold line ends.
            lemmas = [unix_endings(lemma).replace("\n", " ") for lemma in lemmas]
        return super().lemma_lines(lemmas)

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        cells = self.cells or [row.split(self.delimiter or "\t") for row in self.rows]
        return compress(([*row, lemma] for row, lemma in zip(cells, lemmas, strict=True)), self.rows)


class HeadBatch(Batch):
    """Title rows, which pass through, and then the header, which gains the new column's name."""

    def __init__(self, records: list[Record], name: str, delimiter: str | None) -> None:
        self.words = []
        self.tags = None
        self.records = records
        self.name = name
        self.delimiter = delimiter

    def line_numbers(self) -> Sequence[int]:
        return ()

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        return True

    def fits_tsv(self) -> bool:
        return self.delimiter == "\t"

    def titles(self) -> Batch:
        """What is left where the header would repeat that of an earlier file."""
        titles = [record for record in self.records[:-1] if not _declares_delimiter(record)]
        return PassedBatch(
            [title.text for title in titles], [title.cells for title in titles], self.delimiter
        )

    def annotated(self, lemmas: list[str]) -> str:
        rows = "\n".join(record.text for record in self.records if any(map(clean, record.cells)))
        return (self.delimiter or "\t").join([rows, f"{self.name}\n"])

    def lemma_lines(self, lemmas: list[str]) -> str:
        return "\n" * (len(self.records) - 1) + f"{self.name}\n"

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return [*self.titles().table([]), [*self.records[-1].cells, self.name]]


class PassedBatch(Batch):
    """Lines that hold no words, and pass through: a file's settings, say. Blank ones are dropped."""

    def __init__(
        self, lines: list[str], cells: list[list[str]] | None = None, delimiter: str | None = None
    ) -> None:
        self.words = []
        self.tags = None
        self.delimiter = delimiter
        self._lines = lines
        self._cells = cells

    def line_numbers(self) -> Sequence[int]:
        return ()

    def is_bare(self) -> bool:
        return not any(self._lines)

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        return True

    def fits_tsv(self) -> bool:
        return self.delimiter == "\t"

    def annotated(self, lemmas: list[str]) -> str:
        return "".join(f"{line}\n" for line in filter(None, self._lines))

    def lemma_lines(self, lemmas: list[str]) -> str:
        return "\n" * len(self._lines)

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return filter(any, [[line] for line in self._lines] if self._cells is None else self._cells)


def _declares_delimiter(record: Record) -> bool:
    """Excel's `sep=;`, which is false of any other container."""
    return record.line == 1 and record.text[:-1].lower() == "sep=" and not any(record.cells[1:])
