"""`count_lemmas`: a lemma frequency list, of texts or of lists of words with their counts."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import repeat

from lemmatizer._formats.batch import Batch, Content, HeaderBatch, ReadOptions
from lemmatizer._formats.jobs.headwords import Token
from lemmatizer._formats.jobs.inputs import Document, Inputs, inputs_of
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer
from lemmatizer._formats.jobs.output_folder import write_each_file
from lemmatizer._formats.jobs.sources import COUNT_COLUMNS
from lemmatizer._formats.jobs.tally import LemmaCount, Tally
from lemmatizer._formats.layout.columns import are_sentences
from lemmatizer._formats.layout.count_columns import find_count_column, read_counts
from lemmatizer._formats.readers.books import without_markup
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams import destinations, folders
from lemmatizer._streams.delimited import SAMPLE_ROWS, Integer
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.row_output import Row, check_table_name, row_output
from lemmatizer._streams.workbook import require_openpyxl
from lemmatizer.errors import UsageError

# Numbers are no vocabulary. They are dropped whenever a file's counts have doubled and grown by this much.
_GROWTH_BEFORE_PRUNING = 100_000


def count_lemmas(
    source: StrPath | Sequence[StrPath],
    output: StrPath | None = None,
    *,
    lemmatizer: Lemmatizer | None = None,
    by_pos: bool = False,
    min_count: int = 1,
    pos: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    column: str | int | None = None,
    pos_column: str | int | None = None,
    count_column: str | int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    context: bool = True,
) -> list[LemmaCount]:
    """The lemma frequency list of files and folders, which is also written to `output` if that is given.

    Each row has `lemma`, `pos`, `count`, `files` and `forms`. The keywords are the options of
    `lemmatizer count`; `format` is its `--from`. For a folder as `output`, the lists follow one another.
    """
    inputs = inputs_of(source, format, encoding, column, pos_column, delimiter, header, sheet)
    reader = BatchLemmatizer.of(lemmatizer or Lemmatizer(), pos, context=context)
    asked = None if count_column is None else str(count_column)
    return write_counts(inputs, output, reader, by_pos=by_pos, min_count=min_count, count_column=asked)


def write_counts(
    inputs: Inputs,
    output: StrPath | None,
    reader: BatchLemmatizer,
    *,
    by_pos: bool,
    min_count: int,
    count_column: str | None,
) -> list[LemmaCount]:
    """Nothing is written if `output` is None."""
    if output and folders.is_folder_name(output):
        lists: list[LemmaCount] = []
        job = partial(
            write_counts, reader=reader, by_pos=by_pos, min_count=min_count, count_column=count_column
        )
        write_each_file(inputs, output, lambda _: ".tsv", lambda one, target: lists.extend(job(one, target)))
        return lists
    inputs = replace(inputs, options=replace(inputs.options, detects_text=True, is_for_counting=True))
    inputs = inputs.written_in(reader.orthography).with_folders_expanded(output)
    if output:
        destinations.check_not_input(output, inputs.files)
        destinations.check_folder_exists(output)
        if check_table_name(output) in destinations.WORKBOOKS:
            require_openpyxl()
    tally = Tally(reader, by_pos=by_pos)
    with inputs.progress("Counting", None, writes_at_end=True) as bar:
        for document in inputs.documents(bar.advance):
            counts: Counter[Token] = Counter()
            with inputs.skipping_if_unreadable(document.path):
                _count(document, counts, reader, inputs.options, count_column)
                if document.path not in inputs.unread:
                    tally.add_file(counts)
    rows = [row for row in tally.rows() if row.count >= min_count]
    if output:
        is_ascii = all(row.lemma.isascii() and "".join(row.forms).isascii() for row in rows)
        with row_output(output, needs_bom=lambda: not is_ascii) as write:
            write(_table(rows, by_pos))
    return rows


def _table(rows: list[LemmaCount], by_pos: bool) -> Iterator[Row]:
    yield [name for name in COUNT_COLUMNS if by_pos or name != "pos"]
    for lemma, pos, count, files, forms in rows:
        listed = ", ".join(f"{form} ({own})" for form, own in forms.items())
        yield [lemma, *([pos] if pos else []), Integer(count), Integer(files), listed]


def _count(
    document: Document,
    counts: Counter[Token],
    reader: BatchLemmatizer,
    options: ReadOptions,
    count_column: str | None,
) -> None:
    rows, kept = None, 0
    header: list[str] | None = None
    for batch, choices in reader.in_context(document):
        if isinstance(batch, HeaderBatch):
            header = batch.records[-1].cells
        if batch.content in (Content.TEXT, Content.SENTENCES):
            if count_column not in (None, "0"):
                raise UsageError("--count-column is for lists and tables, and this is text", document.name)
            counts.update(zip(batch.words, choices or reader.choices_alone(batch), strict=True))
        elif any(batch.words):
            rows = rows or _Rows(batch, header, options, count_column, document.name)
            rows.count(batch, reader, counts)
        if len(counts) > 2 * kept + _GROWTH_BEFORE_PRUNING:
            for token in [token for token in counts if not reader.orthography.is_word(token[0])]:
                del counts[token]
            kept = len(counts)


class _Rows:
    """Counts the rows of a list or a table: as a frequency list, as tagged words, or as texts."""

    def __init__(
        self, first: Batch, header: list[str] | None, options: ReadOptions, asked: str | None, file: str
    ) -> None:
        self._file = file
        self._column = None
        are_texts = first.content is Content.TEXTS or are_sentences(
            [*filter(None, first.words[:SAMPLE_ROWS])]
        )
        if asked or not are_texts:
            self._column = find_count_column(first.row_cells(), first.words, header, asked, file)
        is_bare = self._column is None and first.tags is None and options.format not in ("words", "tagged")
        self._are_texts = first.content is Content.TEXTS or is_bare

    def count(self, batch: Batch, reader: BatchLemmatizer, counts: Counter[Token]) -> None:
        weights: Iterable[int] = repeat(1)
        if self._column is not None:
            weights = read_counts(
                batch.row_cells(), batch.words, self._column, self._file, batch.line_numbers()
            )
        if not self._are_texts:
            for token, weight in zip(
                zip(batch.words, reader.choices_alone(batch), strict=True), weights, strict=False
            ):
                counts[token] += weight
        elif self._column is None:
            counts.update(reader.read_text("\n\n".join(map(_as_text, batch.words))))
        else:
            for text, weight in zip(batch.words, weights, strict=False):
                for token in reader.read_text(_as_text(text)):
                    counts[token] += weight


def _as_text(cell: str) -> str:
    return without_markup(cell) if "_" in cell else cell
