import json
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("lines", "options", "lemmas"),
    [
        ('{"id": 1, "word": "mice"}\n\n{"id": 2, "word": null}\n{}\n', [], ["mouse", None, None]),
        ('{"word": "saw", "pos": "NOUN"}\r\n{"word": "saw", "pos": null}', [], ["saw", "see"]),
        ('{"a": "saw", "b": "NN"}\n', ["--column", "a", "--pos-column", "b"], ["saw"]),
        ('{"text": "He saw\\nthe saw."}\n', [], ["he see the saw ."]),
        ('{"a": "Mice ran", "b": "x"}\n', ["--column", "a", "--from", "text"], ["mouse run"]),
        ('{"review": {"body": "caf\\u00e9s"}}\n', ["--column", "review.body"], ["café"]),
        ('{"word": "\\ud800"}\n{"word": 12}\n{"word": NaN}\n', [], ["?", "12", None]),
    ],
)
def test_each_object_gains_a_lemma(run, lines, options, lemmas):
    written = [*map(json.loads, run("lemmatize", *options, input=lines).stdout.splitlines())]
    assert [each.pop("lemma") for each in written] == lemmas
    assert str(written) == str([json.loads(line) for line in lines.splitlines() if line])


def test_objects_keep_their_own_fields_in_any_output(rows, files):
    files({"a.jsonl": '{"word":"mice","lemma":"=old","n":[1.10]}\n'})
    rows("lemmatize", "a.jsonl", "-o", "b.jsonl")
    rows("lemmatize", "a.jsonl", "-o", "b.csv")
    assert Path("b.jsonl").read_text() == '{"word":"mice","lemma":"=old","n":[1.10], "lemma_2": "mouse"}\n'
    assert Path("b.csv").read_text() == "word,lemma,n,lemma_2\nmice,'=old,[1.1],mouse\n"
    assert rows("lemmatize", "a.jsonl", "--to", "lemmas") == [["mouse"]]


def test_a_line_may_hold_a_book(rows):
    assert rows("count", input=json.dumps({"text": "Mice ran. " * 110_000}))[1][:2] == ["mouse", "110000"]


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        ('{"a": "x", "b": "y"}\n', [], "which field holds the words ('a', 'b')"),
        ('{"a": "x"}\n', ["--column", "b"], "no field 'b'; the fields are 'a'"),
        ('{"a": "x"}\n{"a": "y}\n', [], "<stdin>:2: not JSON"),
        ('{"a": ' + "[" * 100_000, [], "too deep"),
        ('{"a": "x"}\n[1]\n', ["--from", "jsonl"], "<stdin>:2: the line is no JSON object"),
        ('{"a": ["x"]}\n', ["--column", "a"], "holds a list"),
    ],
    ids=range(6),
)
def test_errors_name_the_cause(run, lines, options, message):
    result = run("lemmatize", *options, input=lines)
    assert result.exit_code
    assert message in result.stderr
