"""What a notebook shows of each result."""

import shutil
from xml.etree import ElementTree

import pynini
import pytest

from lemmatizer import Transducer
from lemmatizer.workbench import (
    GoldRow,
    draw_machine,
    draw_word,
    evaluate,
    explain,
    explain_paths,
    explain_steps,
)

MARKUP = '<script>"&'


@pytest.fixture(scope="module")
def shown():
    formatter = pytest.importorskip("IPython.core.formatters").DisplayFormatter()
    return lambda result: formatter.format(result)[0]


def tree(bundle):
    return ElementTree.fromstring(bundle["text/html"].replace("<br>", "\n"))


def rows(bundle):
    return [[cell.text for cell in row] for row in tree(bundle).iter("tr")]


def test_a_score_is_a_table_with_a_short_repr(shown, verbs, practice):
    result = evaluate(verbs, practice, use_pos=False)
    assert shown(result)["text/plain"] == "<Evaluation: 600 of 645 right>"
    assert rows(shown(result))[1] == rows(shown(result.score()))[1] == ["all", "645", "45", "93.02%"]


def test_an_explanation_is_a_table(shown, verbs):
    assert ["morphemic", "hope^ing#", "hop^ing#"] in rows(shown(explain(verbs, "hoping", 2)))
    assert ["e_deletion", "hop^ing#"] in rows(shown(explain_steps(verbs, "hoping", 1)))


def test_markup_in_words_stays_text(shown, english):
    for result in (
        explain(english, MARKUP, want=MARKUP),
        explain_steps(english, MARKUP),
        explain_paths(Transducer(pynini.accep(MARKUP)), MARKUP),
        evaluate(english, [GoldRow(MARKUP, None, "x")]),
    ):
        page = tree(shown(result))
        assert MARKUP in "".join(page.itertext())
        assert page.find(".//script") is None


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_a_drawing_is_a_string_and_shows_as_a_picture(shown, verbs, far):
    for drawing in (draw_word(verbs, "hoping"), draw_machine("e_deletion", far)):
        assert drawing.startswith("digraph {")
        assert ElementTree.fromstring(shown(drawing)["image/svg+xml"]).tag.endswith("svg")


def test_without_graphviz_a_drawing_says_what_to_install(shown, verbs, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ((kind, text),) = shown(draw_word(verbs, "hoping")).items()
    assert kind == "text/plain"
    assert "apt install graphviz" in text
