"""The quick ways to a lemma, against the search. `make test-exactness` sets EVERY_WORD, and takes minutes."""

import os
import random
from string import ascii_lowercase

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._archive.names import TRACED
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.context.candidates import shape_of

IS_THOROUGH = bool(os.environ.get("EVERY_WORD"))
ENTRIES, STRINGS = (None, 1_000_000) if IS_THOROUGH else (1500, 10_000)
ENDINGS = [
    "",
    "",
    "s",
    "es",
    "ed",
    "d",
    "ing",
    "er",
    "est",
    "ies",
    "ied",
    "ves",
    "i",
    "a",
    "men",
    "'s",
    "in'",
]
BEGINNINGS = ["", "", "", "re", "un", "over", "be", "screen", "well-", "x"]


def differences(english, words, tags):
    """With the answer by way of Python's spelling and a search, which takes no shortcut."""
    search = english._analyzer.lemma
    asked = zip(words, tags, strict=False)
    return [
        (word, tag)
        for word, tag in asked
        if english.lemmatize(word, tag) != search(word, parse_pos(tag or ""))
    ]


def random_tags(english, chance):
    every = [*english._grammar.facts["selectors"], "VERB VBD", "NOUN NNS", "PROPN NNPS", "ADJ VBN"]
    common = [None, None, "NOUN", "VERB", "ADJ", "PROPN"]
    while True:
        yield chance.choice(chance.choice([common, every]))


def with_others(chance, word):
    """Digits, accents or signs, put anywhere in the word."""
    others = chance.choice(["0123456789", "00129éñ", "ééàßæÿ÷ñö", "-", "-'.`_/1éœ"])
    for _ in range(chance.choice([1, 1, 2, 4])):
        at = chance.choice([0, len(word), chance.randint(0, len(word))])
        word = word[:at] + chance.choice(others) + word[at:]
    return word


def random_strings(chance, lemmas, count):
    """Letters, and pieces of words, which come closer to several readings at once."""
    for _ in range(count):
        first, second = chance.choices(lemmas, k=2)
        stem = chance.choice(
            [
                "".join(chance.choices(ascii_lowercase + "aeiou", k=chance.randint(0, 9))),
                first[: chance.randint(0, 6)] + second[-chance.randint(1, 6) :],
                first + chance.choice(["", "", "-", "-", "'", ".", "é", " "]) + second,
                chance.choice(BEGINNINGS) + first,
                with_others(chance, chance.choice([first, first[:3], ""])),
            ]
        )
        word = stem + stem[-1:] * (chance.random() < 0.1) + chance.choice(ENDINGS)
        yield chance.choice([word] * 8 + [word.capitalize()] * 3 + [word.upper(), word.title()])


def test_every_form_of_the_vocabulary(english, entries):
    chance, slots = random.Random(0), english._grammar.cells.values()
    generators = [(slot.pos, english._grammar.archive.generator(slot.tags)) for slot in slots]
    words = sorted(
        {
            from_labels(form)
            for entry in (chance.sample(entries, ENTRIES) if ENTRIES else entries)
            for pos, generator in generators
            if pos == entry.pos
            for form, _ in generator.paths(to_labels(entry.lemma.lower()), 4, margin=10)
        }
    )
    words += [f"{chance.choice(['x', 'well', 'london', 'zorb'])}-{word}" for word in words if word.isalpha()]
    capitalized = [word.capitalize() for word in words]
    assert differences(english, words + capitalized, [None] * 2 * len(words)) == []
    assert differences(english, words + capitalized, random_tags(english, chance)) == []


def test_seeded_strings(english, entries):
    chance = random.Random(1)
    words = random_strings(chance, [entry.lemma.lower() for entry in entries], STRINGS)
    assert differences(english, words, random_tags(english, chance)) == []


def test_each_letter_of_two_bytes_has_the_case_that_python_gives_it(english):
    words = [
        pattern.format(chr(code)) for code in range(0x80, 0x800) for pattern in ("{}ats", "Ca{}s", "DO{}S")
    ]
    assert differences(english, words, [None] * len(words)) == []


@pytest.mark.parametrize("case", ["auto", "keep", "lower"])
def test_ties_and_cases(make_small_grammar, small_far, tmp_path, case):
    """With every cost 0 or 1, most words have several cheapest readings."""
    chance, far = random.Random(2), small_far
    if case == "auto":
        costs = {name: chance.choice([0, 0, 1]) for name in Lemmatizer(far)._grammar.costs}
        far = compile_archive(
            tmp_path / "ties.far", grammar=make_small_grammar(tmp_path), costs=costs, compact=True
        )
    english = Lemmatizer(far, case=case)
    words = random_strings(chance, ["fox", "geese", "went", "hop", "hope", "paris", "cacti", "i", "me"], 4000)
    assert differences(english, words, random_tags(english, chance)) == []


@pytest.mark.parametrize(
    ("pos", "patterns"),
    [
        (None, ["{}s", "A{}s", "well-{}s", "Well-{}s", "{}'s", "{}.", "é{}s", "3{}", "Mü{}s"]),
        ("VERB", ["{}s", "well-{}s", "é{}s"]),
        ("NNS", ["{}s"]),
        ("VERB VBG", ["{}s"]),
        ("PROPN", ["{}s", "A{}s"]),
    ],
)
def test_nearly_all_words_of_these_kinds_take_a_shortcut(entries, monkeypatch, pos, patterns):
    searched = []
    monkeypatch.setattr(Analyzer, "lemma", lambda self, word, pos: searched.append(word) or word)
    monkeypatch.setattr((english := Lemmatizer())._grammar, "search", lambda *_: None)
    stems = [
        entry.lemma.lower() for entry in entries[::50] if entry.lemma.isascii() and entry.lemma.isalpha()
    ]
    for pattern in patterns:
        searched.clear()
        english.lemmatize_many(map(pattern.format, stems), pos)
        assert len(searched) < len(stems) / 50, pattern


@pytest.mark.parametrize("is_headline", [False, True])
def test_the_compiled_weigher_gives_what_python_does(english, entries, is_headline):
    chance, weigher = random.Random(4), english._reader.chooser.weigher
    common = [entry.lemma.lower() for entry in entries if entry.rarity < 10]
    words = [*random_strings(chance, common, STRINGS // 10), "I", "i", "me", "'S", "A1", "?!", "", "\0"]
    words += [change(word) for word in chance.sample(common, 500) for change in (str, str.title, str.upper)]
    words += ["annoyed", "Annoyed", "Nations", "NATIONS", "Reading", "left", "John's", "men", "Men"]
    compiled = {word: weigher._compiled(word, shape_of(word), is_headline) for word in words}
    served = {word: weighed for word, weighed in compiled.items() if weighed}
    assert served == {word: weigher.in_python(word, None, is_headline) for word in served}
    assert len(served) > 0.85 * len(compiled)


def test_the_lookup_gives_what_the_general_search_does(english, entries, monkeypatch):
    chance, general = random.Random(3), Lemmatizer()
    traced = general._grammar.archive.stored(TRACED)
    monkeypatch.setattr(type(traced), "is_searched_in_place", property(lambda self: self is not traced))
    words = random_strings(chance, [entry.lemma.lower() for entry in entries], STRINGS // 20)
    for word, tag in zip(words, random_tags(english, chance), strict=False):
        assert english.analyze(word, pos=tag) == general.analyze(word, pos=tag)
        labels, shape = english._analyzer.query(word)
        for view in (View.LEMMA, View.TRACE):
            ours, theirs = (
                each._grammar.search(view, parse_pos(tag or ""), shape) for each in (english, general)
            )
            assert ours.paths(labels, 3) == theirs.paths(labels, 3)
