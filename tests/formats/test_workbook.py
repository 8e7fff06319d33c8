import io
import re
import sys
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font

from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError, MissingDependencyError, UsageError

pytestmark = pytest.mark.filterwarnings("ignore:.*each is taken as one word")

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


def edited(data, changes):
    """`changes` has, for each part, the new content or a pair of old and new."""
    parts = members(data)
    for name, change in changes.items():
        parts[name] = change if isinstance(change, bytes) else parts[name].replace(*change)
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


def sheet_of(rows, after="", strings=()):
    """A workbook whose sheet is this XML, as Excel writes it."""
    xmlns = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = f'<Override PartName="/xl/strings.xml" ContentType="{kind}"/></Types>'
    book = openpyxl.Workbook()
    book.active["A1"].font = Font(bold=True)
    book.save(saved := io.BytesIO())
    items = "".join(f"<si><t>{text}</t></si>" for text in strings)
    sheet = f"<worksheet {xmlns}><sheetData>{rows}</sheetData>{after}</worksheet>"
    return edited(
        saved.getvalue(),
        {
            "xl/worksheets/sheet1.xml": sheet.encode(),
            "xl/strings.xml": f"<sst {xmlns}>{items}</sst>".encode(),
            "[Content_Types].xml": (b"</Types>", listed.encode()),
        },
    )


def text_at(place, text):
    return f'<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>'


def test_a_workbook_gains_a_column_and_nothing_else_changes(convert):
    before = workbook(Words=ROWS)
    with pytest.warns(InputWarning, match="the formula in D6 has no stored result"):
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


def test_rows_come_from_a_workbook_too(tmp_path):
    (tmp_path / "gold.xlsx").write_bytes(workbook(Gold=[[], [" geese", "goose"]]))
    assert [*read_rows(tmp_path / "gold.xlsx")] == [(2, ["geese", "goose"])]


def test_escapes_are_read_and_written(convert):
    rows = "".join(f'<row r="{at + 1}"><c r="A{at + 1}" t="s"><v>{at}</v></c></row>' for at in range(3))
    data = sheet_of(rows, strings=["geese_x000D_", "a_x005F_x000D_b", "x_x0001__xD83D__xDE00_"])
    assert convert(data, to="lemmas").decode() == "GEESE\nA_X000D_B\nX\x01😀\n"
    copy = convert("a_x000D_b\nx\x01y\n", output="out.xlsx", format="words")
    assert b">a_x005F_x000D_b<" in members(copy)["xl/worksheets/sheet1.xml"]
    assert convert(copy, column="1") == b"a_x000D_b\tA_X000D_B\tA_X000D_B\nx\x01y\tX\x01Y\tX\x01Y\n"


def test_empty_styled_cells_are_no_part_of_the_table(convert):
    data = sheet_of(
        f'<row r="1">{text_at("A1", "geese")}<c r="B1" s="1"/><c r="XFD1" s="1"/></row>'
        f'<row r="2">{text_at("A2", "mice")}<c r="C2" s="1"></c></row>'
        '<row r="1048576"><c r="XFD1048576" s="1"/></row>'
    )
    assert convert(data) == b"geese\tGEESE\nmice\tMICE\n"
    assert convert(data, to="lemmas") == b"GEESE\nMICE\n"
    xml = members(copy := convert(data, output="out.xlsx"))["xl/worksheets/sheet1.xml"].decode()
    assert re.findall(r'<c r="(\w+)"', xml) == ["A1", "B1", "XFD1", "A2", "B2", "C2", "XFD1048576"]
    cell = openpyxl.load_workbook(io.BytesIO(copy)).active["B1"]
    assert (cell.value, cell.font.bold) == ("GEESE", True)


def test_cells_with_no_address_are_counted(convert):
    data = sheet_of('<row><c s="1"/><c t="inlineStr"><is><t>geese</t></is></c><c s="1"/><c s="1"/></row>')
    copy = openpyxl.load_workbook(io.BytesIO(convert(data, output="out.xlsx")))
    assert [*copy.active.values] == [(None, "geese", "GEESE", None)]


def test_no_lemma_is_hidden_under_a_merged_cell(convert):
    merged = '<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="D9:F9"/></mergeCells>'
    copy = convert(sheet_of(f'<row r="1">{text_at("A1", "geese")}</row>', merged), output="out.xlsx")
    assert openpyxl.load_workbook(io.BytesIO(copy)).active["D1"].value == "GEESE"


@pytest.mark.filterwarnings("error")
def test_a_formula_is_read_as_its_stored_result_even_an_empty_one(convert):
    cells = '<c r="A1" t="str"><f>C9</f><v>geese</v></c><c r="B1" t="str"><f>""</f><v></v></c>'
    assert convert(sheet_of(f'<row r="1">{cells}</row>')) == b"geese\t\tGEESE\n"


def test_a_stray_cell_costs_nothing_and_no_column_lies_past_the_last(convert):
    places = {1: ("A1", "word"), 2: ("A2", "geese"), 1048576: ("XFD1048576", "x")}
    data = sheet_of("".join(f'<row r="{row}">{text_at(*cell)}</row>' for row, cell in places.items()))
    with pytest.warns(InputWarning, match="XFD1048576 lies far to the right"):
        assert convert(data) == b"word\t\tlemma\ngeese\t\tGEESE\n\tx\t\n"
        with pytest.raises(DataError, match="reaches column XFD"):
            convert(data, output="out.xlsx")
    with pytest.raises(DataError, match="16,384 cells"):
        convert("geese" + ",1" * 16_383, "in.csv", output="out.xlsx")


def test_macros_stay_in_a_workbook_that_can_hold_them(convert):
    link = b'<Relationship Id="m" Type="http://example.org/vbaProject" Target="vbaProject.bin"/>'
    data = edited(
        convert("geese\n", output="out.xlsm"),
        {
            "xl/vbaProject.bin": b"code",
            "xl/_rels/workbook.xml.rels": (b"</Relationships>", link + b"</Relationships>"),
        },
    )
    kept = members(convert(data, "in.xlsm", output="in.xlsm", column="1"))
    assert kept["xl/vbaProject.bin"] == b"code" and b"macroEnabled" in kept["[Content_Types].xml"]
    with pytest.warns(InputWarning, match="cannot hold its macros"):
        without_macros = members(convert(data, "in.xlsm", output="out.xlsx", column="1"))
    assert not re.search("vbaProject|macroEnabled", str(without_macros))
    with pytest.raises(UsageError, match="would be overwritten"):
        convert(data, "in.xlsx", output="in.xlsx", column="1")
