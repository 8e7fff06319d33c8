"""Every command, on every kind of input, into every kind of output."""

import csv
import gzip
import io
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from lemmatizer import compile_archive, lemmatize_file
from lemmatizer.errors import UsageError

WORDS = ["gesee", "=1+1", "@SUM(A1)"]
COMMANDS = ["lemmatize", "analyze", "generate", "segment", "check", "stem"]
CONLLU = "".join(f"{at}\t{word}\t_\t_\t_\t_\t0\troot\t_\tNote=keep\n" for at, word in enumerate(WORDS, 1))


def workbook():
    book = openpyxl.Workbook()
    for row in [["word", "note"], *([word, "keep"] for word in WORDS)]:
        book.active.append(row)
    for cell in book.active["A"]:
        cell.data_type = "s"
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def table(delimiter):
    rows = [("word", "note"), *((word, "keep") for word in WORDS)]
    return "".join(delimiter.join(row) + "\n" for row in rows).encode()


INPUTS = {
    "list.txt": "\n".join(WORDS).encode(),
    "table.csv": table(","),
    "table.tsv": table("\t"),
    "table.csv.gz": gzip.compress(table(",")),
    "book.xlsx": workbook(),
    "book.xlsm": workbook(),
    "book.xlsx.gz": gzip.compress(workbook()),
    "trees.conllu": CONLLU.encode(),
}

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in INPUTS.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def cells_of(path):
    """As a spreadsheet reads the file, going by its name alone."""
    data, name = path.read_bytes(), path.name
    if name.endswith(".gz"):
        data, name = gzip.decompress(data), name.removesuffix(".gz")
    if name.endswith((".xlsx", ".xlsm")):
        types = zipfile.ZipFile(io.BytesIO(data)).read("[Content_Types].xml")
        assert (b"macroEnabled" in types) == name.endswith(".xlsm")
        sheet = openpyxl.load_workbook(io.BytesIO(data)).active
        assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
        return [[cell or "" for cell in row] for row in sheet.values]
    lines = io.StringIO(data.decode("utf-8-sig"), newline="")
    return [*filter(None, csv.reader(lines, delimiter="," if name.endswith(".csv") else "\t"))]


@pytest.mark.parametrize("output", ["o.csv", "o.tsv", "o.xlsx", "o.xlsm", "o.csv.gz", "o.xlsx.gz"])
@pytest.mark.parametrize("source", INPUTS)
@pytest.mark.parametrize(
    "command", [*COMMANDS[:2], *(pytest.param(name, marks=pytest.mark.slow) for name in COMMANDS[2:])]
)
def test_the_name_decides_the_container_and_text_stays_text(run, folder, command, source, output):
    printed = run(command, source, "-o", "o.txt")
    assert run(command, source, "-o", output).exit_code == printed.exit_code == (command == "check")
    rows = cells_of(folder / output)
    if command != "lemmatize":
        unescaped = [[cell.removeprefix("'") for cell in row if cell] for row in rows]
        assert unescaped == [[*filter(None, row)] for row in cells_of(folder / "o.txt")]
    elif (source, output) != ("trees.conllu", "o.tsv"):
        assert [row[-1].removeprefix("'").upper() for row in rows[-3:]] == [*map(str.upper, WORDS)]
        assert {*map(len, rows)} == {2 if source in ("list.txt", "trees.conllu") else 3}
    # A table that stays in its format keeps its own cells, which may be the user's formulas.
    is_kept = command == "lemmatize" and source.replace("conllu", "tsv").split(".")[1] == output.split(".")[1]
    if "xls" not in output:
        assert not [cell for row in rows for cell in row[-is_kept:] if cell.startswith(("=", "@"))]


@pytest.mark.parametrize("source", INPUTS)
@pytest.mark.parametrize("command", COMMANDS)
def test_an_input_is_replaced_only_by_what_holds_all_of_it(run, folder, command, source):
    result = run(command, source, "-o", f"./{source}")
    if command == "lemmatize" or (source == "list.txt" and command not in ("check", "generate")):
        text = str(cells_of(folder / source))
        assert result.exit_code == 0 and all(word in text for word in WORDS)
        assert text.count("keep") == (0 if source == "list.txt" else 3)
    else:
        assert (result.exit_code, contents(folder)) == (2, INPUTS)


@pytest.mark.parametrize(
    "arguments",
    [
        "lemmatize table.csv --to lemmas -o table.csv",
        "lemmatize list.txt --to jsonl -o list.txt",
        "lemmatize list.txt --from text -o list.txt",
        "lemmatize book.xlsx list.txt -o book.xlsx",
        "lemmatize -w geese --lexicon table.csv -o table.csv",
        "stem -w geese --far list.txt -o list.txt",
        "stem table.csv -o link.csv",
        "evaluate table.csv --errors link.csv",
        "evaluate table.csv --costs list.txt --errors list.txt",
        "evaluate table.csv --against list.txt --errors list.txt",
        "tune table.csv -o list.txt",
        "tune table.csv -o book.xlsx",
        "compile -o list.txt",
        "compile -o table.csv",
        "compile -o link.far",
    ],
)
def test_no_other_way_leads_over_a_users_file(run, folder, arguments):
    for link in ("link.csv", "link.far"):
        (folder / link).symlink_to("table.csv")
    before, result = contents(folder), run(*arguments.split())
    assert (result.exit_code, contents(folder)) == (2, before)
    assert "choose another name" in result.stderr or "cannot be written as" in result.stderr


def test_a_treebanks_own_lemmas_are_not_written_over(run, folder):
    (gold := folder / "gold.conllu").write_text(text := "1\tgeese\tgander\tNOUN\t_\t_\t0\troot\t_\t_\n\n")
    assert (run("lemmatize", gold, "-o", gold).exit_code, gold.read_text()) == (2, text)


@pytest.mark.parametrize("redirection", ["-o table.csv < table.csv", "table.csv >> table.csv"])
def test_an_input_is_known_behind_a_redirection(folder, redirection):
    command = f"'{sys.executable}' -c 'from lemmatizer._commands import main; main()' stem {redirection}"
    assert subprocess.run(command, shell=True, capture_output=True).returncode == 2
    assert contents(folder) == INPUTS


@pytest.mark.parametrize(
    "arguments",
    [
        *(f"{command} list.txt -o o{kind}" for command in COMMANDS for kind in (".ods", ".xls", ".txt.bz2")),
        "lemmatize list.txt -o o.conllu",
        "lemmatize list.txt -o o.srt",
        "lemmatize list.txt -o o.far",
        "lemmatize list.txt --to jsonl -o o.csv",
        "lemmatize list.txt --to lemmas -o o.xlsx",
        "stem list.txt -o o.jsonl",
        "evaluate table.csv --errors o.pdf",
        "tune table.csv -o o.csv",
        "compile -o o.csv",
        "compile -o o.far.gz",
    ],
)
def test_a_name_that_promises_another_format_is_refused(run, folder, arguments):
    assert (run(*arguments.split()).exit_code, contents(folder)) == (2, INPUTS)


def test_a_name_in_jsonl_needs_no_option(run, folder):
    run("lemmatize", "-w", "geese", "-o", "o.jsonl")
    assert json.loads((folder / "o.jsonl").read_text()) == {"word": "geese", "pos": None, "lemma": "goose"}


@pytest.mark.parametrize("name", ["wrong.csv", "wrong.tsv", "wrong.xlsx"])
def test_the_errors_of_an_evaluation_go_the_same_way(run, folder, name):
    (folder / "gold.tsv").write_text("word\tlemma\n=1+1\ttwo\n")
    run("evaluate", "gold.tsv", "--errors", name)
    assert cells_of(folder / name)[1][:3] == ["=1+1" if name.endswith("xlsx") else "'=1+1", "", "two"]


def test_tables_of_several_kinds_become_one(run, folder):
    (folder / "a.csv").write_text("sep=;\nword;n\ngeese;1,5\n")
    (folder / "b.tsv").write_text("More\nword\tn\nmice\t2\n")
    run("lemmatize", "b.tsv", "a.csv", "-o", "o.csv", "--no-filename")
    assert (folder / "o.csv").read_text() == 'More\nword,n,lemma\nmice,2,mouse\ngeese,"1,5",goose\n'
    run("lemmatize", "a.csv", "b.tsv", "-o", "o.csv", "--no-filename")
    assert (folder / "o.csv").read_text() == "sep=;\nword;n;lemma\ngeese;1,5;goose\nMore\nmice;2;mouse\n"


def test_a_long_line_of_text_is_one_cell(run, folder):
    run("lemmatize", "--from", "text", "--to", "lemmas", "-o", "o.csv", input="geese, " * 15_000)
    assert (folder / "o.csv").read_text() == '"' + ("goose , " * 15_000).strip() + '"\n'


def test_python_callers_are_guarded_too(folder):
    with pytest.raises(UsageError, match="would be overwritten"):
        lemmatize_file("table.csv", folder / "table.csv", to="lemmas")
    with pytest.raises(UsageError, match="not an archive"):
        compile_archive("list.txt")
    assert contents(folder) == INPUTS


@pytest.mark.parametrize(
    ("name", "old"), [("a.far", b"damaged"), ("empty", b""), ("cut", b"\x5c\xf3\xb2\x7e")]
)
@pytest.mark.slow
def test_a_damaged_or_empty_archive_is_replaced(run, folder, name, old):
    run("init", "--exercise", "homework")
    (folder / name).write_bytes(old)
    assert run("compile", "--grammar", "homework", "-o", name).exit_code == 0
    assert run("info", "--far", name).exit_code == 0
