"""`explain --steps`: the string after each rule, and the rule that loses a wanted form."""

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.errors import UsageError
from lemmatizer.workbench import explain, explain_steps, init


def changes(derivation):
    return [tuple(step) for step in derivation.steps if step.how]


@pytest.fixture(scope="module")
def misordered(tmp_path_factory):
    """e_deletion feeds doubling and k_insertion; e_insertion comes too late to feed y_replacement."""
    folder = tmp_path_factory.mktemp("misordered")
    init(folder, exercise=True)
    file = folder / "grammars" / "spelling.py"
    file.write_text(
        file.read_text(encoding="utf-8")
        + """

def spelling_rules(costs):
    return {
        "e_deletion": e_deletion(costs),
        "doubling": doubling(costs),
        "k_insertion": cdrewrite(insert("k"), VOWEL + "c", "^" + VOWEL, SIGMA_STAR),
        "y_replacement": cdrewrite(cross("y", "i"), CONSONANT, "^e", SIGMA_STAR),
        "e_insertion": cdrewrite(insert("e"), union("x", CONSONANT + "y") + "^", "s#", SIGMA_STAR),
        "no_q": closure((LETTER - "q") | BOUNDARY),
    }
""",
        encoding="utf-8",
    )
    with pytest.warns(match="no path pays|can never fire|no word|acquit|equip"):
        return compile_archive(folder / "x.far", grammar=folder, costs={"guess": 5, "skip_doubling": 2})


@pytest.mark.parametrize(
    ("text", "lexical", "morphemic", "steps", "surface"),
    [
        (
            "tries",
            "try+V+3Sg",
            "try^s#",
            [("e_insertion", "try^es#", "fired"), ("y_replacement", "tri^es#", "fired")],
            "tries",
        ),
        ("panic+V+Past", "panic+V+Past", "panic^ed#", [("k_insertion", "panick^ed#", "fired")], "panicked"),
        ("tryed", "try+V+Past", "try^ed#", [("y_replacement", "try^ed#", "skipped")], "tryed"),
        ("visitted", "visit+V+Past", "visit^ed#", [("doubling", "visitt^ed#", "broken")], "visitted"),
        ("Geese", "goose+N+Pl", "geese#", [], "Geese"),
        ("café+N+Pl", "café+N+Pl", "café^s#", [], "cafés"),
    ],
)
def test_a_word_or_a_lexical_form_shows_each_rule(english, text, lexical, morphemic, steps, surface):
    best = explain_steps(english, text).derivations[0]
    assert (best.lexical, best.morphemic, changes(best), best.surface) == (lexical, morphemic, steps, surface)


@pytest.mark.parametrize(
    ("lexical", "word", "rule", "move"),
    [
        ("notice+V+Past", "noticed", "k_insertion", ("e_deletion", "after", "k_insertion")),
        ("try+V+3Sg", "tries", "y_replacement", ("y_replacement", "after", "e_insertion")),
        ("hope+V+Past", "hoped", "doubling", ("e_deletion", "after", "doubling")),
        ("visit+V+Past", "visited", "doubling", None),
        ("equip+V+3Sg", "equips", "no_q", None),
        ("die+V+Prog", "dying", None, None),
    ],
)
def test_the_rule_that_loses_a_form_is_found_from_either_side(misordered, lexical, word, rule, move):
    verbs, lemma = Lemmatizer(misordered), lexical.partition("+")[0]
    for text, want in [(lexical, word), (word, lexical), (word, lemma)]:
        loss = explain_steps(verbs, text, want=want).loss
        assert (loss.rule, loss.move) == (rule, move)


def test_a_form_that_is_derived_has_no_loss(verbs):
    steps = explain_steps(verbs, "hope+V+Prog", 1, want="hoping")
    assert (steps.loss, steps.wanted) == (None, steps.derivations[0])
    assert explain(verbs, "hoping", want="hope").loss is None


def test_a_cost_of_zero_is_a_remedy_if_the_tie_is_won(far):
    verbs = Lemmatizer(far, costs={"guess": 5, "guessed_no_suffix": 3, "doubling": 0.5})
    assert explain(verbs, "wugged", want="wug").remedies == [("doubling", 0.5, 0)]


def test_changed_costs_rank_the_forms(far):
    steps = explain_steps(Lemmatizer(far, costs={"doubling": 3}), "hug+V+Past")
    assert [(each.surface, each.cost) for each in steps.derivations] == [("huged", 0), ("hugged", 3)]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("noticed --want notice", "is lost at k_insertion, which turns notic^ed# into notick^ed#."),
        ("hoped --want hope", "With e_deletion after doubling, the rules give hoped with no skip."),
        ("try+V+3Sg --steps --want tries", "is lost at y_replacement, which does not apply to try^s#."),
        ("equip+V+3Sg --steps", "is lost at no_q, which has no output for equip^s#."),
        ("dying --steps --want die", "No order of the rules turns die^ing# into dying"),
        ("r2d2+V+Past --steps --want r2d2ed", "No spelling rule loses r2d2ed. Look in the lexicon"),
    ],
)
def test_the_command_names_the_fault(misordered, run, arguments, said):
    printed = " ".join(run("explain", *arguments.split(), "--far", misordered).stdout.split())
    assert said in printed
    assert "it needs a lexicon entry or a rule" not in printed


def test_bad_requests_are_refused(verbs, run):
    with pytest.raises(UsageError, match="did you mean"):
        explain_steps(verbs, "hug+V+Pst")
    assert run("explain", "saw", "--steps", "--in", "I saw").exit_code == 2
