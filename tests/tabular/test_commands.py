import json
import shutil
import tomllib

import pytest

from lemmatizer import Transducer, compile_archive
from lemmatizer.workbench import explain, explain_steps

UNIMORPH = """\
ırmak	Irmaklar	N;NOM(PL)
Isparta	ısparta'da	PROPN;LOC

IRMAK	ırmakda	N;LOC;SG;PSS3S
ev kız	ev kızlar	N;PL
il	iller	CLF;LGSPEC1

gel	gelip	V.CVB
o	onu	PRO;ACC;3;SG
"""


@pytest.fixture(scope="module")
def compact(fars, tmp_path_factory):
    copy = shutil.copy(fars["german"], tmp_path_factory.mktemp("compact"))  # so that its parts are reused
    return compile_archive(copy, grammar=fars["german"].parent, compact=True)


def test_explain_names_the_class(german, run, fars):
    words = ("Häuser", "isst", "Baumhäuser", "Zeitungen")
    assert [explain(german, word).readings[0].inflection_class for word in words] == [
        "Haus",
        "",
        "any N",
        "Frau",
    ]
    rows = [
        line.split()
        for line in run("explain", "Häuser", "-n", 1, "--far", fars["german"]).stdout.splitlines()
    ]
    assert ["class", "Haus"] in rows
    assert ["morphemic", "häus^er"] in rows


def test_explain_takes_a_wanted_lemma_with_a_capital(german, turkish):
    explanation = explain(german, "essen", want="Essen")
    assert explanation.wanted.lexical == "Essen+N+Sg"
    assert explain(german, "Essen", want="essen").remedies[0].name in ("word_capitalized", "lemma_rarity")
    assert explain(turkish, "ısparta'da", want="Isparta").wanted.known
    assert explain(german, "Hauss", want="Haus+N+Pl").loss.forms == ("häus^er",)
    assert explain_steps(german, "Apfel+N+Pl").derivations[0].surface == "Äpfel"


def test_evaluate_and_tune_take_any_unimorph_table(run, fars, tmp_path):
    (gold := tmp_path / "tur").write_text(UNIMORPH, encoding="utf-8")
    report = json.loads(run("evaluate", gold, "--far", fars["turkish"], "--json").stdout)
    assert (report["correct"], report["total"]) == (5, 7)
    assert set(report["by_pos"]) == {"NOUN", "PROPN", "VERB", "PRON"}
    assert run("tune", gold, "--far", fars["turkish"], "-o", tmp_path / "costs.toml").exit_code == 0
    assert "guess" in tomllib.loads((tmp_path / "costs.toml").read_text())


@pytest.mark.parametrize("command", ["segment", "check", "stem"])
def test_a_command_that_needs_english_says_so(run, fars, command):
    result = run(command, "-w", "Häuser", "--far", fars["german"])
    assert (result.exit_code, result.stdout) == (1, "")
    assert "need parts that only the English grammar has" in result.stderr


@pytest.mark.parametrize(
    ("rule", "text"), [("lemmatize", "äpfel"), ("analyze", "gesagt"), ("generate", "Haus+N+Pl")]
)
def test_a_compact_archive_converts_as_a_full_one_would(fars, compact, run, tmp_path, rule, text):
    assert run("convert", compact, "--rule", rule, "-o", tmp_path / "a.fst").exit_code == 0
    converted, full = Transducer(tmp_path / "a.fst", token_type="byte"), Transducer(fars["german"], rule)
    assert converted.outputs(text) == full.outputs(text)
    assert len(full.outputs(text)) > 1


def test_info(run, fars):
    said = run("info", "--far", fars["turkish"]).stdout
    assert "classes  4, with 6 cells\ncapitals I → ı, İ → i\n" in said
    assert "suffix edits" not in said


@pytest.mark.parametrize("is_rewritten", [False, True])
def test_a_symbol_that_no_rule_rewrites_has_its_row(make_grammar, run, tmp_path, is_rewritten):
    folder = make_grammar(tmp_path, classes="Milch|N|+Pl|*|*|plural", suffixes="plural|-|{E}n")
    if is_rewritten:
        rules = folder / "grammars" / "spelling.py"
        rule = 'import pynini as p; return {"e": p.cdrewrite(p.cross("{E}", "e"), "", "", SIGMA_STAR)}'
        rules.write_text(rules.read_text().replace("return {}", rule))
    said = run("compile", "--grammar", folder, "--draft").stderr
    assert ("suffixes.tsv:2: no rule rewrites {E}" in said) != is_rewritten
    assert ("lemmatizer: " in said) != is_rewritten
