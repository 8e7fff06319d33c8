"""The compiled and plain searches of a sentence are held to OpenFst's composition and shortest path."""

import random
from math import inf

import pynini
import pytest
from lemmatizer._compiler.shaping import serialize
from lemmatizer._engine.interpreted import InterpretedMachine
from lemmatizer._engine.lattice import pack
from lemmatizer._engine.lattice_interpreted import InterpretedLatticeSearch
from lemmatizer._engine.lattice_openfst import OpenFstLatticeSearch

from lemmatizer._engine import _lattice
from lemmatizer.toolkit._operations import arrays_of


def automaton(chance):
    fst = pynini.Fst()
    fst.add_states(size := chance.randint(1, 6))
    for state in range(size):
        fst.set_final(state, chance.choice([0, 1.5, 3, 3, inf]))
        for label in (label for label in (1, 2, 255) if chance.random() < 0.9):
            weight = chance.randrange(64) / 8 if chance.random() < 0.97 else inf
            fst.add_arc(state, pynini.Arc(label, label, weight, chance.randrange(size)))
    return fst.set_start(chance.randrange(size))


def word(chance, automata):
    """Each reading stands for itself, so that a path can be searched again on its own."""
    readings = tuple(
        pack(chance.randrange(-8, 40) / 4, bytes(chance.choices([0, 1, 2, 255], k=automata)))
        for _ in range(chance.randint(1, 4))
    )
    return b"".join(readings), readings


def compiled(*automata):
    return _lattice.LatticeSearch(*(arrays_of(serialize(fst)) for fst in automata))


def test_all_three_find_a_path_of_the_same_cost():
    chance, costs = random.Random(0), []
    for _ in range(400):
        automata = [automaton(chance) for _ in range(chance.choice([1, 2, 3, 4, 5, 8]))]
        words = [word(chance, len(automata)) for _ in range(chance.randrange(12))]
        ours, reference = compiled(*automata), OpenFstLatticeSearch(*automata)
        costs.append(cost := reference.cost(words))
        plain = InterpretedLatticeSearch(
            *(InterpretedMachine(*arrays_of(serialize(fst))) for fst in automata)
        )
        assert ours.cost(words) == plain.cost(words) == cost
        for path in (ours.best(words), plain.best(words), reference.best(words)):
            assert inf == cost if path is None else reference.cost([(each, (each,)) for each in path]) == cost
    assert 20 < costs.count(inf) < 300


@pytest.mark.parametrize(
    ("fst", "cause"),
    [
        (pynini.union("ab", "ac").rmepsilon(), "not deterministic"),
        (pynini.union("a", "b"), "a label is out of range"),
        (pynini.accep("[300]"), "a label is out of range"),
        (pynini.Fst(), "a state is out of range"),
    ],
)
def test_an_unfit_automaton_is_refused(fst, cause):
    with pytest.raises(ValueError, match=cause):
        compiled(fst)


@pytest.mark.parametrize("bad", [None, (b"",), ("", ()), (b"", []), (b"1234", (1,))])
def test_a_malformed_word_is_refused(bad):
    with pytest.raises((TypeError, ValueError)):
        compiled(pynini.accep("a")).best([bad])
