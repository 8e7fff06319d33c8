"""A command says when its archive is not what the grammar folder now holds."""

from pathlib import Path

import pytest

from lemmatizer._installation import built_in_grammar

EXPLAIN = ["explain", "hoped", "--far", "english.far"]


@pytest.fixture
def inside(draft, monkeypatch):
    draft.compile()
    monkeypatch.chdir(draft.folder)
    return draft


def test_forgetting_far(inside, run, monkeypatch):
    note = "lemmatizer: note: using the built-in archive, not this folder's grammar; add --far english.far\n"
    for arguments in (["evaluate", "practice.csv"], ["explain", "hoped"], ["lemmatize", "-w", "hoped"]):
        result = run(*arguments)
        assert (result.exit_code, result.stderr) == (0, note)
    assert run(*EXPLAIN).stderr == ""
    assert "for this folder's, add --grammar ." in run("compile", "--set", "unknown=1").stderr
    monkeypatch.chdir(built_in_grammar())
    assert run("explain", "hoped").stderr == ""


def test_an_edited_rule_or_table(inside, run, monkeypatch):
    inside.append("grammars/spelling.py", "# edited\n")
    Path("data/lexicon/more.tsv").write_text("blog\tV\n")
    assert run(*EXPLAIN).stderr == (
        "lemmatizer: note: english.far was compiled before the edits to grammars/spelling.py, "
        "data/lexicon/more.tsv; run `lemmatizer compile --grammar . -o english.far`\n"
    )
    monkeypatch.chdir("..")
    assert (
        "--grammar draft -o draft/english.far"
        in run("analyze", "-w", "a", "--far", "draft/english.far").stderr
    )
    inside.compile()
    assert run("analyze", "-w", "a", "--far", "draft/english.far").stderr == ""


def test_an_edited_cost(inside, run):
    inside.append("data/costs.toml", "# a comment changes nothing\n")
    assert run(*EXPLAIN).stderr == ""
    inside.edit("data/costs.toml", "guess = 9.0", "guess = 4.0")
    assert "edits to data/costs.toml; run" in run(*EXPLAIN).stderr
    assert run(*EXPLAIN, "--costs", "data/costs.toml").stderr == ""
    run("compile", "--grammar", ".", "--set", "guess=1")
    assert run(*EXPLAIN).stderr == ""
