import json
import shutil

import pynini
import pytest

from lemmatizer._workbench.teaching import worker
from lemmatizer.errors import UsageError
from lemmatizer.workbench import GoldRow, grade

GOLD = "word\tlemma\nhugged\thug\nbaked\tbake\npanicked\tpanic\nruns\trun\n"


@pytest.fixture
def gold(tmp_path):
    (tmp_path / "unseen.tsv").write_text(GOLD)
    return tmp_path / "unseen.tsv"


@pytest.fixture
def from_nothing():
    """Strips a final s, and has no path for any other word."""
    return pynini.union(*"abcdefghijklmnopqrstuvwxyz").plus + pynini.cross("s", "")


def test_a_class_is_graded_whatever_some_hand_in(draft, far, gold, run, tmp_path, from_nothing):
    broken = shutil.copytree(draft.folder, tmp_path / "broken")
    (broken / "grammars" / "spelling.py").write_text("print('{}')\nimport missing\n")
    draft.append("data/costs.toml", "idle = 1\n")
    shutil.copy(far, draft.far)  # out of date, and not to be believed
    (junk := tmp_path / "junk.far").write_text("junk")
    from_nothing.write(str(lone := tmp_path / "lone.fst"))
    result = run("grade", draft.folder, broken, far, junk, lone, "--gold", gold)
    reports = [json.loads(line) for line in result.stdout.splitlines()]
    assert (result.exit_code, [report["correct"] for report in reports]) == (0, [3, 0, 2, 0, 1])
    figures = {"accuracy": 0.75, "correct": 3, "total": 4}
    assert reports[0] == {
        "submission": str(draft.folder),
        **figures,
        "by_file": {str(gold): figures},
        "warnings": [draft.place_of("data/costs.toml", "idle") + "no path pays the cost idle"],
        "error": None,
    }
    assert reports[1]["error"].startswith("grammars/spelling.py:2: ModuleNotFoundError")
    assert "not an OpenFst archive" in reports[3]["error"]
    assert "panic" not in result.stdout
    assert draft.far.read_bytes() == far.read_bytes()


def test_a_grammar_that_never_ends_is_stopped(draft):
    draft.add_rule("while True: pass")
    result = grade(draft.folder, [GoldRow("runs", None, "run")], timeout=1.5)
    assert (result.score, result.error) == ((0, 1), "it did not compile within 1.5 seconds")


def test_evaluate_scores_any_rule(write_far, from_nothing, gold, run):
    far, earlier = write_far(mine=from_nothing, other=pynini.Fst()), write_far(mine=pynini.Fst())
    arguments = ["evaluate", gold, "--far", far, "--rule", "mine"]
    report = json.loads(run(*arguments, "--json", "--against", earlier).stdout)
    assert (report["correct"], report["error_kinds"]) == (1, {"the word has no path": 3})
    assert [change["word"] for change in report["fixed"]] == ["runs"]
    assert run(*arguments).stdout.startswith("Accuracy 25.00% (1 of 4)\n")
    assert run(*arguments, "--set", "guess=1").exit_code == 2
    assert json.loads(run("grade", far, "--gold", gold, "--rule", "mine").stdout)["correct"] == 1


@pytest.mark.parametrize("kind", [KeyError, UsageError])
def test_no_error_in_scoring_shows_a_gold_word(monkeypatch, tmp_path, from_nothing, kind):
    def fail(*_):
        raise kind("hugged" if kind is KeyError else "no path for 'hugged'")

    monkeypatch.setattr(worker, "quick_score", fail)
    from_nothing.write(file := tmp_path / "own.fst")
    report = worker._score(file, {"unseen": [GoldRow("hugged", None, "hug")]}, False, False, None, None)
    assert report == {"error": "KeyError: …" if kind is KeyError else "no path for …"}
