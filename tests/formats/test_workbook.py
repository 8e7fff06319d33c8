import io
import sys
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference

from lemmatizer._streams.lines import read_rows
from lemmatizer.errors import DataError, MissingDependencyError, UsageError

ROWS = [["Birds"], [], ["id", "word", "pos"], [1, "geese", "NOUN"], [2, "@a<b"], [3, None, None, "=A6*2"]]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        chart = BarChart()
        chart.add_data(Reference(sheet, 1, 1, 1, 1))
        sheet.add_chart(chart)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def members(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def test_a_workbook_gains_a_column_and_nothing_else_changes(convert):
    before = workbook(Words=ROWS)
    after = convert(before, "in.xlsx", output="in.xlsx")
    assert [*openpyxl.load_workbook(io.BytesIO(after))["Words"].values] == [
        ("Birds", None, None, None, None),
        (None,) * 5,
        ("id", "word", "pos", None, "lemma"),
        (1, "geese", "NOUN", None, "GEESE/NOUN"),
        (2, "@a<b", None, None, "@A<B"),
        (3, None, None, "=A6*2", None),
    ]
    assert [name for name, data in members(after).items() if data != members(before)[name]] == [
        "xl/worksheets/sheet2.xml"
    ]


def test_a_workbook_prints_as_a_table(convert):
    data = workbook(Words=[["word", "n"], ["@a", 1.5]])
    assert convert(data, "in.xlsx") == b"word\tn\tlemma\n'@a\t1.5\t'@A\n"
    assert convert(data, "in.xlsx", output="out.csv").decode() == "\ufeffword,n,lemma\n'@a,1.5,'@A\n"


def test_cells_that_we_write_are_text(convert):
    first = convert("=1+1\n007\n", output="out.xlsx")
    sheet = openpyxl.load_workbook(io.BytesIO(convert(first, output="out.xlsx", column="1"))).active
    assert [[(cell.value, cell.data_type) for cell in row] for row in sheet] == [
        [("=1+1", "s")] * 3,
        [("007", "s")] * 3,
    ]


def test_one_of_several_sheets_must_be_named(convert):
    data = workbook(A=[["geese"]], B=[["mice"]])
    with pytest.raises(DataError, match=r"\('A', 'B'\)\? Give --sheet"):
        convert(data)
    with pytest.raises(UsageError, match="no sheet 'C'"):
        convert(data, sheet="C")
    assert convert(data, sheet="b") == b"mice\tMICE\n"


def test_the_only_sheet_with_a_word_column_needs_no_name(convert):
    data = workbook(Notes=[["Read me"]], Data=[["word", "n"], ["mice", 1]])
    assert convert(data) == b"word\tn\tlemma\nmice\t1\tMICE\n"


def test_a_damaged_workbook_gets_a_message(convert):
    with pytest.raises(DataError, match="damaged"):
        convert(workbook(Words=ROWS)[:900])


def test_without_openpyxl_the_message_says_what_to_install(convert, monkeypatch):
    data = workbook(Words=ROWS)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(MissingDependencyError, match="pip install openpyxl"):
        convert(data)


def test_plain_rows_come_from_a_workbook_too(tmp_path):
    (tmp_path / "gold.xlsx").write_bytes(workbook(Gold=[[], [" geese", "goose"]]))
    assert [*read_rows(tmp_path / "gold.xlsx")] == [(2, ["geese", "goose"])]
