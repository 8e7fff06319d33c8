"""The Viterbi search of a sentence, against OpenFst's composition and shortest path."""

import random
from math import inf

import pynini
import pytest

from lemmatizer._archive import Archive
from lemmatizer._engine import _native
from lemmatizer._engine.openfst import OpenFstLatticeSearch
from lemmatizer._engine.viterbi import MAX_NATIVE_ACCEPTORS, pack_reading
from lemmatizer._runtime.context.decoder import _lattice_search
from tests.engine.random_fsts import native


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
        pack_reading(chance.randrange(-8, 40) / 4, bytes(chance.choices([0, 1, 2, 255], k=automata)))
        for _ in range(chance.randint(1, 4))
    )
    return b"".join(readings), readings


def viterbi(*automata):
    return _native.Viterbi(*map(native, automata))


def test_both_find_a_path_of_the_same_cost():
    chance, costs = random.Random(0), []
    for _ in range(400):
        automata = [automaton(chance) for _ in range(chance.randint(1, MAX_NATIVE_ACCEPTORS))]
        words = [word(chance, len(automata)) for _ in range(chance.randrange(12))]
        reference = OpenFstLatticeSearch(*automata)
        costs.append(reference.shortest_path(words)[1])
        for path, cost in (viterbi(*automata).shortest_path(iter(words)), reference.shortest_path(words)):
            assert cost == costs[-1]
            assert (path is None) == (cost == inf)
            assert path is None or reference.shortest_path([(each, (each,)) for each in path])[1] == cost
    assert 20 < costs.count(inf) < 300


@pytest.mark.parametrize(
    ("count", "kind"),
    [(MAX_NATIVE_ACCEPTORS, _native.Viterbi), (MAX_NATIVE_ACCEPTORS + 1, OpenFstLatticeSearch)],
)
def test_more_acceptors_than_it_takes_go_to_openfst(write_far, count, kind):
    automata = dict.fromkeys(map(str, range(count)), pynini.string_map([("a", "a", "2"), ("b", "b", "1")]))
    search = _lattice_search(Archive(write_far(**automata)), [*automata])
    column = pack_reading(0, b"a" * count) + pack_reading(1, b"b" * count), ("A", "B")
    assert (type(search), search.shortest_path([column])) == (kind, (["B"], count + 1))


def test_it_refuses_too_many_acceptors():
    with pytest.raises(ValueError, match=f"more than {MAX_NATIVE_ACCEPTORS} acceptors"):
        viterbi(*[pynini.accep("a")] * (MAX_NATIVE_ACCEPTORS + 1))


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
        viterbi(fst)


@pytest.mark.parametrize("bad", [None, (b"",), ("", ()), (b"", []), (b"1234", (1,))])
def test_a_malformed_word_is_refused(bad):
    with pytest.raises((TypeError, ValueError)):
        viterbi(pynini.accep("a")).shortest_path([bad])
