import pytest

from lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError
from lemmatizer.workbench import explain


def test_readings_show_their_levels_rules_and_costs(verbs):
    assert [
        (r.lexical, r.morphemic, r.surface, r.known, [*map(str, r.rules)], r.payments, r.cost)
        for r in explain(verbs, "hoping", 2).readings
    ] == [
        ("hope+V+Prog", "hope^ing#", "hoping", True, ["e_deletion"], {"e_deletion": (1, 0)}, 0),
        ("hop+V+Prog", "hop^ing#", "hoping", True, ["doubling (skipped)"], {"skip_doubling": (1, 2)}, 2),
    ]


@pytest.mark.parametrize(
    ("word", "morphemic"),
    [
        ("preferring", "prefer{doubles}^ing#"),
        ("geese", "geese#"),
        ("Foxes'", "fox^s^'s#"),
        ("é^x", "é\\^x#"),
        ("cafés", "café^s#"),
        ("MP3s", "mp3^s#"),
        ("a#bs", "a\\#b^s#"),
    ],
)
def test_the_morphemic_form_shows_spelling_marks_by_name(english, word, morphemic):
    assert explain(english, word).readings[0].morphemic == morphemic


@pytest.mark.parametrize("pos", [None, "NOUN", "VERB VBD"])
@pytest.mark.parametrize("word", ["saw", "Travelled", "CDs", "rewon", "ice creams", "cacti", "wugged"])
def test_the_parts_add_up_and_agree_with_analyze(english, word, pos):
    explanation = explain(english, word, 500, pos=pos)
    assert explanation.lemma == english.lemmatize(word, pos)
    assert {r.lexical: r.cost for r in explanation.readings} == {
        str(analysis): analysis.cost for analysis in english.analyze(word, pos=pos)
    }
    for reading in explanation.readings:
        assert sum(payment.cost for payment in reading.payments.values()) == reading.cost
        assert reading.morphemic.endswith("#")


def test_a_remedy_is_the_least_change_that_makes_the_wanted_lemma_win(verbs):
    explanation = explain(verbs, "hoping", want="hop")
    assert explanation.wanted.cost == 2
    assert explanation.remedies == [("e_deletion", 0, 2.1)]


def test_each_remedy_works_on_the_full_grammar(english):
    remedies = explain(english, "saw", want="saw").remedies + explain(english, "saw", want="see").remedies
    assert remedies
    for name, _, value in remedies:
        assert Lemmatizer(costs={name: value}).lemmatize("saw") != english.lemmatize("saw")


def test_a_lemma_that_no_path_has_is_not_found(verbs):
    explanation = explain(verbs, "panicked", want="panic")
    assert (explanation.wanted, explanation.remedies) == (None, [])


def test_a_whole_reading_can_be_wanted(verbs, run, far):
    explanation = explain(verbs, "found", want="found+V+Inf")
    assert explanation.wanted.lexical == "found+V+Inf"
    (remedy,) = explain(verbs, "cut", want="cut+VBD").remedies
    assert remedy == ("no_suffix", 0, 0.1)
    assert str(Lemmatizer(far, costs={"guess": 5, "no_suffix": 0.1}).analyze("cut")[0]) == "cut+V+Past"
    for want, verdict in [
        ("cut+V+Inf", "already wins"),
        ("cut+V+Past", "ties"),
        ("cut+V+Prog", "No reading is"),
    ]:
        assert verdict in run("explain", "cut", "--far", far, "--want", want).stdout
    with pytest.raises(UsageError, match=r"did you mean '\+V\+Past'"):
        explain(verbs, "cut", want="cut+V+Pst")
