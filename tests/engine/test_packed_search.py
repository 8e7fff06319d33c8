"""The depth-first search of a packed FST, against Dijkstra's, which test_agreement.py holds to OpenFst."""

import random
from math import inf

import pynini
import pytest

from lemmatizer._compiler.optimizing.encoding import as_packed, unarchived
from lemmatizer._engine import _native
from tests.engine.random_fsts import native, random_fsts

COSTS = ((0.25, True), (inf, False), (1.0, False), (0.0, False))


@pytest.mark.parametrize("assumed", [COSTS, ((9.0, True),) * 4], ids=["at its own costs", "at lower ones"])
def test_it_gives_what_the_general_search_does(assumed):
    """Words with a hyphen and words without share endings, whose frontiers are cached apart."""
    chance, answered = random.Random(1), 0
    for fst in map(native, random_fsts(150, weights=(0, 0, 0.5, 1))):
        general = _native.Search(fst, True, COSTS)
        search = _native.PackedSearch(_native.pack(fst, assumed), COSTS, False)
        for _ in range(100):
            text = "".join(chance.choices("aabb-z", k=chance.randint(0, 5)))
            n, bounds = chance.choice([1, 2, 7]), chance.choice([{}, {"margin": 0.5}, {"limit": 2.0}])
            assert search.paths(text, n, **bounds) == general.paths(text, n, **bounds)
            assert search.best(text) == general.best(text)
            answered += search.best(text) is not None
    assert answered > 500


@pytest.mark.parametrize("order", [1, -1])
def test_a_frontier_cached_for_a_word_of_letters_does_not_serve_another(order):
    """Only a word with a hyphen can take the cheaper path, and all the words end alike."""
    letters = pynini.union(*"abcd").closure()
    fst = pynini.union(letters + pynini.accep("", weight=1), letters + pynini.cross("-", "+") + letters)
    stored = unarchived("", as_packed(pynini.reverse(fst.optimize()).rmepsilon(), ()), is_reversed=True)
    search = _native.PackedSearch(stored.data, (), False)
    for word, path in [("dabc", ("dabc", 1)), ("d-abc", ("d+abc", 0)), ("d-c", ("d+c", 0))][::order]:
        assert search.paths(word) == [path]


def test_an_inverse_search_gives_what_a_search_of_the_inverse_does():
    chance, answered = random.Random(2), 0
    for fst in random_fsts(150, weights=(0, 0, 0.5, 1), has_cycles=False, features=()):
        general = _native.Search(native(pynini.invert(fst)), True, ())
        search = _native.PackedSearch(_native.pack(native(fst), ()), (), True)
        for _ in range(100):
            text = "".join(chance.choices("aaab-", k=chance.randint(0, 4)))
            assert search.paths(text, 3) == general.paths(text, 3)
            answered += search.best(text) is not None
    assert answered > 500


def test_a_long_input_is_handed_to_the_general_search():
    stored = unarchived("", as_packed(pynini.cross("a", "b").closure().rmepsilon(), ()), is_reversed=True)
    with pytest.raises(OverflowError):
        _native.PackedSearch(stored.data, (), False).best("a" * 999)
    search = stored.search()
    assert (search.best("a" * 999), search.paths("a" * 999, 1)) == ("b" * 999, [("b" * 999, 0.0)])
