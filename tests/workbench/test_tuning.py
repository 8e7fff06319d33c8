import random
import tomllib

import numpy as np
import pytest
from scipy.optimize import approx_fprime

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._installation import built_in_grammar
from lemmatizer._sources.bounds import read_bounds
from lemmatizer._workbench.fitting.examples import Example
from lemmatizer._workbench.fitting.log_linear import _STAGES, _Objective
from lemmatizer._workbench.fitting.nbest import Collector
from lemmatizer._workbench.paths.inspector import PathInspector
from lemmatizer.workbench import GoldRow, evaluate, tune


@pytest.fixture(scope="module")
def tuned(far, practice):
    return tune(Lemmatizer(far), practice, use_pos=False)


def test_zero_costs_improve_on_held_out_lemmas(tuned):
    (trial,) = tuned.trials
    assert trial.held_out
    assert trial.after.accuracy > trial.before.accuracy + 0.15


@pytest.mark.slow
def test_the_seed_decides_everything(tuned, far, practice):
    assert tune(Lemmatizer(far), practice, use_pos=False) == tuned
    assert tune(Lemmatizer(far), practice, use_pos=False, seed=1).trials != tuned.trials


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_random_costs_come_back(tuned, far, practice, seed):
    draw = random.Random(seed)
    start = Lemmatizer(far, costs={name: draw.uniform(0, 10) for name in tuned.costs})
    costs = tune(start, practice, held_out=0).costs
    assert evaluate(Lemmatizer(far, costs=costs), practice, use_pos=False).accuracy > 0.95


def test_only_costs_that_the_data_bears_on_move(far):
    start = Lemmatizer(far, costs={"guess": 20, "e_deletion": 3, "irregular": 1.234, "skip_e_insertion": 7})
    result = tune(start, [GoldRow("hoping", None, "hope")] * 20, held_out=0, keep=["e_deletion"])
    assert [name for name in result.costs if result.costs[name] != result.start[name]] == ["skip_doubling"]
    assert result.trials == [("gold", False, False, (0, 20), (20, 20))]


def test_a_cost_can_travel_far_but_stays_in_range(far):
    start = Lemmatizer(far, costs={"guess": 100, "e_deletion": 90, "skip_e_deletion": 100})
    costs = tune(start, [GoldRow("hoping", None, "hope")] * 50, held_out=0, keep=["e_deletion"]).costs
    assert 90 < costs["skip_doubling"] <= 100
    assert 0 <= min(costs.values()) <= max(costs.values()) <= 100


def test_skipping_a_rule_stays_costlier_than_applying_it(homework, tmp_path):
    start = Lemmatizer(homework / "english.far", costs={"guess": 20, "skip_doubling": 7})
    misspelt = [GoldRow("hoping", None, "hop"), GoldRow("taped", None, "tap")] * 100
    result = tune(start, misspelt, held_out=0)
    assert result.trials[0].after == (200, 200)
    english = Lemmatizer(compile_archive(tmp_path / "new.far", grammar=homework, costs=result.costs))
    assert english.generate("hop+V+Prog", 1) == ["hopping"]


def test_a_small_set_is_not_drowned_by_a_large_one(far):
    large = [GoldRow("hoping", None, "hop")] * 40 + [GoldRow("hugs", None, "hug")] * 960
    small = [GoldRow("hoping", None, "hope")] * 20
    for gold, lemma in [({"large": large, "small": small}, "hope"), (large + small, "hop")]:
        costs = tune(Lemmatizer(far), gold, held_out=0).costs
        assert Lemmatizer(far, costs=costs).lemmatize("hoping") == lemma


@pytest.mark.parametrize("stage", _STAGES)
def test_the_gradient_is_that_of_the_loss(verbs, practice, stage):
    collector = Collector(PathInspector(verbs))
    nbest = collector.nbest_lists(
        {Example(row.word, None, row.lemma, False): 1 for row in practice}, False, lambda: None
    )
    start = np.array(list(verbs._grammar.costs.values()))
    objective = _Objective(nbest, collector.margins(start), start)
    costs = np.random.default_rng(0).uniform(0, 3, len(start))
    measured = approx_fprime(costs, lambda costs: objective.with_gradient(costs, stage)[0], 1e-7)
    assert objective.with_gradient(costs, stage)[1] == pytest.approx(measured, rel=1e-3, abs=1e-2)


def test_saving_keeps_comments(tuned, tmp_path):
    mine, new = tmp_path / "mine.toml", tmp_path / "new.toml"
    mine.write_text("# My costs\nskip_doubling = 1  # my own note\n")
    tuned.save(new, like=mine)
    tuned.save(mine)
    assert new.read_text() == mine.read_text()
    assert mine.read_text().startswith(
        f"# My costs\nskip_doubling = {tuned.costs['skip_doubling']}  # my own note\n"
    )
    assert "# bakeing\n" in mine.read_text()
    assert tomllib.loads(mine.read_text()) == tuned.costs


@pytest.mark.slow
def test_costs_stay_within_their_bounds(verbs, practice):
    free = tune(verbs, practice).costs["guess"]
    assert tune(verbs, practice, bounds={"guess": (free + 1, free + 2)}).costs["guess"] == pytest.approx(
        free + 1.5, abs=0.5
    )


def test_a_weight_decides_between_sets_that_disagree(verbs):
    gold = {lemma: [GoldRow("zoped", None, lemma)] * 20 for lemma in ("zop", "zope")}
    verbs = verbs._with_costs(dict.fromkeys(verbs._grammar.costs, 1))
    for lemma in gold:
        costs = tune(verbs, gold, weights={lemma: 9}, held_out=0).costs
        assert verbs._with_costs(costs).lemmatize("zoped") == lemma


def test_hidden_entries_teach_the_guesser(english):
    start = english._with_costs(
        {"guessed_plural": 40, "guessed_third_singular": 40, "guessed_name_plural": 40}
    )
    gold = [GoldRow(f"{noun}s", "NOUN", noun) for noun in ("quokka", "zither", "ocelot", "marmoset")] * 9
    visible, hidden = (tune(start, gold, hide=hide, held_out=0).costs for hide in (0, 1))
    assert visible["guessed_plural"] == 40 > hidden["guessed_plural"]


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        ("guess = [3, 1]", [], "wrong way round"),
        ("guess = 3", [], "must be two numbers"),
        ("gues = [1, 3]", [], "did you mean 'guess'"),
        ("guess = [1, 300]", [], "from 0 to 100"),
        ("guess: [1, 3]", [], "name = [least, most]"),
        ("", ["--weight", "other.csv=2"], "a weight must be above 0 and name one of"),
        ("", ["--hide", "-1"], "must be 0 or more"),
    ],
)
def test_bad_bounds_and_weights_are_named(run, far, tmp_path, text, arguments, cause):
    (bounds := tmp_path / "bounds.toml").write_text(text)
    (gold := tmp_path / "gold.tsv").write_text("hoped\thope\nbaked\tbake\n")
    result = run("tune", gold, "--far", far, "--bounds", bounds, *arguments, "-o", tmp_path / "out.toml")
    assert result.exit_code and cause in result.stderr


def test_the_shipped_costs_are_within_the_shipped_bounds(english):
    bounds = read_bounds(built_in_grammar() / "data" / "tuning" / "bounds.toml")
    costs = english._grammar.costs
    assert [name for name, (least, most) in bounds.items() if not least <= costs[name] <= most] == []
