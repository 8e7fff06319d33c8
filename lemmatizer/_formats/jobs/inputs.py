"""Opens a job's inputs (files, folders, standard input, words on the command line) as streams of batches."""

import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from lemmatizer._formats.batch import Batch, Content, ReadOptions, RowBatch, Word
from lemmatizer._runtime.orthography import Orthography
from lemmatizer._streams import destinations
from lemmatizer._streams.encoding import PDF
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import InputWarning, TextFile, clean
from lemmatizer.errors import DataError, LemmatizerError, MissingDependencyError, UsageError

if TYPE_CHECKING:
    from lemmatizer._streams.workbook import Sheet

_SECONDS_BEFORE_PROGRESS = 0.5
_DOCUMENTS = (".docx", ".epub", ".pdf")
_WEB_PAGES = (".html", ".htm", ".xhtml")
_NO_PROSE = (".opf", ".ncx", ".css", ".js")  # what an unpacked e-book or a saved page has besides its text


@dataclass
class Document:
    """One input, opened. `file` is None for words from the command line."""

    batches: Iterator[Batch]
    file: TextFile | None = None
    sheet: "Sheet | None" = None
    is_extracted: bool = False  # from a .docx, say, of which the text is only a part

    @property
    def path(self) -> StrPath | None:
        return self.file.path if self.file else None

    @property
    def name(self) -> str:
        return self.file.name if self.file else "-w"

    @property
    def came_from_excel(self) -> bool:
        """If so, CSV output gets a byte-order mark, without which Excel does not read it as UTF-8."""
        file = self.file
        return bool(file and (file.bom or self.sheet or file.encoding not in (None, "utf-8")))

    def is_replaced_by(self, output: StrPath | None) -> bool:
        return self.file is not None and destinations.is_same_file(output, self.file.path)

    def words_of(self, batch: Batch, orthography: Orthography) -> list[Word]:
        """The batch's words with their tags and line numbers. Blank rows are left out."""
        name = self.file.name if self.file else None
        rows = [*zip(batch.tagged_words(), batch.line_numbers(), strict=True)]
        if batch.content is Content.TEXTS:
            split = orthography.tokenizer.split
            rows = [((token, None), line) for (text, _), line in rows for token in split(text)]
        return [Word(word, tag, name, line if name else None) for (word, tag), line in rows if word]


@dataclass(frozen=True)
class Inputs:
    files: Sequence[StrPath] = ()
    words: Sequence[str] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    # Those of `files` that were found in a folder. One that cannot be read is named, and the job goes on.
    in_folders: frozenset[StrPath] = frozenset()
    # Gains each such file. Copies of these inputs share it.
    unread: list[StrPath] = field(default_factory=list)
    is_part: bool = False  # of a larger job, which shows the progress

    def with_folders_expanded(self, output: StrPath | None) -> "Inputs":
        """The same inputs, with each folder's files in its place. Earlier results there are left out."""
        given = [path for path in self.files if path != "-" and Path(path).is_dir()]
        if not given:
            return self
        from lemmatizer._formats.jobs.sources import files_in

        files: list[StrPath] = []
        found: set[StrPath] = set()
        seen = {destinations.identity(path) for path in self.files}
        for path in self.files:
            if path not in given:
                files.append(path)
                continue
            for each in files_in(path, output, self._skip):
                identity = destinations.identity(each)
                if identity is None or identity not in seen:  # A link, or a folder within another.
                    seen.add(identity)
                    found.add(each)
                    files.append(each)
        return replace(self, files=files, in_folders=frozenset(found))

    def alone(self, path: StrPath, *, is_part: bool) -> "Inputs":
        """One of the files, read as it would be among the others. If it cannot be, the job fails."""
        options = replace(self.options, detects_text=self.options.detects_text or path in self.in_folders)
        if path in self.in_folders:
            _check_kind(TextFile(path))
        return Inputs([path], (), options, is_part=is_part)

    @contextmanager
    def skipping_if_unreadable(self, path: StrPath | None) -> Iterator[None]:
        try:
            yield
        except (DataError, UsageError, MissingDependencyError) as error:
            if path is None or path not in self.in_folders:
                raise
            self._skip(error, path)

    def check_some_were_read(self) -> None:
        if self.files and not self.words and {*self.unread} >= {*self.files}:
            raise DataError("none of the files could be read")

    def _skip(self, error: LemmatizerError, path: StrPath | None = None) -> None:
        self.unread.append(path or error.file or "")
        cause = error if error.file else f"{path}: {error}"
        warnings.warn(f"skipped {cause}", InputWarning, stacklevel=1)

    @property
    def are_several(self) -> bool:
        """A folder counts as several files, so that the columns do not depend on what is in it."""
        return len(self.files) > 1 or bool(self.in_folders)

    @property
    def is_one_file(self) -> bool:
        return len(self.files) == 1 and not self.words

    def of_any_strings(self) -> "Inputs":
        """The same inputs, for a transducer that need not read English."""
        return replace(self, options=replace(self.options, are_words=False))

    def written_in(self, orthography: Orthography) -> "Inputs":
        return replace(self, options=replace(self.options, orthography=orthography))

    def documents(self, on_read: Callable[[int], None] | None = None) -> Iterator[Document]:
        if self.words:
            yield Document(self._given_words())
        for path in self.files:
            document = None
            with self.skipping_if_unreadable(path):
                document = self._open(path, on_read)
            if document:
                yield replace(document, batches=self._until_unreadable(path, document.batches))
        self.check_some_were_read()

    def _open(self, path: StrPath, on_read: Callable[[int], None] | None) -> Document:
        file, options = TextFile(path, self.options.encoding, on_read), self.options
        if path in self.in_folders:
            options = replace(options, detects_text=True)
            _check_kind(file)
        is_extracted = _extract_text(file, options)
        if is_extracted and options.format is None and not options.names_a_table:
            options = replace(options, format="text")
        return replace(_open(file, options), is_extracted=is_extracted)

    def _until_unreadable(self, path: StrPath, batches: Iterator[Batch]) -> Iterator[Batch]:
        with self.skipping_if_unreadable(path):
            yield from batches

    def progress(self, description: str, output: StrPath | None, *, writes_at_end: bool = False) -> Progress:
        """A progress bar over the bytes read. It is off if the input or the output is the terminal."""
        is_typed = "-" in self.files and sys.stdin is not None and sys.stdin.isatty()
        is_shown = (
            not writes_at_end and output in (None, "-") and sys.stdout is not None and sys.stdout.isatty()
        )
        paths = [Path(path) for path in self.files if path != "-" and Path(path).is_file()]
        total = (
            sum(path.stat().st_size for path in paths)
            if len(paths) == len(self.files) or self.in_folders
            else None
        )
        return Progress(
            description,
            total,
            delay=_SECONDS_BEFORE_PROGRESS,
            enabled=not (is_typed or is_shown or self.is_part),
        )

    def _given_words(self) -> Iterator[Batch]:
        if self.options.format == "text":
            from lemmatizer._formats.readers.text import read_text

            return read_text((f"{word}\n" for word in self.words), "-w", self.options.orthography)
        if self.options.format == "tagged":
            from lemmatizer._formats.readers.tagged_text import read_tagged

            return read_tagged([(1, "\n".join(self.words))], "-w")
        words = [*map(clean, self.words)]
        return iter([RowBatch(words, words, None, range(1, len(words) + 1))])


def inputs_of(
    source: StrPath | Sequence[StrPath],
    format: str | None,
    encoding: str | None,
    column: str | int | None,
    pos_column: str | int | None,
    delimiter: str | None,
    header: bool | None,
    sheet: str | None,
) -> Inputs:
    """From the arguments that the public functions share."""
    options = ReadOptions(
        format=format,
        encoding=encoding,
        column=None if column is None else str(column),
        pos_column=None if pos_column is None else str(pos_column),
        delimiter=delimiter,
        header=header,
        sheet=sheet,
    )
    return Inputs([source] if isinstance(source, str | PathLike) else [*source], (), options)


def _check_kind(file: TextFile) -> None:
    """In a folder, a program or a file of settings is not taken for prose."""
    is_other = destinations.is_other_format(file.path) or file.suffix in _NO_PROSE
    if is_other and file.suffix not in (*_DOCUMENTS, *_WEB_PAGES, ".json") and not file.is_workbook:
        file.peek()  # If it is binary, this says which kind.
        raise DataError(
            f"a {file.suffix} file is read only if you name it, and not as part of a folder", file.name
        )


def _extract_text(file: TextFile, options: ReadOptions) -> bool:
    """If the file is a document, put its text in its place."""
    text = None
    if file.is_workbook or file.start.startswith(PDF) or file.suffix in _DOCUMENTS:
        from lemmatizer._streams.documents import extract_text

        text = extract_text(file)
    elif file.suffix in _WEB_PAGES and options.detects_text:
        from lemmatizer._streams.documents import web_page_text

        text = web_page_text(file)
    if text is not None:
        file.substitute(text)
    return text is not None


def _open(file: TextFile, options: ReadOptions) -> Document:
    """Choose the reader. Readers are imported here, since a word from the command line needs none."""
    if file.is_workbook and options.may_have_columns:
        from lemmatizer._formats.readers.workbook import open_sheet, read_sheet

        sheet = open_sheet(file, options)
        return Document(read_sheet(sheet, options), file, sheet)
    if options.sheet is not None:
        raise UsageError("--sheet is for workbooks, and this is not one", file.name)
    from lemmatizer._formats.readers.detection import read_by_lines

    return Document(read_by_lines(file, options), file)
