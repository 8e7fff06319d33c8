import re
import shutil
from xml.etree import ElementTree

import pynini
import pytest

from lemmatizer import compile_archive
from lemmatizer.errors import MissingDependencyError, UsageError
from lemmatizer.workbench import draw_machine, draw_word, save_drawing


def edges(dot, red=False):
    found = re.findall(r'(\d+) -> (\d+) \[label="(.*?)"(, color)?', dot)
    return [(int(source), label, int(target)) for source, target, label, color in found if color or not red]


def test_e_insertion_is_drawn_with_letter_classes(far):
    dot = draw_machine("e_insertion", far)
    assert [edge for edge in edges(dot) if edge[0] in (0, 4, 5, 6)] == [
        (0, "other", 0),
        (0, "c", 1),
        (0, "s", 2),
        (0, "x z", 3),
        (4, "other", 0),
        (4, "c", 1),
        (4, "s", 2),
        (4, "x z", 3),
        (4, "ε:e", 5),
        (5, "s", 6),
        (6, "#", 0),
    ]
    assert edges(dot, red=True) == [(4, "ε:e", 5)]


def test_a_dense_rule_leaves_out_its_restarts_and_names_its_feature_labels():
    dot = draw_machine("e_insertion")
    assert len(edges(dot)) < 45
    assert "{takes-es}" in dot
    assert "shaded" in dot
    assert "0x" not in dot


def test_a_foreign_fst_is_drawn_with_its_weights(tmp_path):
    fst = (
        pynini.accep(pynini.escape('"\\')) + pynini.cross(pynini.union(*"abcde"), "x") + pynini.accep("", 1.5)
    )
    with pynini.Far(tmp_path / "other.far", "w") as archive:
        archive["rule"] = fst.optimize()
    dot = draw_machine("rule", tmp_path / "other.far")
    assert re.findall(r'\d \[label="(.*?)"[],]', dot) == ["3/1.5", r"\"", r"\\", "[a–e]:x"]


def test_a_large_fst_is_refused_with_alternatives(homework, tmp_path):
    with pytest.raises(UsageError, match=r"too many to draw.*e_insertion"):
        draw_machine("_traced")
    compact = compile_archive(shutil.copy(homework / "english.far", tmp_path), grammar=homework, compact=True)
    with pytest.raises(UsageError, match=r"lemmatize is left out of this archive.*; try --word WORD, "):
        draw_machine("lemmatize", compact)


def test_a_lattice_highlights_the_best_path_and_shares_endings(verbs):
    dot = draw_word(verbs, "hoping", 2)
    assert edges(dot) == [
        (0, "“hope”", 1),
        (0, "“hop”", 2),
        (1, "e_deletion/0", 3),
        (2, "skip_doubling/2", 3),
        (3, "+V+Prog", 4),
    ]
    assert [label for _, label, _ in edges(dot, red=True)] == ["“hope”", "e_deletion/0", "+V+Prog"]


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@pytest.mark.parametrize("word", ['a"];x', "\\n\\N\\", "&amp;<b>", "naïve"])
def test_a_word_stays_text_in_a_picture(english, word, tmp_path):
    save_drawing(draw_word(english, word, 1), tmp_path / "word.svg")
    texts = ElementTree.parse(tmp_path / "word.svg").iterfind(".//{*}text")
    assert any(text.text.startswith(f"{word}: the 1 cheapest") for text in texts)


def test_dot_needs_no_graphviz_and_pictures_say_that_they_do(far, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    dot = draw_machine("doubling", far)
    save_drawing(dot, tmp_path / "rule.dot")
    assert (tmp_path / "rule.dot").read_text(encoding="utf-8") == dot
    with pytest.raises(MissingDependencyError, match="Graphviz"):
        save_drawing(dot, tmp_path / "rule.png")


@pytest.mark.parametrize("token_type", ["byte", "utf8"])
def test_a_letter_is_drawn_whole(write_far, token_type):
    with pynini.default_token_type(token_type):
        fst = pynini.union("ñ", "ó", "語") + pynini.cross("ó", "o") + pynini.cross("", "ı")
    dot = draw_machine("rule", write_far(rule=fst.optimize()))
    assert [label for _, label, _ in edges(dot)] == ["ñ ó 語", "ó:o", "ε:ı"]


def test_symbols_are_drawn_by_name(write_far):
    table = pynini.SymbolTable()
    for symbol in ["<eps>", "sh", "+Pl"]:
        table.add_symbol(symbol)
    fst = pynini.cross(*(pynini.accep(text, token_type=table) for text in ("sh +Pl", "sh")))
    far = write_far(rule=fst.optimize().set_input_symbols(table).set_output_symbols(table))
    assert [label for _, label, _ in edges(draw_machine("rule", far))] == ["sh", "+Pl:ε"]
