import random

import pytest
import Stemmer

from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels

porter = Stemmer.Stemmer("porter").stemWord


def disagreements(english, words):
    return [(word, english.stem(word), porter(word)) for word in words if english.stem(word) != porter(word)]


def vocabulary(english):
    """Every word that `check` accepts, which is every standard form of the lexicon and more."""
    paths = english._grammar.archive.fst("_vocabulary").paths()
    while not paths.done():
        yield from_labels("".join(chr(label) for label in paths.ilabels() if 0 < label < FIRST_FEATURE_LABEL))
        paths.next()


@pytest.mark.slow
def test_it_agrees_with_pystemmer_on_the_lexicon_and_its_forms(english, entries):
    words = {*vocabulary(english), *(entry.lemma for entry in entries if entry.lemma.islower())}
    assert len(words) > 400_000
    assert disagreements(english, (word for word in words if len(word) >= 3)) == []


def test_it_agrees_with_pystemmer_on_random_strings(english):
    rng = random.Random(1)
    pieces = [*"aeiyyblstwé-'", "ed", "ing", "eed", "ion", "al", "iz", "at", "iti", "ness", "ement", "ful"]
    assert (
        disagreements(english, ("".join(rng.choices(pieces, k=rng.randint(3, 6))) for _ in range(9000))) == []
    )


@pytest.mark.parametrize(
    ("word", "stem"), [("Ponies", "poni"), ("", ""), ("s", "s"), ("a\0s", "a\0s"), ("As" * 60, "As" * 60)]
)
def test_capitals_are_folded_and_what_is_no_word_is_left(english, word, stem):
    assert english.stem(word) == stem
