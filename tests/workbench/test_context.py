import json
import pickle

import pytest

from lemmatizer.workbench import evaluate, explain_in, read_gold

SENTENCES = [
    [("She", "PRON", "she"), ("lives", "VERB", "live")],
    [("Their", "PRON", "their"), ("lives", "NOUN", "life")],
]


@pytest.fixture
def treebank(tmp_path):
    rows = (
        "".join(f"{at}\t{w}\t{lemma}\t{pos}" + "\t_" * 6 + "\n" for at, (w, pos, lemma) in enumerate(each, 1))
        for each in SENTENCES
    )
    (tmp_path / "gold.conllu").write_text("\n".join(rows))
    return tmp_path / "gold.conllu"


def test_evaluate_scores_with_context_and_without(run, treebank):
    both, alone, tagged = (
        json.loads(run("evaluate", treebank, "--json", *options).stdout)
        for options in (["--no-pos"], ["--no-pos", "--no-context"], [])
    )
    assert (both["correct"], both["without_context"]["correct"], alone["correct"]) == (4, 3, 3)
    assert "without_context" not in alone.keys() | tagged.keys()
    assert "Without context, 75.00% (3)" in run("evaluate", treebank, "--no-pos").stdout


def test_rows_keep_their_sentences_when_sorted_or_pickled(english, treebank):
    rows = pickle.loads(pickle.dumps(sorted(read_gold(treebank))))
    assert evaluate(english, rows, use_pos=False).score() == (4, 4)


def test_each_use_of_a_word_is_explained_by_the_path_that_won(english):
    text = "Dr. Lee saw\nthe saw. Their saw broke."
    places = explain_in(english, "saw", text)
    assert [place.lemma for place in places] == [
        lemma for word, lemma in english.lemmatize_text(text) if word == "saw"
    ]
    assert [place.readings[0].path[place.place] for place in places] == ["see+V+Past", "saw+N+Sg", "saw+N+Sg"]
    own = {str(reading): reading.cost for reading in english.analyze("saw")}
    assert all(each.own == own[each.lemma + each.tags] for each in places[1].readings)
    costs = {each.lemma + each.tags: each.neighbours for each in places[1].readings}
    assert costs["see+V+Past"] - costs["saw+N+Sg"] > own["saw+N+Sg"] - own["see+V+Past"] > 0


def test_explain_shows_the_neighbours_and_how_far_a_reading_lost(run):
    shown = run("explain", "lives", "--in", "She lives here.", "--want", "life").stdout
    assert shown.startswith("lives → live\n\nshe+Pron [live+V+3Sg] here+Adv .+Punct")
    assert all(text in shown for text in ("neighbours", "life loses by", "Alone, lives →", "morphemic"))


def test_explain_says_why_it_cannot(run, small_far):
    assert "tokens, which are: It 's here" in run("explain", "It's", "--in", "It's here").stderr
    assert "no FSTs for context" in run("explain", "a", "--in", "a fox", "--far", small_far).stderr
