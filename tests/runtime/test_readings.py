from pathlib import Path

import pytest

from lemmatizer import Lemmatizer
from lemmatizer._runtime.compiled_grammar import View


def test_readings_come_cheapest_first_and_once_each(english):
    readings = english.analyze("foxes")
    assert [(r.lemma, r.pos, r.tags, r.known) for r in readings[:2]] == [
        ("fox", "NOUN", "+N+Pl", True),
        ("fox", "VERB", "+V+3Sg", True),
    ]
    assert [r.cost for r in readings] == sorted(r.cost for r in readings)
    assert len(set(map(str, readings))) == len(readings)
    assert english.analyze("foxes", n=3) == readings[:3]


def test_a_guess_says_that_it_is_one(english):
    assert {reading.known for reading in english.analyze("squigging")} == {False}


@pytest.mark.parametrize("word", ["Americans", "WENT", "cafés", "n’t", "squigged", "better"])
def test_the_first_reading_has_the_lemma(english, word):
    assert english.analyze(word, 1)[0].lemma == english.lemmatize(word)


@pytest.mark.parametrize(
    ("tags", "reading"),
    [("ud", "goose+NOUN|Number=Plur"), ("unimorph", "goose+N;PL"), ("penn", "goose+NNS")],
)
def test_other_tag_sets(english, tags, reading):
    assert str(english.analyze("geese", tags=tags)[0]) == reading


@pytest.mark.parametrize(("word", "penn"), [("isn't", "+VBZ+RB"), ("I'm", "+PRP+VBP"), ("my", "+PRP$")])
def test_penn_tags_of_function_words(english, word, penn):
    assert english.analyze(word, tags="penn")[0].tags == penn


def test_probabilities_sum_to_one(english):
    shares = english.probabilities("leaves")
    assert sum(shares.values()) == pytest.approx(1)
    assert list(shares) == english.analyze("leaves")


def test_changed_costs_need_no_compile():
    assert Lemmatizer(costs={"irregular": 100}).lemmatize_many(["saw", "cats"]) == ["saw", "cat"]


@pytest.mark.parametrize(
    ("word", "penn", "ud"),
    [
        ("to", "TO", "PART"),
        ("'s", "POS", "PART"),
        ("who", "WP", "PRON|PronType=Rel"),
        ("that", "WDT", "PRON|PronType=Rel"),
        ("there", "EX", "PRON"),
        ("how", "WRB", "ADV|PronType=Int"),
        ("up", "RP", "ADP"),
        ("all", "PDT", "DET|PronType=Tot"),
        ("the", "DT", "DET|Definite=Def|PronType=Art"),
        ("her", "PRP", "PRON|Case=Acc|Gender=Fem|Number=Sing|Person=3|PronType=Prs"),
        ("is", "VBZ", "AUX|Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"),
        ("walk", "VBP", "VERB|Mood=Ind|Tense=Pres|VerbForm=Fin"),
        ("42", "CD", "NUM|NumType=Card"),
        ("3.5", "CD", "NUM|NumType=Card"),
        (",", ",", "PUNCT"),
        ("?!", ".", "PUNCT"),
        ("(", "-LRB-", "PUNCT"),
        ("$", "$", "SYM"),
    ],
)
def test_a_treebanks_tags_are_among_the_first_readings(english, word, penn, ud):
    assert f"+{penn}" in [reading.tags for reading in english.analyze(word, 6, tags="penn")]
    assert f"+{ud}" in [reading.tags for reading in english.analyze(word, 6, tags="ud")]


@pytest.mark.parametrize("reading", ["the+V+Inf", "went+N+Sg", "untill+V+Inf", "wich+N+Sg", "42+Adj"])
def test_what_the_sources_barely_support_is_not_known(english, reading):
    assert reading not in [str(each) for each in english.analyze(reading.partition("+")[0]) if each.known]


def test_the_path_on_the_architecture_page_is_the_cheapest(english):
    page = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text(encoding="utf-8")
    (_, word), (_, *shown), (_, *weights) = map(str.split, page.split("```text\n")[1].splitlines()[:3])
    grammar = english._grammar
    [(output, cost)] = grammar.search(View.TRACE).paths(word, 1)
    features = [grammar.features[ord(label) - 256] for label in output if not label.isascii()]
    shown.remove("".join(filter(str.isascii, output)))
    assert shown == [name if count == 1 else f"{name}×{count}" for name, count in features]
    assert sum(map(float, weights)) == pytest.approx(cost, abs=0.01)
