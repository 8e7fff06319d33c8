"""Reads CSV, TSV and other delimited tables. Each row is written back as it was, with one more cell."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from lemmatizer._formats.batch import Batch, Content, HeaderBatch, ReadOptions, RowBatch
from lemmatizer._formats.layout.columns import Layout, find_layout, warn_about_layout
from lemmatizer._formats.layout.tag_columns import TagColumn
from lemmatizer._streams import delimited
from lemmatizer._streams.delimited import SAMPLE_ROWS, Record
from lemmatizer._streams.textfile import clean, clean_all, unix_endings
from lemmatizer.errors import DataError


class Table:
    """Turns a table's records into batches, using the layout that it infers from the first of them."""

    def __init__(
        self,
        delimiter: str,
        file: str,
        options: ReadOptions,
        width: int = 0,
        word_in: Callable[[str], str] | None = None,
    ) -> None:
        """`word_in` finds the word in a cell that may hold more."""
        self._word_in = word_in
        self._delimiter = delimiter
        self._file = file
        self._options = options
        self.width = width
        self.layout: Layout | None = None
        self._tags: TagColumn

    def read(self, blocks: Iterable[tuple[int, str]]) -> Iterator[Batch]:
        reader = delimited.RecordReader(self._delimiter, self._file)
        for number, block in blocks:
            if reader.is_between_records and (batch := self._regular_batch(number, block)):
                yield batch
            else:
                yield from self.batches(reader.read(number, block))
        yield from self.batches(reader.finish())

    def batches(self, records: list[Record]) -> Iterator[Batch]:
        if self.layout is None and any(any(map(clean, record.cells)) for record in records):
            start = next(at for at, record in enumerate(records) if any(map(clean, record.cells)))
            if start > SAMPLE_ROWS // 20:  # So many blank rows would crowd the sample.
                yield self._batch(records[:start])
                records = records[start:]
            sample = [[*map(clean, record.cells)] for record in records[:SAMPLE_ROWS]]
            self.layout = find_layout(sample, self._options, self._file, is_table=True)
            self._tags = self.layout.tag_column(self._file)
            warn_about_layout(
                sample, self.layout, self._options, self._file, self._words(self.layout.words_in(sample))
            )
            head = self.layout.head_rows
            widths = [len(row) for row in sample[head:]]
            self.width = self.width or (len(self.layout.header) if self.layout.header else max(widths))
            if head:
                if all(not row[-1] for row in sample[head:]):  # the header may lack a trailing delimiter
                    self.width = max(self.width, min(widths, default=0))
                header = self._padded(records[head - 1])
                yield HeaderBatch([*records[: head - 1], header], self.layout.lemma_name, self._delimiter)
                records = records[head:]
        yield self._batch(records)

    def _regular_batch(self, number: int, block: str) -> Batch | None:
        """The fast path, for a block in which each line is one full row. Otherwise None."""
        if self.layout is None or self._delimiter == " ":
            return None
        text = unix_endings(block).removesuffix("\n")
        rows = text.split("\n")
        lines = range(number, number + len(rows))
        if '"' in text:
            if not (parsed := delimited.even_quoted_rows(rows, self._delimiter, self.width)):
                return None
            batch = self._assemble(rows, lines, lambda index: [row[index] for row in parsed])
            batch.cells = parsed
        elif cells := delimited.even_cells(text, self._delimiter, self.width):
            batch = self._assemble(rows, lines, lambda index: cells[index :: self.width + 1])
        else:
            return None
        return batch if all(batch.words) else None

    def _batch(self, records: list[Record]) -> Batch:
        records = [*map(self._padded, records)]
        rows = [record.text if clean("".join(record.cells)) else "" for record in records]
        lines = [record.line for record in records]
        batch = self._assemble(rows, lines, lambda index: [record.cells[index] for record in records])
        batch.cells = [record.cells for record in records]
        return batch

    def _assemble(
        self, rows: list[str], lines: Sequence[int], column: Callable[[int], list[str]]
    ) -> RowBatch:
        if self.layout is None:
            return RowBatch(rows, rows, None, lines, self._delimiter)
        pos, tags = self.layout.pos, None
        if pos is not None and pos < self.width:
            tags = self._tags.read(clean_all(column(pos)), lines.__getitem__)
        words = self._words(column(self.layout.word)) if self.layout.word < self.width else [""] * len(rows)
        content = Content.TEXTS if self._options.format == "text" else Content.WORDS
        return RowBatch(rows, words, tags, lines, self._delimiter, content=content)

    def _words(self, cells: list[str]) -> list[str]:
        return [*map(self._word_in, cells)] if self._word_in else clean_all(cells)

    def _padded(self, record: Record) -> Record:
        """Every row needs the same width, or its lemma would land in another column."""
        line, text, cells = record
        missing = self.width - len(cells)
        if missing > 0:
            return Record(line, text + self._delimiter * missing, cells + [""] * missing)
        if missing == 0:
            return record
        if clean("".join(cells[self.width :])):
            cause = (
                f"{len(cells)} cells in a table of {self.width}; quote a cell that holds {self._delimiter!r}"
            )
            raise DataError(cause, self._file, line)
        return Record(line, text.rsplit(self._delimiter, -missing)[0], cells[: self.width])
