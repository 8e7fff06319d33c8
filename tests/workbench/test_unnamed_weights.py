"""The workbench, where a grammar has weights that no feature label accounts for."""

import pytest

from lemmatizer import Lemmatizer
from lemmatizer.workbench import GoldRow, draw_word, evaluate, explain, sweep, tune

pytestmark = pytest.mark.filterwarnings("ignore:.*each new value compiles")

RULE = 'return cdrewrite({}, VOWEL + "c", "^" + VOWEL, SIGMA_STAR)'
PANIC = [GoldRow(word, None, "panic") for word in ("panicked", "panicking")]


@pytest.fixture
def untraced(draft):
    """At 12, k_insertion loses to a guess."""
    draft.add_rule(RULE.format('delete("k", weight=costs.k_insertion).invert()'), "k_insertion = 12\n")
    assert draft.compile() == (0, [])
    return draft


@pytest.mark.parametrize(
    ("change", "unnamed"),
    [
        ('insert("k", weight=2)', 2),
        ('add_weight(insert("k"), 0.3)', 0.3),
        ('insert("k") + accep("", weight=1)', 1),
        ('insert("k", weight=costs.doubling + 2)', 2),
        ('insert("k")', 0),
    ],
)
@pytest.mark.slow
def test_the_rows_add_up_and_the_rule_is_named(draft, run, change, unnamed):
    draft.add_rule(RULE.format(change), costs="")
    assert draft.compile() == (0, [])
    verbs = Lemmatizer(draft.far)
    best, *others = explain(verbs, "panicked", 20).readings
    assert (best.morphemic, [*map(str, best.rules)]) == ("panic^ed#", ["k_insertion"])
    assert best.cost == pytest.approx(unnamed, abs=0.002)
    for reading in (best, *others):
        assert sum(payment.cost for payment in reading.payments.values()) == reading.cost
        assert ("k_insertion" in map(str, reading.rules)) == reading.lemma.endswith("c")
    assert [*map(str, explain(verbs, "hugged").readings[0].rules)] == ["doubling"]
    assert list(evaluate(verbs, PANIC).by_rule()) == ["k_insertion"]
    rows = [
        line.split() for line in run("explain", "panicked", "--far", draft.far, "-n", 1).stdout.splitlines()
    ]
    assert (["(unnamed)", f"{unnamed:.2f}"] in rows) == bool(unnamed)
    assert (f"(unnamed)/{unnamed:g}" in draw_word(verbs, "panicked")) == bool(unnamed)


def test_tune_counts_an_unnamed_weight(draft):
    draft.add_rule(RULE.format('insert("k", weight=11)'), costs="")
    draft.compile()
    verbs = Lemmatizer(draft.far)
    tuning = tune(verbs, PANIC * 20, held_out=0, keep=verbs._grammar.costs.keys() - {"guess"})
    assert (tuning.costs.keys(), tuning.costs["guess"] > 11) == (tuning.start.keys(), True)


@pytest.mark.slow
def test_set_sweep_and_tune_recompile(untraced, run):
    verbs, before = Lemmatizer(untraced.far), untraced.far.read_bytes()
    shown = run("explain", "panicked", "--far", untraced.far, "--set", "k_insertion=1", "-n", 1).stdout
    assert ["(unnamed)", "1.00"] in map(str.split, shown.splitlines())
    assert "k_insertion, which the compiler could not trace" in " ".join(shown.split())
    scores = sweep(verbs, "k_insertion", PANIC, [8, 10]).scores
    assert {value: score.correct for value, score in scores.items()} == {8: 2, 10: 0, 12: 0}
    tuning = tune(verbs, PANIC, held_out=0, keep=verbs._grammar.costs.keys() - {"k_insertion"})
    assert (tuning.costs["k_insertion"], tuning.trials[0].after.correct) == (8, 2)
    assert untraced.far.read_bytes() == before


@pytest.mark.slow
def test_only_the_archives_own_sources_are_recompiled(untraced, run, tmp_path):
    arguments = ["explain", "panicked", "--set", "k_insertion=1", "--far"]
    (moved := tmp_path / "moved.far").write_bytes(untraced.far.read_bytes())
    assert "its grammar folder is not here" in run(*arguments, moved).stderr
    untraced.append("grammars/spelling.py", "# edited\n")
    assert "grammars/spelling.py has been edited since" in run(*arguments, untraced.far).stderr
