"""The shortcuts of random analyzers, against the search. English has few of the possible shapes."""

import os
import random
from math import inf
from string import ascii_lowercase, digits

import pytest

from lemmatizer._archive.names import NO_SHORTCUT, SIGNS
from lemmatizer._engine import ARC, STATE, _builder, _native

COMMON = 256
NEUTRAL = [*digits.encode(), 0xC3, *range(0x9F, 0xC0)]
PUNCTUATION = [*b"-'."]
UNANSWERED = "?"
# In the first, a sign comes after a loop; in the second, that happens beside the words with no sign;
# in the last, every cost on the way to an edit is zero.
TELLING_SEEDS = [21, 28, 66, 217], [194, 382, 410, 505], [764, 2311, 2774]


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
    word = "".join(chance.choices("aaabbsz", k=chance.randint(0, 6)))
    signs = chance.choice(["", "-", "-", "'", ".", "12éñÿß", "12éñÿß", "-'.1é"])
    for _ in range(chance.randint(1, 3) if len(signs) > 1 else len(signs)):
        at = chance.randint(0, len(word))
        word = word[:at] + chance.choice(signs) + word[at:]
    return chance.choice([word, word, word[:1].upper() + word[1:]])


def answers(seed):
    """For each word that takes a shortcut: its lemma by that, and by the search."""
    chance = random.Random(seed)
    analyzer = random_analyzer(chance)
    lower = ((0.0, True), (0.0, True), (1.0, True), (chance.choice([0.0, inf, 2.0]), True))
    capitalized = ((0.0, False), (chance.choice([0.0, 1.0]), False), *lower[2:])
    settings = [(*own, ord(sign)) for sign in SIGNS for own in ((lower, 0), (capitalized, COMMON))]
    data, starts = _builder.shortcuts(analyzer, settings)
    searches = [_native.Search(_native.Machine(*analyzer), True, prices) for prices in (lower, capitalized)]

    def memo(own_starts, searches):
        every_start = (*own_starts, starts[1])
        return _native.Memo(
            _native.Shortcuts(data), every_start, searches, COMMON, lambda _: UNANSWERED, 4, 100
        )

    quick, slow = memo(starts, lambda _: None), memo([NO_SHORTCUT] * len(starts), searches.__getitem__)
    words = [word for _ in range(400) if (word := random_word(chance))]
    return [(word, lemma, slow.lemma(word)) for word in words if (lemma := quick.lemma(word)) != UNANSWERED]


@pytest.mark.parametrize(
    "seeds", [*TELLING_SEEDS, range(3000, 6000 if os.environ.get("EVERY_WORD") else 3040)]
)
def test_a_shortcut_gives_what_the_search_does(seeds):
    rows = [(seed, *row) for seed in seeds for row in answers(seed)]
    # The search leaves to Python a lemma that is not plain, such as one with half a letter.
    assert [row for row in rows if row[2] != row[3] and (row[3] != UNANSWERED or row[1].isascii())] == []
    assert len(rows) > 10
