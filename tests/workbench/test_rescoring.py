"""Rescoring only the words that can move gives what searching for all of them does."""

import random

import pytest

from lemmatizer import Lemmatizer
from lemmatizer._workbench.fitting.rescoring import Rescorer
from lemmatizer.workbench import GoldRow, evaluate, sweep, tune

WORDS = """saw leaves lives found axes bases better wugs zorbed squigging Americans AIDS CDs Windows
Well-Known London-Based New-Found Bush-Fire Smith-Works UserMovies mothers-in-law
MP3s don't naïve cafés 1990s Bush's"""
TAGS = [None, "NOUN", "VERB", "PROPN", "VERB VBD"]


def assert_exact(start, rows, use_pos=True):
    draw, current = random.Random(0), start
    rescorer, moved = Rescorer(start, rows, use_pos=use_pos, exact_case=True), 0
    last = rescorer.answers(start)
    for _ in range(60):
        chosen = draw.sample([*start._grammar.costs], draw.choice([1, 1, 3]))
        # 0.0004 rounds to no weight once, and to some when it is paid twice.
        current = current._with_costs({name: draw.choice([0, 0.0004, 0.3, 2, 9, 60]) for name in chosen})
        answers = rescorer.answers(current)
        assert answers == [current.lemmatize(row.word, row.pos if use_pos else None) for row in rows], chosen
        moved, last = moved + (answers != last), answers
    assert moved > 6


@pytest.mark.parametrize("use_pos", [True, False])
def test_on_the_exercise(verbs, practice, use_pos):
    assert_exact(verbs, practice, use_pos)


@pytest.mark.slow
def test_each_built_in_cost_moves_only_its_payers(english):
    queries = [(word, tag) for word in WORDS.split() for tag in TAGS]
    rows = [GoldRow(word, tag, word) for word, tag in queries]
    payers, effective = Rescorer(english, rows, use_pos=True, exact_case=True).payers, 0
    for name, cost in english._grammar.costs.items():
        changed = english._with_costs({name: 0 if cost > 8 else 60})
        moved = {query for query in queries if changed.lemmatize(*query) != english.lemmatize(*query)}
        assert moved <= {*payers.of({name})}, name
        effective += bool(moved)
    assert effective > 20


def test_with_a_lexicon(far, tmp_path):
    (lexicon := tmp_path / "mine.tsv").write_text("wug\tV\nwuge\tV\nblick\tV\tPast=wugged\n")
    verbs = Lemmatizer(far, lexicon=lexicon)
    rows = [GoldRow(word, None, word) for word in ("wuged", "wugged", "wuging", "wugs", "hoping")]
    assert_exact(verbs, rows)


def test_only_words_with_a_choice_and_a_path_that_pays_are_searched(verbs):
    rows = [GoldRow(word, None, word) for word in ("gave", "hoping", "tried", "walk")]
    payers = Rescorer(verbs, rows, use_pos=False, exact_case=False).payers
    found = {
        name: {word for word, _ in payers.of({name})} for name in ("irregular", "skip_doubling", "guess")
    }
    assert found == {"irregular": {"gave"}, "skip_doubling": {"hoping"}, "guess": {"gave", "hoping", "tried"}}


def test_sweep_and_tune_take_the_lemmas_of_whole_analyses(far):
    verbs, gold = Lemmatizer(far), [GoldRow("hoping", None, "hope+V+Prog")] * 20
    assert sweep(verbs, "skip_doubling", gold, [1]).scores == {0: (0, 20), 1: (20, 20)}
    costs = tune(verbs, gold, held_out=0).costs
    assert evaluate(Lemmatizer(far, costs=costs), gold, compare="lemma").score() == (20, 20)


def test_tune_reports_its_progress_to_a_function(far):
    told = []
    gold = [GoldRow("hoping", None, "hope"), GoldRow("taped", None, "tape")] * 9
    tune(Lemmatizer(far), gold, held_out=0, progress=lambda *step: told.append(step))
    assert told[:2] == [("Collecting readings", 0.5), ("Collecting readings", 1)]
    assert {stage for stage, _ in told[2:]} == {"Learning costs"}
