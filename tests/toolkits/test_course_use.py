"""A foma analyzer and a Pynini one, run both ways, scored and drawn as they are."""

import json

import pynini
import pytest

from lemmatizer import Transducer
from lemmatizer._workbench.scoring.analyses import lemma_of
from lemmatizer.errors import ArchiveError, MissingDependencyError
from lemmatizer.workbench import GoldRow, draw_machine, evaluate

TESTS = """\
Config:
  hfst: {Gen: nouns.foma}
Tests:
  Noun - fox:
    fox+N+Sg: fox
    fox+N+Pl: [foxes, ~foxs]
    cat+V+Past:
"""


@pytest.fixture
def solution():
    known = pynini.string_map([("aahed", "aah"), ("gave", "give")]) + pynini.cross("", "+Known")
    stem = pynini.union(*"abcdefghijklmnopqrstuvwxyz").plus
    return known | stem + pynini.cross("ed", "+Guess") + pynini.accep("", weight=0.1)


@pytest.mark.parametrize("engine", ["auto", "openfst"])
def test_an_fst_in_memory(solution, engine):
    transducer = Transducer(solution, engine=engine)
    assert transducer.outputs("aahed") == [("aah+Known", 0), ("aah+Guess", 0.1)]
    assert transducer.outputs("aahed", 1) == [("aah+Known", 0)]
    assert transducer.outputs("x") == []
    assert transducer.generator().apply("give+Known") == "gave"
    assert transducer.inverse().analyzer() is transducer
    assert Transducer(pynini.cross("é", "é[Noun]"), engine=engine).inverse().apply("é[Noun]") == "é"
    assert "b:a" in draw_machine(Transducer(pynini.cross("a", "b").optimize()).inverse())


def test_infinitely_many_outputs_are_cut_off(run, write_far):
    far = write_far(rule="a" + pynini.cross("", pynini.union("b", "c")).star | "z")
    result = run("apply", far, "-w", "a", "-w", "z")
    lines = result.stdout.splitlines()
    assert (lines[:3], lines[100:]) == (["a\ta\t0", "a\tab\t0", "a\tac\t0"], ["z\tz\t0"])
    assert "'a' has infinitely many outputs" in result.stderr
    assert len(run("apply", far, "-w", "a", "-n", 150).stdout.splitlines()) == 150


def test_a_foma_script_both_ways(script, run):
    wrong_way = run("apply", script, "-w", "spies")
    assert wrong_way.stdout == "spies\t+?\tinf\n"
    assert "add --inverse" in wrong_way.stderr
    assert run("apply", script, "--inverse", input="spies\nice creams\nspies\n").stdout == (
        "spies\tspy+N+Pl\t0\nspies\tspy+V+Sg\t0\nice creams\tice cream+N+Pl\t0\n"
        "spies\tspy+N+Pl\t0\nspies\tspy+V+Sg\t0\n"
    )
    assert run("analyze", "--far", script, "-w", "spied").stdout == "spied\tspy+V+Past\t0.00\n\n"
    assert run("generate", "--far", script, "-w", "fox+N+Pl").stdout == "fox+N+Pl\tfoxes\t0.00\n"
    assert run("apply", script, "--rule", "EInsertion", "-w", "öx^s").stdout == "öx^s\töxe^s\t0\n"
    assert "letter case counts" in run("analyze", "--far", script, "-w", "Cats").stderr
    assert "as a generator does" in run("lemmatize", "--far", script, "-w", "cats").stderr
    assert "+Pl:s" in run("draw", "--far", script).stdout
    assert "in red, is spy+N+Pl" in run("draw", "--far", script, "-w", "spies").stdout


def test_a_toolkits_failures_are_passed_on(script, monkeypatch):
    (script.parent / "nouns.lexc").unlink()
    with pytest.raises(ArchiveError, match=r"foma failed: Error opening file 'nouns\.lexc'"):
        Transducer(script)
    script.write_text("regex a ( ;\n")
    with pytest.raises(ArchiveError, match="syntax error"):
        Transducer(script)
    monkeypatch.setenv("PATH", str(script.parent))
    for start, package in [(b"regex a;", "foma"), (b"HFST\0", "hfst"), (b"LTTB", "lttoolbox-dev")]:
        script.write_bytes(start)
        with pytest.raises(MissingDependencyError, match=f"`apt install {package}`"):
            Transducer(script)


@pytest.mark.parametrize(
    ("analysis", "lemma"),
    [
        ("aah+Known", "aah"),
        ("cat+V+3Sg", "cat"),
        ("cat<n><pl>", "cat"),
        ("cat[N][Pl]", "cat"),
        ("C+++N", "C++"),
        ("1+1+Num", "1+1"),
        ("tener<vblex><inf># que", "tener que"),
        ("sun+N+Cmp#day+N+Sg", "sunday"),
        ("<b>", "<b>"),
    ],
)
def test_the_lemma_of_an_analysis(analysis, lemma):
    assert lemma_of(analysis) == lemma


def test_a_solution_is_scored_by_its_lemmas(solution):
    gold = [
        GoldRow(word, None, lemma) for word, lemma in [("gave", "give"), ("aahed", "aah"), ("hoped", "hope")]
    ]
    result = evaluate(Transducer(solution), [*gold, GoldRow("ran", None, "run")], sets=True)
    assert (result.score(), result.sets) == ((2, 4), (2, 3, 4))
    assert result.notes == ("The lemma was taken out of each analysis: give+Known → give.",)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--sets"], (1 / 3, 2 / 3, 2 / 3, 2 / 3)),
        (["--sets", "--compare", "lemma"], (2 / 3, 1, 2 / 3, 0.8)),
        (["--beta", 2, "--direction", "generate"], (2 / 3, 1, 2 / 3, 10 / 14)),
        (["--sets", "--no-inverse"], (0, 0, 0, 0)),
    ],
)
def test_sets_of_outputs(script, run, options, expected):
    (gold := script.with_name("gold.tsv")).write_text("cats\tcat+N+Pl\nspies\tspy+V+Sg\ndogs\tdog+N+Pl\n")
    report = json.loads(run("evaluate", gold, "--far", script, "--json", *options).stdout)
    assert [report[key] for key in ("accuracy", "precision", "recall", "f")] == pytest.approx(expected)


def test_the_built_in_grammar_generates(english):
    gold = [GoldRow("geese", None, "goose+N+Pl"), GoldRow("went", "VBD", "go"), GoldRow("x", None, "a+Zz")]
    assert evaluate(english, gold, direction="generate").score() == (2, 3)


def test_paradigm_tests_set_the_exit_status(script, run):
    (tests := script.with_name("nouns.yaml")).write_text(TESTS)
    result = run("evaluate", tests)
    assert (result.exit_code, result.stdout) == (0, "analyze: 3 of 3 passed\ngenerate: 3 of 3 passed\n")
    tests.write_text(TESTS + "    cat+N+Pl: no\n")
    result = run("evaluate", tests, "--far", script, "--direction", "generate")
    assert result.exit_code == 1
    assert f"{tests}:8: Noun - fox: generate cat+N+Pl: missing no; unexpected cats\n" in result.stdout


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Tests:\n  a: [b\n", ":3: not YAML"),
        ("Tests:\n  a: b\n", ":2: expected `analysis: form`"),
        ("Tests:\n  a:\n    b: {c: d}\n", ":3: expected a form"),
        ("Config:\n", "no `Tests:` section"),
    ],
)
def test_bad_paradigm_tests(tmp_path, run, text, said):
    (tmp_path / "bad.yaml").write_text(text)
    result = run("evaluate", tmp_path / "bad.yaml")
    assert result.exit_code == 1
    assert said in result.stderr
