"""The fast paths, against the search. `make test-exactness` sets EVERY_WORD, and takes minutes."""

import os
import random
from functools import partial
from string import ascii_lowercase

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._archive.names import ANALYZER
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._installation import built_in_grammar
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.context import decoder
from lemmatizer._runtime.context.native_columns import fast_for_lower_case

IS_THOROUGH = bool(os.environ.get("EVERY_WORD"))
ENTRIES, STRINGS = (None, 1_000_000) if IS_THOROUGH else (1500, 10_000)
ENDINGS = [
    "",
    "",
    *["s", "es", "ed", "d", "ing", "er", "est", "ies", "ied", "ves", "i", "a", "men", "'s", "in'"],
]
BEGINNINGS = ["", "", "", "re", "un", "over", "be", "screen", "well-", "x"]


def differences(english, words, tags):
    """From the answer of the search, which uses no suffix edit and no cache."""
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
    chance, cells = random.Random(0), english._grammar.cells.values()
    generators = [(cell.pos, english._grammar.archive.generator(cell.tags)) for cell in cells]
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


@pytest.mark.parametrize("case", [pytest.param("auto", marks=pytest.mark.slow), "keep", "lower"])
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
        (None, ["{}s", "A{}s"]),
        ("VERB", ["{}s"]),
        ("NNS", ["{}s"]),
        ("VERB VBG", ["{}s"]),
        ("PROPN", ["{}s", "A{}s"]),
    ],
)
def test_nearly_all_words_of_these_kinds_need_no_search(entries, monkeypatch, pos, patterns):
    searched = []
    monkeypatch.setattr(Analyzer, "lemma", lambda self, word, pos: searched.append(word) or word)
    english = Lemmatizer()
    stems = [
        entry.lemma.lower() for entry in entries[::50] if entry.lemma.isascii() and entry.lemma.isalpha()
    ]
    for pattern in patterns:
        searched.clear()
        english.lemmatize_many(map(pattern.format, stems), pos)
        assert len(searched) < len(stems) / 50, pattern


def column_differences(english, words):
    """The words whose columns differ between C and Python, and the words that C left to Python."""
    scorer, left = english._in_context.decoder.scorer, set()
    in_c = fast_for_lower_case(left.add, scorer, english._analyzer)
    columns = {word: column for word in words if (column := in_c(word))}
    emissions = partial(decoder._emissions, scorer, english._case)
    return [word for word in columns if columns[word] != decoder._column(emissions, word)], left


def listed_words(table, column):
    """From one column of a table of data/context/, without their tags."""
    lines = (built_in_grammar() / "data" / "context" / table).read_text(encoding="utf-8").splitlines()
    cells = [line.split("\t")[column] for line in lines if not line.startswith("#")]
    return sorted({word.partition("+")[0] for cell in cells[1:] for word in cell.split()} - {""})


@pytest.mark.parametrize("case", ["auto", "keep", "lower"])
def test_the_column_builder_gives_what_python_does(entries, case):
    chance, english = random.Random(4), Lemmatizer(case=case)
    common = [entry.lemma.lower() for entry in entries if entry.rarity < 10]
    participles = listed_words("participles.tsv", 0)
    lemmas = listed_words("classes.tsv", 1) + chance.sample(participles, min(len(participles), STRINGS // 30))
    lemmas += chance.sample(common, min(len(common), STRINGS // 50))
    words = {form for lemma in lemmas for form in [lemma, *english.generate(lemma)]}
    words |= {"left", "men", "saw", "john's", "'s", "n't", "o'clock", "well-known", "mothers-in-law", "e.g."}
    words |= {"1990s", "3rd", "mp3s", "a1", "x" * 100, "snake_cases", "ice creams", "a@b.com"}
    words = {word for word in words if word.isascii() and word.islower()}
    different, left = column_differences(english, words)
    assert different == []
    assert len(left) < len(words) / 50

    assert column_differences(english, random_strings(chance, common, STRINGS // 10))[0] == []
    others = [
        "I",
        "Men",
        "NATIONS",
        "cafés",
        "don`t",
        "12",
        "?!",
        "",
        "a\0",
        "x" * 101,
        ("saw", "VERB", False),
    ]
    assert column_differences(english, others) == ([], set(others))


@pytest.mark.parametrize("values", [(0, 0, 1), (0, 1, 2, 4, 6, 9, 12), (0, 100)])
def test_the_column_builder_gives_what_python_does_with_other_costs(english, entries, values):
    """They make ties, gaps at the edges of their bins, more readings than are kept, and large sums."""
    chance = random.Random(5)
    changed = Lemmatizer(costs={name: chance.choice(values) for name in english._grammar.costs})
    words = set(random_strings(chance, [entry.lemma.lower() for entry in entries], STRINGS // 20))
    different, left = column_differences(changed, words)
    assert different == []
    assert len(left) < len(words) * 0.6


def test_the_packed_search_gives_what_the_general_search_does(english, entries, monkeypatch):
    chance, general = random.Random(3), Lemmatizer()
    analyzer = general._grammar.archive.stored(ANALYZER)
    monkeypatch.setattr(type(analyzer), "is_searched_in_place", property(lambda self: self is not analyzer))
    words = random_strings(chance, [entry.lemma.lower() for entry in entries], STRINGS // 20)
    for word, tag in zip(words, random_tags(english, chance), strict=False):
        assert english.analyze(word, pos=tag) == general.analyze(word, pos=tag)
        labels, shape = english._analyzer.query(word)
        for view in (View.LEMMA, View.TRACE):
            ours, theirs = (
                each._grammar.search(view, parse_pos(tag or ""), shape) for each in (english, general)
            )
            assert ours.paths(labels, 3) == theirs.paths(labels, 3)
