import json
import os
from pathlib import Path

import openpyxl
import pytest

from lemmatizer import count_lemmas, lemmatize_file

BOOKS = {"books/b.txt": "The mice ran.\n", "books/A.txt": "geese\n", "books/more/a.txt": "oxen\n"}


def tree(folder="."):
    return {path.as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_folder_is_read_in_order_without_hidden_files_or_repeats(rows, files):
    hidden = ["books/.notes", "books/.git/x", "books/~$b.docx", "books/Thumbs.db"]
    files(BOOKS | dict.fromkeys(hidden, "unseen\n"))
    Path("books/more/circle").symlink_to("..")
    Path("books/z.txt").symlink_to("b.txt")
    os.mkfifo("books/pipe")
    assert [row[1:] for row in rows("lemmatize", "books")] == [
        ["goose", "books/A.txt"],
        *([lemma, "books/b.txt"] for lemma in ("the", "mouse", "run", ".")),
        ["ox", "books/more/a.txt"],
    ]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("txt", "saw\tNOUN\n", "saw\tNOUN\tsaw\ta.txt\nsaw\tNOUN\tsaw\tb.txt\n"),
        (
            "csv",
            'word;file\nmice;"x\ny"\n',
            'word;file;lemma;file_2\nmice;"x\ny";mouse;a.csv\nmice;"x\ny";mouse;b.csv\n',
        ),
        ("txt", "mice/NNS\n", "mice/NNS\tmouse\ta.txt\nmice/NNS\tmouse\tb.txt\n"),
        (
            "jsonl",
            '{"word":"mice"}\n',
            "".join(f'{{"word":"mice", "lemma": "mouse", "file": "{n}.jsonl"}}\n' for n in "ab"),
        ),
        (
            "conllu",
            "1\tmice" + "\t_" * 8 + "\n\n",
            "".join(f"# file = {n}.conllu\n1\tmice\tmouse" + "\t_" * 7 + "\n\n" for n in "ab"),
        ),
    ],
)
def test_with_several_inputs_each_row_ends_in_its_file(run, files, name, content, expected):
    files({f"a.{name}": content, f"b.{name}": content})
    assert run("lemmatize", f"a.{name}", f"b.{name}").stdout == expected


def test_the_column_of_files_can_be_left_out_or_asked_for(rows, files):
    files({"a.txt": "mice\n", "=b.txt": "geese\n"})
    assert rows("lemmatize", "a.txt") == [["mice", "mouse"]]
    assert rows("lemmatize", "a.txt", "--filename") == [["mice", "mouse", "a.txt"]]
    assert rows("lemmatize", "a.txt", "=b.txt", "--no-filename") == [["mice", "mouse"], ["geese", "goose"]]
    assert rows("lemmatize", "a.txt", "=b.txt", "--to", "lemmas") == [["mouse"], ["goose"]]
    assert json.loads(rows("lemmatize", "a.txt", "=b.txt", "--to", "jsonl")[1][0])["file"] == "=b.txt"
    for name in ("out.csv", "out.tsv", "out.xlsx"):
        lemmatize_file(["a.txt", "=b.txt"], name)
    assert Path("out.csv").read_text().endswith("geese,goose,'=b.txt\n")
    assert Path("out.tsv").read_text().endswith("geese\tgoose\t'=b.txt\n")
    cell = openpyxl.load_workbook("out.xlsx").active["C2"]
    assert (cell.value, cell.data_type) == ("=b.txt", "s")


def test_a_name_that_is_not_utf8_is_escaped(rows, files):
    files({os.fsdecode(b"books/caf\xe9.txt"): "mice\n"})
    assert rows("lemmatize", "books") == [["mice", "mouse", "books/caf\\xe9.txt"]]


def test_an_output_folder_gets_a_file_for_each_input(rows, files, make):
    files(BOOKS | {"books/b.docx": make.docx("Cats"), "books/t.csv": "word\nmice\n"})
    rows("lemmatize", "books", "-o", "out/")
    assert tree("out") == {
        "out/A.txt": b"geese\tgoose\n",
        "out/b.docx.txt": b"Cats\tcat\n",
        "out/b.txt": b"The\tthe\nmice\tmouse\nran\trun\n.\t.\n",
        "out/t.csv": b"word,lemma\nmice,mouse\n",
        "out/more/a.txt": b"oxen\tox\n",
    }


@pytest.mark.parametrize("command", ["count", "forms", "stem"])
def test_inputs_of_one_name_keep_their_folders(rows, files, command):
    files({"x/a.txt": "mice\n", "y/a.txt": "geese\n"})
    rows(command, "x/a.txt", "y/a.txt", "-o", "out/")
    assert {name: b"mice" in data for name, data in tree("out").items()} == {
        "out/x/a.txt.tsv": True,
        "out/y/a.txt.tsv": False,
    }


@pytest.mark.parametrize(
    "arguments",
    [
        ["lemmatize", "books", "-o", "books/"],
        ["lemmatize", "books", "-o", "books/more/"],
        ["lemmatize", "books/b.txt", "-o", "books"],
        ["lemmatize", "books", "-o", "books/b.txt"],
        ["count", "books", "-o", "books/b.txt"],
        ["count", "books/b.txt", "-o", "books/b.txt"],
        ["lemmatize", "clash", "-o", "out/"],
        ["lemmatize", "books", "-o", "linked/"],
        ["lemmatize", "-w", "mice", "-o", "out/"],
    ],
)
def test_no_input_is_overwritten_and_no_two_share_an_output(run, files, arguments):
    files(BOOKS | {"clash/a.md": "mice\n", "clash/A.md.txt": "geese\n", "linked/x": ""})
    Path("linked/b.txt").symlink_to("../books/A.txt")
    before = tree()
    assert run(*arguments).exit_code == 2
    assert tree() == before


@pytest.mark.parametrize("command", ["count", "lemmatize"])
@pytest.mark.parametrize("output", ["books/all.csv", "books/all.xlsx", "books/all.txt", "books/out/"])
def test_results_among_the_inputs_are_not_read_by_the_next_run(rows, files, command, output):
    files(BOOKS)
    expected = rows("count", "books")
    rows(command, "books", "-o", output)
    rows(command, "books", "-o", output)
    assert rows("count", "books") == expected


@pytest.mark.parametrize("output", [[], ["-o", "out/"]])
@pytest.mark.parametrize("command", ["count", "lemmatize"])
def test_an_unreadable_file_is_named_and_the_rest_are_kept(run, files, command, output):
    bad = {"books/0.pdf": b"%PDF-1.4 cut", "books/c.png": b"\x89PNG\r\n", "books/d.xml": "<a>b</a>"}
    files(BOOKS | bad | {"books/e.txt": b"The cats sat down.\n" * 9000 + b"\0"})
    Path("books/gone.txt").symlink_to("nowhere")
    result = run(command, "books", *output)
    assert result.exit_code == 1
    assert all(f"skipped {name}" in result.stderr for name in [*bad, "books/e.txt", "books/gone.txt"])
    written = result.stdout + b"".join(tree("out").values()).decode()
    assert all(lemma in written for lemma in ("goose", "mouse", "ox"))
    assert ("cat" in written) == (command == "lemmatize" and not output)  # Those rows had gone out already.


def test_python_callers_get_a_warning_for_an_unreadable_file(files):
    files({"books/a.txt": "mice\n", "books/b.bin": bytes(99)})
    with pytest.warns(UserWarning, match="skipped books/b.bin"):
        assert [row.lemma for row in count_lemmas("books")] == ["mouse"]


@pytest.mark.parametrize(
    ("name", "message"), [("books/.hidden", "holds no files"), ("books/a.bin", "none of the")]
)
def test_a_folder_with_nothing_to_read_leaves_the_output_alone(run, files, name, message):
    files({name: bytes(99), "out.csv": "old"})
    result = run("count", "books", "-o", "out.csv")
    assert (result.exit_code, Path("out.csv").read_text()) == (1, "old")
    assert message in result.stderr
