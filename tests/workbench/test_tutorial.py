"""The pages that teach, and the exercises that they set, done as a student would."""

import json
import re
import shutil
from pathlib import Path

import pytest

from build_support.tutorial_notebook import NOTEBOOK, PAGE, notebook
from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.workbench import evaluate, init, read_gold

DOCS = Path(__file__).parents[2] / "docs"
ANSWERS = Path(__file__).parent / "answers"


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_tutorial_prints_what_it_shows(follow):
    follow(page := DOCS / "tutorial.md")
    pictures = set(re.findall(r"\]\(images/(.*)\)", page.read_text(encoding="utf-8")))
    assert {path.name for path in Path().glob("*.svg")} == pictures
    assert all((DOCS / "images" / name).is_file() for name in pictures)


def test_the_notebook_is_made_from_the_page():
    made = notebook(PAGE.read_text(encoding="utf-8"))
    assert NOTEBOOK.read_text(encoding="utf-8") == made, "run `python -m build_support.tutorial_notebook`"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_notebook_runs_and_prints_what_the_page_shows(tmp_path):
    import nbformat
    from nbclient import NotebookClient

    (tmp_path / "lemmatizer.py").write_text("raise SystemExit('not the package')")
    book = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(book)
    NotebookClient(book, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    cells = [cell for cell in book.cells if cell.cell_type == "code"]

    # A shell command that fails does not stop a notebook, so each is held to the page.
    steps = re.findall(r"(?ms)^\$ lemmatizer [^\n]*\n(.*?)(?=^\$ |^```)", PAGE.read_text(encoding="utf-8"))
    for cell, shown in zip([cell for cell in cells if cell.source.startswith("!")], steps, strict=True):
        printed = "".join(output.text for output in cell.outputs).splitlines()
        lines = {line for line in shown.splitlines() if line != "..."}
        assert lines <= {line.rstrip() for line in printed}, cell.source
        assert {line for line in printed if line.startswith(("lemmatizer: ", "Error"))} <= lines, cell.source

    results = [output.data for cell in cells for output in cell.outputs if "data" in output]
    *pictures, score, explanation, lattice, rewritten = results
    assert ["<svg" in each["image/svg+xml"] for each in (*pictures, lattice)] == [True] * 4
    assert "97.21%</td>" in score["text/html"]
    assert "frolic+V+Past</td>" in explanation["text/html"]
    assert rewritten["text/plain"] == "'panick^ed#'"


def test_the_page_on_other_languages_prints_what_it_shows(follow):
    follow(DOCS / "languages.md")
    german = Lemmatizer("../german/german.far")
    assert [german.generate(each) for each in ("gehen+V+Past", "Haus+N+Pl")] == [["ging"], ["Häuser"]]


@pytest.mark.filterwarnings("error::lemmatizer.errors.GrammarWarning")
@pytest.mark.parametrize("language", ["english", "turkish"])
@pytest.mark.slow
def test_the_tasks_take_rules_and_can_be_done(follow, run, language):
    init(".", exercise=True, language=language)
    (practice,) = Path().glob("practice.*")
    tasks = [*sorted(Path("tasks").iterdir()), ANSWERS / f"{language}.tsv"]
    given = Lemmatizer(compile_archive("given.far", grammar="."))
    # No path has the right lemma, so no costs could choose it.
    assert {outcome.rank for task in tasks for outcome in evaluate(given, read_gold(task)).outcomes} == {None}

    follow(ANSWERS / f"{language}.md")
    gold = [argument for file in (practice, *tasks) for argument in ("--gold", file)]
    report = json.loads(run("grade", ".", "--no-pos", *gold).stdout)
    on_practice, *on_tasks = (score["accuracy"] for score in report["by_file"].values())
    assert (report["error"], report["warnings"], on_tasks) == (None, [], [1] * len(tasks))
    assert on_practice > 0.9
