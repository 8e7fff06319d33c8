"""Random analyzers' suffix-edit transducers, against the search. English has few of the possible shapes."""

import os
import random
from math import inf
from string import ascii_lowercase, digits

import pytest

from lemmatizer._archive.casing import recase
from lemmatizer._engine import ARC, STATE, _native

COMMON = 256
NEUTRAL = [*digits.encode(), 0xC3, *range(0x9F, 0xC0)]
PUNCTUATION = [*b"-'."]
FREE_EDIT_SEEDS = [764, 2311, 2774]  # in these, every cost on the way to an edit is zero


def random_arcs(chance, source, size, weights):
    """Only arcs that lead forwards may edit, or else there would be edits without end."""
    for target in chance.choices(range(size), k=chance.randint(0, 6)):
        if target < source and chance.random() < 0.6:
            target = chance.randrange(source, size)
        read = chance.choice([*b"aabs--'.1\xc3\xa9\xb1", *[0] * 6 * (target > source)])
        written = (
            chance.choice([0, read, read, read, *b"ayI", 256, 257, 258, 259]) if target > source else read
        )
        yield read, written, chance.randrange(weights), target
    for _ in range(chance.choice([0, 1, 1, 2])):
        target = chance.choice([source, source, chance.randrange(source, size), chance.randrange(size)])
        weight = chance.choice([0, 0, 0, chance.randrange(weights)])
        others = [[], NEUTRAL, *[NEUTRAL + PUNCTUATION] * 2, PUNCTUATION[:1], NEUTRAL[:10], NEUTRAL[:-10]]
        copied = [*ascii_lowercase.encode(), *chance.choice(others)]
        if chance.random() < 0.15:
            copied = [byte for byte in copied if byte != chance.choice(b"ab")]
        yield from ((byte, byte, weight, target) for byte in copied)


def random_analyzer(chance):
    size, weights, states, arcs = chance.randint(2, 9), chance.choice([1, 2, 4, 9]), [], []
    for source in range(size):
        own = sorted(random_arcs(chance, source, size, weights))
        final = chance.choice([0, 0, chance.randrange(weights), inf])
        states.append(STATE.pack(final, len(arcs), len(own), sum(not arc[0] for arc in own), 0))
        arcs += [ARC.pack(*arc) for arc in own]
    return b"".join(states), b"".join(arcs), 0


def random_word(chance):
    word = "".join(chance.choices("aaabbsz", k=chance.randint(1, 7)))
    return chance.choice([word, word, word.capitalize()])


def answers(seed):
    """For each word that the transducer decides: its lemma by that, and by the search."""
    chance = random.Random(seed)
    analyzer = _native.Fst(*random_analyzer(chance))
    lower = ((0.0, True), (0.0, True), (1.0, True), (chance.choice([0.0, inf, 2.0]), True))
    capitalized = ((0.0, False), (chance.choice([0.0, 1.0]), False), *lower[2:])
    data, starts = _native.suffix_edits(analyzer, ((lower, 0), (capitalized, COMMON)))
    editor = _native.SuffixEditor(data, *starts, lambda _: None)

    def by_search(word):
        output = _native.Search(analyzer, True, lower if word.islower() else capitalized).best(word.lower())
        if output is None:
            return word
        lemma = "".join(label for label in output if ord(label) < COMMON)
        return lemma if word.islower() or chr(COMMON) in output else recase(lemma, word)

    words = {random_word(chance) for _ in range(400)}
    return [(word, lemma, by_search(word)) for word in words if (lemma := editor.lemma(word)) is not None]


@pytest.mark.parametrize(
    "seeds", [FREE_EDIT_SEEDS, range(3000, 6000 if os.environ.get("EVERY_WORD") else 3100)]
)
def test_a_suffix_edit_gives_what_the_search_does(seeds):
    rows = [(seed, *row) for seed in seeds for row in answers(seed)]
    assert [row for row in rows if row[2] != row[3]] == []
    assert len(rows) > 10 * len(seeds)
