"""The workbench with --lexicon, against the same words compiled in."""

import json

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.workbench import GoldRow, evaluate, explain, tune

COSTS = {"guess": 5, "skip_doubling": 2, "doubling": 0.5, "irregular": 1}
WORDS = ["blogged", "bloged", "fraping", "glunk", "gave", "gived", "limited", "walked"]


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    path = tmp_path_factory.mktemp("mine") / "mine.tsv"
    path.write_text("blog\tV\nfrape\tV\nglink\tV\tPast=glunk\ngive\tV\nlimit\tV\n")
    return path


def test_readings_are_those_of_a_compiled_lexicon(homework, far, lexicon):
    compiled = Lemmatizer(
        compile_archive(lexicon.with_suffix(".far"), grammar=homework, lexicon=lexicon), costs=COSTS
    )
    overlaid = Lemmatizer(far, lexicon=lexicon, costs=COSTS)
    for word in WORDS:
        ours, theirs = (explain(each, word).readings[0] for each in (overlaid, compiled))
        assert (ours.lexical, ours.known, ours.rules, ours.payments, ours.cost) == (
            theirs.lexical,
            theirs.known,
            theirs.rules,
            theirs.payments,
            theirs.cost,
        )
        assert ours.morphemic == ("" if word == "glunk" else theirs.morphemic)
        assert overlaid.analyze(word, 1) == compiled.analyze(word, 1)
    gold = [GoldRow(word, None, compiled.lemmatize(word)) for word in WORDS]
    assert evaluate(overlaid, gold) == evaluate(compiled, gold)


def test_the_parts_add_up_with_the_built_in_grammar(tmp_path):
    (tmp_path / "mine.tsv").write_text("zorbut\tV\t3.3\tdoubles\nZyx\tPropN\n")
    english = Lemmatizer(lexicon=tmp_path / "mine.tsv")
    for word, pos in [("zorbutting", None), ("Zorbutted", "VBD"), ("zyx's", None)]:
        readings = explain(english, word, 50, pos=pos).readings
        assert {r.lexical: r.cost for r in readings} == {
            str(a): a.cost for a in english.analyze(word, pos=pos)
        }
        assert all(sum(payment.cost for payment in r.payments.values()) == r.cost for r in readings)


def test_tune_learns_from_the_added_words(far, lexicon):
    gold = [GoldRow("fraping", None, "frape")] * 10
    (trial,) = tune(Lemmatizer(far, lexicon=lexicon), gold, held_out=0, keep=["skip_doubling"]).trials
    assert (trial.before.correct, trial.after.correct) == (0, 10)


def test_every_command_takes_it(run, far, lexicon, tmp_path):
    (gold := tmp_path / "gold.tsv").write_text("glunk\tglink\n")
    given = ["--far", far, "--lexicon", lexicon, "--set", "guess=5"]
    assert run("explain", "glunk", *given).stdout.startswith("glunk → glink")
    assert "“glink”" in run("draw", "--word", "glunk", *given).stdout
    assert json.loads(run("evaluate", gold, "--json", *given).stdout)["fixed"][0]["after"] == "glink"
    assert "100.00%" in run("sweep", "irregular", gold, *given).stdout
    assert "100.00%" in run("tune", gold, "--held-out", 0, "-o", tmp_path / "costs.toml", *given).stdout
