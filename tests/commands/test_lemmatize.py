import gzip
import json

import pynini
import pytest
from click.testing import CliRunner

from lemmatizer import Lemmatizer, lemmatize_file
from lemmatizer._commands import main

URL = "https://example.org/" + "cats" * 50


def lemmatize(*arguments, stdin=""):
    result = CliRunner().invoke(main, ["lemmatize", *map(str, arguments)], stdin, catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


@pytest.mark.parametrize(
    ("arguments", "stdin", "expected"),
    [
        ("-w geese -w Went", "unread\n", "geese\tgoose\nWent\tgo\n"),
        (
            "",
            "geese\n\nsaw\tVBD\nsaw\tn\nmice\t12\n",
            "geese\tgoose\nsaw\tVBD\tsee\nsaw\tn\tsaw\nmice\t12\tmouse\n",
        ),
        ("--to lemmas", "geese\n\nmice", "goose\n\nmouse\n"),
        ("--to lemmas --pos VERB -", "leaves\nleaves\tNOUN\n", "leave\nleaf\n"),
        ("--to jsonl -w geese", "", json.dumps({"word": "geese", "pos": None, "lemma": "goose"}) + "\n"),
        ("--case keep -w Geese", "", "Geese\tGoose\n"),
        ("--engine openfst -w geese", "", "geese\tgoose\n"),
        (
            "--column animal",
            'id,animal,note\n1,geese,"a, b"\n',
            'id,animal,note,lemma\n1,geese,"a, b",goose\n',
        ),
        (
            "--from text --to lemmas",
            "The geese didn't fly, and won’t.\n",
            "the goose do not fly , and will not .\n",
        ),
        ("--from text -w can't", "", "ca\tcan\nn't\tnot\n"),
        ("", "1\tsaw\t_\tVERB\tVBD\t_\t0\troot\t_\t_\n\n", "1\tsaw\tsee\tVERB\tVBD\t_\t0\troot\t_\t_\n\n"),
        ("--to lemmas", f"{URL}\ngeese\n", f"{URL}\ngoose\n"),
        ("", gzip.compress("cafe\u0301s\r\n".encode("utf-16")), "cafés\tcafé\n"),
    ],
    ids=range(13),
)
def test_it_prints_lemmas_and_nothing_else(arguments, stdin, expected):
    assert lemmatize(*arguments.split(), stdin=stdin) == (0, expected, "")


@pytest.mark.parametrize(
    ("arguments", "stdin", "status", "message"),
    [
        ("absent.txt", "", 1, "absent.txt: cannot read: No such file"),
        ("--far absent.far", "geese", 1, "absent.far: No such file"),
        ("", "saw\tVREB\n", 1, "<stdin>:1: unknown part of speech 'VREB'"),
        ("-o absent/out", "geese", 1, "absent/out: No such file"),
        ("--pos VREB", "saw", 2, "unknown part of speech 'VREB'"),
        ("--delimiter ab", "saw", 2, "one character"),
        ("--from conllu --column 1", "saw", 2, "takes no --column"),
        ("--rule plural --pos n", "saw", 2, "takes no --pos"),
    ],
)
def test_a_fault_gets_one_line_and_its_status(arguments, stdin, status, message):
    code, stdout, stderr = lemmatize(*arguments.split(), stdin=stdin)
    assert (code, stdout, stderr.count("\n")) == (status, "", 1)
    assert message in stderr


def test_a_guessed_encoding_is_noted_beside_the_results():
    assert lemmatize(stdin=b"caf\xe9s\n") == (
        0,
        "cafés\tcafé\n",
        "lemmatizer: note: <stdin>: not UTF-8, so read as Windows-1252; if that is wrong, use --encoding\n",
    )


def test_the_output_may_be_the_input_and_survives_a_failure(tmp_path):
    words = tmp_path / "words"
    words.write_text("geese\n" * 30_000)
    assert lemmatize(words, tmp_path / "absent", "-o", words)[0] == 1
    assert lemmatize(words, "-o", words) == (0, "", "")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "words": "geese\tgoose\n" * 30_000
    }


def test_a_lexicon_adds_words(tmp_path):
    (tmp_path / "mine.csv").write_text("glorp,glarp,Past,\n", encoding="utf-16")
    assert lemmatize("--lexicon", tmp_path / "mine.csv", "-w", "glarp") == (0, "glarp\tglorp\n", "")


def test_a_rule_applies_somebody_elses_transducer(tmp_path):
    with pynini.Far(str(tmp_path / "other.far"), "w") as far:
        far["plural"] = pynini.string_map([("", "none"), ("ox", "oxen")])
    arguments = ["--far", tmp_path / "other.far", "--rule", "plural", "--to", "lemmas"]
    assert lemmatize(*arguments, stdin="ox\n\ncat\n") == (0, "oxen\n\ncat\n", "")


def test_python_callers_can_do_the_same_and_tables_share_a_header(tmp_path):
    (tmp_path / "a.csv").write_text("x,word\nleaves,Geese\n")
    (tmp_path / "b.csv").write_text("x,word\nsaw,Mice\n")
    tables = [tmp_path / "a.csv", tmp_path / "b.csv"]
    lemmatize_file(tables, tmp_path / "out.csv", column=2, lemmatizer=Lemmatizer(case="keep"), filename=False)
    assert (tmp_path / "out.csv").read_text() == "x,word,lemma\nleaves,Geese,Goose\nsaw,Mice,Mouse\n"
