"""Reads one sheet of an Excel workbook as a table of words."""

from collections.abc import Iterator

from lemmatizer._formats.batch import Batch, PassThroughBatch, ReadOptions
from lemmatizer._formats.layout.columns import names_a_word_column
from lemmatizer._formats.readers.tables import Table
from lemmatizer._streams.delimited import SAMPLE_ROWS, Record, safe_line
from lemmatizer._streams.textfile import TextFile
from lemmatizer._streams.workbook import Sheet

_BATCH_ROWS = 5000


def open_sheet(file: TextFile, options: ReadOptions) -> Sheet:
    return Sheet(file, options.sheet, lambda rows: names_a_word_column(rows, options))


def read_sheet(sheet: Sheet, options: ReadOptions) -> Iterator[Batch]:
    table = Table("\t", sheet.name, options, sheet.width)
    records: list[Record] = []
    next_line = 1
    for line, row in sheet.rows():
        blank = range(next_line, line)
        if len(blank) > SAMPLE_ROWS or len(records) >= _BATCH_ROWS:
            yield from table.batches(records)
            yield PassThroughBatch([""] * len(blank))
            records = []
        else:
            records += [Record(number, "", [""]) for number in blank]
        records.append(Record(line, safe_line(row, "\t"), row))
        next_line = line + 1
    yield from table.batches(records)
