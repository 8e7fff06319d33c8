"""A workbook's sheet, as a table of words."""

from collections.abc import Iterator
from itertools import islice

from lemmatizer._formats.batch import Batch, ReadOptions
from lemmatizer._formats.layout import names_a_word_column
from lemmatizer._formats.tables import Table
from lemmatizer._streams.delimited import Record, safe_line
from lemmatizer._streams.textfile import TextFile
from lemmatizer._streams.workbook import Sheet

_BATCH_ROWS = 5000


def open_sheet(file: TextFile, options: ReadOptions) -> Sheet:
    return Sheet(file, options.sheet, lambda rows: names_a_word_column(rows, options))


def read_sheet(sheet: Sheet, options: ReadOptions) -> Iterator[Batch]:
    table = Table("\t", sheet.name, options, sheet.width)
    records = (
        Record(line, safe_line(row or [""], "\t"), row or [""]) for line, row in enumerate(sheet.rows(), 1)
    )
    while some := [*islice(records, _BATCH_ROWS)]:
        yield from table.batches(some)
