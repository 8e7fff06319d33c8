"""Words in their sentences. The right lemmas are model-labelled."""

import pickle
import random
import re
from pathlib import Path

import pytest

from lemmatizer import Lemmatizer
from lemmatizer._runtime.context import decoder
from lemmatizer.errors import UsageError

SENTENCES = {
    "She lives here .": "she live here .",
    "Their lives were hard .": "their life be hard .",
    "He saw the saw .": "he see the saw .",
    "We are meeting at the building .": "we be meet at the building .",
    "They are building a boring meeting room .": "they be build a boring meeting room .",
    "I gave her her book .": "I give she her book .",
    "It 's raining , and John 's dog 's been out .": "it be rain , and John 's dog have be out .",
    "She 's arrived .": "she have arrive .",
    "He 'd gone , so she 'd go too .": "he have go , so she would go too .",
    "They found it , and want to found another .": "they find it , and want to found another .",
    "He rose and picked a rose .": "he rise and pick a rose .",
    "I was annoyed , and he was arrested .": "I be annoyed , and he be arrest .",
    "Gates were opened .": "gate be open .",
    '" Lives were lost in Reading . "': '" life be lose in Reading . "',
    "THE DOGS WERE BARKING .": "the dog be bark .",
}


def lemmas(english, text):
    return " ".join(lemma for _, lemma in english.lemmatize_text(text))


@pytest.mark.parametrize(("sentence", "expected"), SENTENCES.items())
def test_neighbours_choose(english, sentence, expected):
    assert english.lemmatize_sentence(sentence.split()) == expected.split()


def test_openfst_chooses_the_same(english):
    reference, chance = Lemmatizer(engine="openfst"), random.Random(0)
    assert [" ".join(reference.lemmatize_sentence(each.split())) for each in SENTENCES] == [
        *SENTENCES.values()
    ]
    decoders, words = [each._in_context.decoder for each in (english, reference)], " ".join(SENTENCES).split()
    for _ in range(100):
        sentence = chance.choices(words, k=chance.randint(1, 30))
        ours, theirs = (
            each.search.shortest_path(map(each.columns.__getitem__, sentence)) for each in decoders
        )
        assert ours[1] == theirs[1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "She lives here. It's raining in the United States.",
            "she live here . it be rain in the United States .",
        ),
        ("Rising Prices Hurt Farmers\nLives were lost.", "rise price hurt farmer life be lose ."),
        ("Acme Inc. leaves today.", "Acme Inc . leave today ."),
        ("She\r\nlives in the\rUnited States", "she live in the United States"),
        ("The United Nations met Bill Gates.", "the United Nations meet Bill Gates ."),
        ("Many Americans agreed.", "many American agree ."),
        ("", ""),
        (" \n\0\n", ""),
    ],
)
def test_text(english, text, expected):
    assert lemmas(english, text) == expected


def test_text_gives_each_token_as_it_was_written(english):
    assert english.lemmatize_text("She’s left.\n")[:2] == [("She", "she"), ("’s", "have")]


def test_tags_bind_and_guide_their_neighbours(english):
    words = ["Her", "lives", "matter"]
    assert english.lemmatize_sentence(words, [None, "VERB", None])[1] == "live"
    assert english.lemmatize_sentence(["She", "lives", "here"], [None, "NNS", None])[1] == "life"
    assert english.lemmatize_sentence(["that", "lives"], ["WDT", None])[1] == "live"
    assert english.lemmatize_sentence(["her", "lives"], ["PRP$", None]) == ["her", "life"]


@pytest.mark.parametrize("word", ["lives", "Building", "saw", "", "x" * 200])
def test_a_word_with_no_neighbours_is_as_in_a_list(english, word):
    assert english.lemmatize_sentence([word]) == [english.lemmatize(word)]


@pytest.mark.parametrize(
    ("word", "guesses"),
    [("the", set()), ("dog", set()), ("running", {"running"}), ("squigs", {"squig", "squigs"})],
)
def test_a_known_word_is_guessed_only_to_stay_as_it_is(english, word, guesses):
    candidates = english._in_context.decoder.scorer.candidates.of(word)
    assert {each.lemma for each in candidates if each.source == "guessed"} == guesses


def test_words_with_no_reading_stay(english):
    words = ["She", "", "lives", "x" * 200, "😀", "a\0b", "\ud800"]
    assert english.lemmatize_sentence(words) == ["she", "", "live", *words[3:]]


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        (["She lives"], TypeError),
        ([["a"], "NOUN"], TypeError),
        ([["a", "b"], [None]], UsageError),
        ([["a", "b"], [None, "NOPE"]], UsageError),
    ],
)
def test_misuse_is_refused(english, arguments, error):
    with pytest.raises(error):
        english.lemmatize_sentence(*arguments)


def test_a_sentence_longer_than_a_window_has_no_seams(english):
    count = decoder.WINDOW
    words = ["and", "she", "lives", "with", "their", "lives", ","] * count
    assert english.lemmatize_sentence(words) == ["and", "she", "live", "with", "their", "life", ","] * count


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(decoder, "CACHED_WORDS", 3)
    english = Lemmatizer()
    assert lemmas(english, "He saw the saw today.") == "he see the saw today ."
    assert len(english._in_context.decoder.columns) <= 3


@pytest.mark.parametrize(
    ("case", "expected"),
    [("lower", "she live in the united states"), ("keep", "She live in the United States")],
)
def test_case_is_as_asked(case, expected):
    assert lemmas(Lemmatizer(case=case), "She lives in the United States") == expected


def test_a_lexicon_takes_part_and_pickles(tmp_path):
    (tmp_path / "own.tsv").write_text("blick\tV\t5\tPast=blought\nblought\tN\t5\n")
    own = Lemmatizer(lexicon=tmp_path / "own.tsv")
    for english in (own, pickle.loads(pickle.dumps(own))):
        assert lemmas(english, "She blought the blought.") == "she blick the blought ."


def test_an_archive_without_the_context_automata_reads_a_word_at_a_time(small_far):
    small, words = Lemmatizer(small_far), ["I", "hoped", "foxes", "went"]
    assert small.lemmatize_sentence(words) == small.lemmatize_many(words) == ["I", "hope", "fox", "go"]
    assert small.lemmatize_text("I\nwent") == [("I", "I"), ("went", "go")]


def test_the_docs_examples_are_true(english):
    page = (Path(__file__).parents[3] / "docs" / "context.md").read_text(encoding="utf-8")
    examples = re.findall(r"(?m)^(english\..*\))  # (.*)$", page)
    assert (
        [repr(eval(call, {"english": english})) for call, _ in examples]
        == [each for _, each in examples]
        != []
    )
