"""Opens a job's inputs (files, standard input, words on the command line) as streams of batches."""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from lemmatizer._formats.batch import Batch, Content, ReadOptions, RowBatch, Word
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean
from lemmatizer.errors import UsageError

if TYPE_CHECKING:
    from lemmatizer._streams.workbook import Sheet

_SECONDS_BEFORE_PROGRESS = 0.5


@dataclass
class Document:
    """One input, opened. `file` is None for words from the command line."""

    batches: Iterator[Batch]
    file: TextFile | None = None
    sheet: "Sheet | None" = None

    @property
    def came_from_excel(self) -> bool:
        """If so, CSV output gets a byte-order mark, without which Excel does not read it as UTF-8."""
        file = self.file
        return bool(file and (file.bom or self.sheet or file.encoding not in (None, "utf-8")))

    def words_of(self, batch: Batch) -> list[Word]:
        """The batch's words with their tags and line numbers. Blank rows are left out."""
        name = self.file.name if self.file else None
        rows = [*zip(batch.tagged_words(), batch.line_numbers(), strict=True)]
        if batch.content is Content.TEXTS:
            from lemmatizer._runtime.context.tokenizer import Tokenizer

            split = Tokenizer().split
            rows = [((token, None), line) for (text, _), line in rows for token in split(text)]
        return [Word(word, tag, name, line if name else None) for (word, tag), line in rows if word]


@dataclass(frozen=True)
class Inputs:
    files: Sequence[StrPath] = ()
    words: Sequence[str] = ()
    options: ReadOptions = field(default_factory=ReadOptions)

    @property
    def is_one_file(self) -> bool:
        return len(self.files) == 1 and not self.words

    def of_any_strings(self) -> "Inputs":
        """The same inputs, for a transducer that need not read English."""
        return replace(self, options=replace(self.options, is_english=False))

    def documents(self, on_read: Callable[[int], None] | None = None) -> Iterator[Document]:
        if self.words:
            yield Document(self._given_words())
        for path in self.files:
            yield _open(TextFile(path, self.options.encoding, on_read), self.options)

    def progress(self, description: str, output: StrPath | None) -> Progress:
        """A progress bar over the bytes read. It is off if the input or the output is the terminal."""
        is_typed = "-" in self.files and sys.stdin is not None and sys.stdin.isatty()
        is_shown = output in (None, "-") and sys.stdout is not None and sys.stdout.isatty()
        paths = [Path(path) for path in self.files if path != "-" and Path(path).is_file()]
        total = sum(path.stat().st_size for path in paths) if len(paths) == len(self.files) else None
        return Progress(
            description, total, delay=_SECONDS_BEFORE_PROGRESS, enabled=not (is_typed or is_shown)
        )

    def _given_words(self) -> Iterator[Batch]:
        if self.options.format == "text":
            from lemmatizer._formats.readers.text import read_text

            return read_text((f"{word}\n" for word in self.words), "-w")
        if self.options.format == "tagged":
            from lemmatizer._formats.readers.tagged_text import read_tagged

            return read_tagged([(1, "\n".join(self.words))], "-w")
        words = [*map(clean, self.words)]
        return iter([RowBatch(words, words, None, range(1, len(words) + 1))])


def _open(file: TextFile, options: ReadOptions) -> Document:
    """Choose the reader. Readers are imported here, since a word from the command line needs none."""
    if file.is_workbook and options.may_have_columns:
        from lemmatizer._formats.readers.workbook import open_sheet, read_sheet

        sheet = open_sheet(file, options)
        return Document(read_sheet(sheet, options), file, sheet)
    if options.sheet is not None:
        raise UsageError("--sheet is for workbooks, and this is not one", file.name)
    if options.format == "text" and not options.names_a_table:
        from lemmatizer._formats.readers.text import read_text

        return Document(read_text(file.pieces(), file.name), file)
    from lemmatizer._formats.readers.detection import read_by_lines

    return Document(read_by_lines(file, options), file)
