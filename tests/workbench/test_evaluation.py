import pytest

from lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError
from lemmatizer.workbench import GoldRow, evaluate, sweep

ROWS = [
    GoldRow("hoping", "VERB VBG", "hope"),
    GoldRow("Hugged", "VERB", "Hug"),
    GoldRow("joked", "VERB", "joke"),
    GoldRow("panicked", "v", "panic"),
    GoldRow("found", "VBD", "find"),
]


def test_scores_are_broken_down(verbs):
    result = evaluate(verbs, ROWS)
    assert [outcome.answer for outcome in result.outcomes] == ["hope", "hug", "jok", "panick", "find"]
    assert (result.score(), result.score(top=2), result.accuracy) == ((3, 5), (4, 5), 0.6)
    assert result.by_pos() == {"VERB": (2, 4), "VBD": (1, 1)}
    assert result.by_source() == {"Known": (3, 3), "Guess": (0, 2)}
    assert result.by_rule() == {
        "e_deletion": (1, 2),
        "doubling": (1, 1),
        "(no rule)": (1, 1),
        "(no right reading)": (0, 1),
    }


@pytest.mark.parametrize(
    ("word", "lemma", "kind"),
    [
        ("hugged", "Hug", "letter case"),
        ("panicked", "panic", "no reading has the lemma"),
        ("joked", "joke", "missing -e"),
        ("hoped", "hop", "extra -e"),
        ("buried", "bury", "ends in -i, not -y"),
        ("wugged", "wugg", "last letter undoubled"),
        ("bless", "bless", "base form reduced"),
    ],
)
def test_errors_are_sorted_into_kinds(verbs, word, lemma, kind):
    assert list(evaluate(verbs, [GoldRow(word, None, lemma)], exact_case=True).error_kinds()) == [kind]


def test_tags_can_be_withheld(verbs):
    rows = [GoldRow("found", "VB", "found")]
    assert [evaluate(verbs, rows, use_pos=use_pos).accuracy for use_pos in (True, False)] == [1, 0]


def test_a_word_with_no_reading_is_its_own_lemma(verbs):
    assert evaluate(verbs, [GoldRow("42", None, "42"), GoldRow("x" * 200, None, "x")]).score() == (1, 2)


def test_changes_are_listed(far):
    rows = [GoldRow("hoped", None, "hope"), GoldRow("opened", None, "open"), GoldRow("hugs", None, "hug")]
    before, after = (evaluate(Lemmatizer(far, costs={"skip_doubling": cost}), rows) for cost in (0, 2))
    assert after.changes_since(before) == ([(rows[0], "hop", "hope")], [(rows[1], "open", "opene")])
    with pytest.raises(UsageError, match="same rows"):
        after.changes_since(evaluate(Lemmatizer(far), rows[:1]))


def test_a_sweep_scores_each_value_as_evaluate_does(far, practice):
    result = sweep(Lemmatizer(far), "guess", practice, [3, 0.5], use_pos=False)
    assert result.scores == {
        value: evaluate(Lemmatizer(far, costs={"guess": value}), practice, use_pos=False).score()
        for value in (0, 0.5, 3)
    }
    assert result.best == 0.5
