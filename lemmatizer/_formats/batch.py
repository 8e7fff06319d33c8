"""The types that readers and jobs share: the options for reading, and the batches that a reader yields.

A `Batch` is a block of input with its words and tags, and knows how to write itself back with their lemmas.
The batches of word lists and tables are here; other formats subclass `Batch` in their readers.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import compress
from typing import NamedTuple

from lemmatizer._runtime.orthography import ENGLISH, Orthography
from lemmatizer._streams import delimited
from lemmatizer._streams.delimited import Record
from lemmatizer._streams.textfile import clean, unix_endings
from lemmatizer.errors import UsageError

FORMATS = ("words", "table", "conllu", "text", "tagged", "subtitles", "hunspell", "anki", "jsonl")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user has said about the input. Whatever is None is worked out from the file."""

    format: str | None = None
    encoding: str | None = None
    column: str | None = None
    pos_column: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | None = None
    # False for a user's own transducer, which takes any strings, and takes them as they are written.
    are_words: bool = True
    orthography: Orthography = ENGLISH
    # Whether a file that looks like prose is running text. Otherwise it is a word list, with a warning.
    detects_text: bool = False
    # Whether to leave out what the author did not write as words: see readers/books.py.
    is_for_counting: bool = False

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise UsageError(f"unknown format {self.format!r}; use one of {', '.join(FORMATS)}")
        if self.delimiter in ("tab", "\\t"):
            object.__setattr__(self, "delimiter", "\t")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise UsageError(f"the delimiter must be one character, or 'tab'; got {self.delimiter!r}")
        if self.format == "text" and self.pos_column not in (None, "0"):
            raise UsageError("--from text takes no --pos-column: a cell of text has many words")
        if not self.may_have_columns and (self.names_a_table or self.pos_column):
            raise UsageError(f"--from {self.format} takes no --column, --pos-column or --delimiter")

    @property
    def respells(self) -> bool:
        """Whether it is a batch's `spellings` that are lemmatized, and not its `words`."""
        return self.are_words and self.orthography.respells_treebanks

    @property
    def may_have_columns(self) -> bool:
        return self.format in (None, "words", "table", "anki", "text", "jsonl")

    @property
    def names_a_table(self) -> bool:
        return self.format == "table" or self.column is not None or self.delimiter is not None


class Word(NamedTuple):
    """A word with its tag and its place in the input."""

    text: str
    pos: str | None
    # Both None for a word from the command line.
    file: str | None
    line: int | None


class Content(Enum):
    """How the words of a batch relate to each other, which decides whether context is used."""

    WORDS = "each stands alone"
    TEXT = 'tokens of running text, with "" at each line end'
    SENTENCES = 'a treebank\'s words, with "" after each sentence'
    TEXTS = "each is a text of its own"


class Batch:
    """A block of input. It is held by column, since an object for each row would take longer than its lemma.

    `words` has "" for a row with no word in it. Each format says how its lemmas are written back.
    """

    words: list[str]
    tags: list[str | None] | None
    # The cell separator of a batch that `annotated` writes as a delimited table.
    delimiter: str | None = None
    # The file extensions of the batch's own format, where only input in that format can be written so.
    suffixes: tuple[str, ...] = ()
    # Whether the output keeps the input's encoding, rather than being UTF-8.
    keeps_encoding = False
    # Whether `annotated` writes JSON Lines.
    is_json = False
    content = Content.WORDS

    def line_numbers(self) -> Sequence[int]:
        raise NotImplementedError

    def spellings(self) -> list[str]:
        """The words to lemmatize. They differ from `words` where a format corrects or normalizes them."""
        return self.words

    def places(self) -> Sequence[int]:
        """The indices of the `words` that are text, rather than markup or comments."""
        return range(len(self.words))

    def is_bare(self) -> bool:
        """Whether the input holds nothing but these words."""
        return False

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        """Whether `annotated` (or with `as_cells`, `table`) loses nothing, and so may replace the input."""
        return False

    def fits_tsv(self) -> bool:
        """Whether `annotated` gives a safe tab-separated file as it stands."""
        return False

    def annotated(self, lemmas: list[str]) -> str:
        """The input with its lemmas, as text."""
        raise NotImplementedError

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        """The same, with the name of the file as a last cell."""
        return self.annotated(lemmas).replace("\n", f"\t{delimited.tab_line([file])}\n")

    def lemma_lines(self, lemmas: list[str]) -> str:
        """The lemmas alone, with a line for each line of input."""
        return "\n".join(lemmas) + "\n" if lemmas else ""

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        """The input with its lemmas, as cells."""
        return ([word, lemma] for word, lemma in zip(self.words, lemmas, strict=True) if word)

    def table_with_file(self, lemmas: list[str], file: str) -> Iterable[list[str]]:
        """A row of one cell has no lemma, and gets an empty one."""
        return ([*row, *[""] * (2 - len(row)), file] for row in self.table(lemmas))

    def row_cells(self) -> list[list[str]]:
        """For each of `words`, the cells of its row, among which may be its count."""
        return [[] for _ in self.words]

    def tagged_words(self, default: str | None = None) -> Iterator[tuple[str, str | None]]:
        tags = self.tags or [None] * len(self.words)
        return ((word, tag or default) for word, tag in zip(self.words, tags, strict=True))


def unused_name(name: str, names: Iterable[str]) -> str:
    """For a new column: `lemma`, or `lemma_2` if that is taken."""
    taken = {each.casefold() for each in names}
    numbered = (f"{name}_{number}" for number in range(2, len(taken) + 2))
    return name if name not in taken else next(each for each in numbered if each not in taken)


def paste(left: list[str], separator: str, right: list[str]) -> str:
    """Join two columns into lines, like Unix `paste`, in a third of the time of formatting each line."""
    parts = ["", separator, "", "\n"] * len(left)
    parts[0::4] = left
    parts[2::4] = right
    return "".join(parts)


@dataclass
class RowBatch(Batch):
    """Rows of a word list or a table."""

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

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        if self.delimiter is None:
            return super().annotated_with_file(lemmas, file)
        end = self.delimiter + delimited.safe_cell(file, self.delimiter)
        cells = delimited.safe_cells([*compress(lemmas, self.rows)], self.delimiter)
        return paste([*filter(None, self.rows)], self.delimiter, [cell + end for cell in cells])

    def row_cells(self) -> list[list[str]]:
        """Of `ice creams 12`, they are what comes before the word, the word, and what follows it."""
        if self.cells:
            return self.cells
        return [
            row.split(self.delimiter or "\t")
            if self.delimiter or "\t" in row
            else [*filter(None, row.partition(word or " "))]
            for row, word in zip(self.rows, self.words, strict=True)
        ]

    def lemma_lines(self, lemmas: list[str]) -> str:
        if self.cells and not "".join(lemmas).isprintable():  # A quoted cell may hold line ends.
            lemmas = [unix_endings(lemma).replace("\n", " ") for lemma in lemmas]
        return super().lemma_lines(lemmas)

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        cells = self.cells or [row.split(self.delimiter or "\t") for row in self.rows]
        return compress(([*row, lemma] for row, lemma in zip(cells, lemmas, strict=True)), self.rows)


class HeaderBatch(Batch):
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
        """The title rows alone, for when the header would repeat that of an earlier file."""
        titles = [record for record in self.records[:-1] if not _declares_delimiter(record)]
        return PassThroughBatch(
            [title.text for title in titles], [title.cells for title in titles], self.delimiter
        )

    def annotated(self, lemmas: list[str]) -> str:
        rows = "\n".join(record.text for record in self.records if any(map(clean, record.cells)))
        return (self.delimiter or "\t").join([rows, f"{self.name}\n"])

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        return (self.delimiter or "\t").join([self.annotated(lemmas)[:-1], f"{self._file_column()}\n"])

    def table_with_file(self, lemmas: list[str], file: str) -> Iterable[list[str]]:
        *titles, header = self.table(lemmas)
        return [*titles, [*header, self._file_column()]]

    def _file_column(self) -> str:
        return unused_name("file", self.records[-1].cells)

    def lemma_lines(self, lemmas: list[str]) -> str:
        return "\n" * (len(self.records) - 1) + f"{self.name}\n"

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return [*self.titles().table([]), [*self.records[-1].cells, self.name]]


class PassThroughBatch(Batch):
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

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        return self.annotated(lemmas)

    def table_with_file(self, lemmas: list[str], file: str) -> Iterable[list[str]]:
        return self.table(lemmas)

    def lemma_lines(self, lemmas: list[str]) -> str:
        return "\n" * len(self._lines)

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return filter(any, [[line] for line in self._lines] if self._cells is None else self._cells)


def _declares_delimiter(record: Record) -> bool:
    """Whether it is Excel's `sep=;` line, which would be wrong in output of any other format."""
    return record.line == 1 and record.text[:-1].lower() == "sep=" and not any(record.cells[1:])
