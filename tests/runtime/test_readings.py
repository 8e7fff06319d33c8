import pytest

from lemmatizer import Lemmatizer


def test_readings_come_cheapest_first_and_once_each(english):
    readings = english.analyze("foxes")
    assert [(r.lemma, r.pos, r.tags, r.known) for r in readings[:2]] == [
        ("fox", "NOUN", "+N+Pl", True),
        ("fox", "VERB", "+V+3Sg", True),
    ]
    assert [r.cost for r in readings] == sorted(r.cost for r in readings)
    assert len(set(map(str, readings))) == len(readings)
    assert english.analyze("foxes", n=3) == readings[:3]


def test_guesses_are_marked(english):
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
