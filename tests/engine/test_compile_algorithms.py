"""The C module's composition, minimization and packing, against OpenFst."""

import random

import pynini
import pytest

from lemmatizer._archive.far import Arrays
from lemmatizer._engine import _native, packed
from lemmatizer.toolkit import _algorithms
from lemmatizer.toolkit._algorithms import composed, fst_of, minimized
from tests.engine.random_fsts import native, random_fsts


def from_native(arrays):
    return fst_of(Arrays(*map(memoryview, arrays), 0 if arrays[0] else pynini.NO_STATE_ID))


def is_same_relation(first, second):
    """As languages of input:output pairs, with their weights."""
    encoder = pynini.EncodeMapper("standard", encode_labels=True)
    return pynini.equivalent(
        *(pynini.determinize(pynini.rmepsilon(fst).encode(encoder)) for fst in (first, second))
    )


def every_path(fst):
    """Of an acyclic FST. A path that it has twice is listed twice."""
    paths, found = fst.paths(), []
    while not paths.done():
        found.append(
            ([*filter(None, paths.ilabels())], [*filter(None, paths.olabels())], float(paths.weight()))
        )
        paths.next()
    return sorted(found)


def size_of(fst):
    return fst.num_states(), sum(map(fst.num_arcs, fst.states()))


@pytest.mark.parametrize("options", [{}, {"weights": (0, 0.5, 2), "has_cycles": False}])
def test_minimizing(monkeypatch, options):
    monkeypatch.setattr(_algorithms, "has_native", lambda: False)
    for fst in random_fsts(60, **options):
        for each in (fst, pynini.reverse(fst)):
            ours, theirs = from_native(_native.minimize(native(each))), minimized(each)
            assert is_same_relation(ours, theirs)
            assert ours.num_states() <= theirs.num_states()


def test_equivalent_fsts_are_minimized_to_the_same_bytes():
    for fst in random_fsts(60, weights=(0, 0.5, 2), has_cycles=False):
        assert _native.minimize(native(fst)) == _native.minimize(native(pynini.union(fst, fst)))


def test_composing_gives_each_of_openfsts_paths_once():
    """Both FSTs have weights, and epsilons on both sides."""
    options = {"weights": (0, 0.5, 2), "has_cycles": False}
    firsts, seconds = random_fsts(500, 1, features=(0,), **options), random_fsts(500, 2, **options)
    counts = []
    for first, second in zip(firsts, seconds, strict=False):
        ours = from_native(_native.compose(native(first), native(second)))
        assert every_path(ours) == every_path(pynini.compose(first, second))
        assert size_of(ours) == size_of(pynini.connect(ours))
        counts.append(len(every_path(ours)))
    assert counts.count(0) > 20 and sum(count > 5 for count in counts) > 20


def test_composing_cyclic_fsts_with_any_start_and_with_epsilon_cycles():
    chance, answered = random.Random(3), 0
    options = {"weights": (0, 0.5, 2), "features": ()}
    for pair in zip(random_fsts(150, 4, **options), random_fsts(150, 5, **options), strict=False):
        first, second = (fst.closure() if chance.random() < 0.3 else fst for fst in pair)
        first.set_start(chance.randrange(first.num_states()))
        ours, theirs = from_native(_native.compose(native(first), native(second))), first @ second
        for _ in range(10):
            read, written = ("".join(chance.choices("aab-", k=chance.randint(0, 3))) for _ in range(2))
            costs = [every_path(pynini.shortestpath(read @ fst @ written)) for fst in (ours, theirs)]
            assert costs[0] == costs[1]
            answered += bool(costs[0])
    assert answered > 100


def test_a_composition_that_accepts_nothing_is_empty():
    assert _native.compose(native(pynini.accep("a")), native(pynini.accep("b"))) == (b"", b"")
    for other in (pynini.accep("b"), pynini.Fst()):
        assert pynini.equal(composed(pynini.accep("a"), other), pynini.Fst())


@pytest.mark.parametrize(
    "fst",
    [pynini.accep("a", weight=-1), pynini.accep("a", weight=2e6), pynini.accep("[2000000]")],
    ids=["negative weight", "large weight", "large label"],
)
def test_what_the_c_module_cannot_take_is_left_to_openfst(fst):
    assert every_path(minimized(pynini.union(fst, fst))) == every_path(fst)
    assert every_path(composed(fst, fst)) == every_path(fst @ fst)


def test_both_readers_unpack_what_was_packed():
    many_labels = pynini.union(
        *(pynini.accep("a", weight=weight) + f"[{weight}]" for weight in range(1, 900))
    )
    for fst in [*random_fsts(60, weights=(0, 0.5), has_cycles=False), *random_fsts(60), many_labels]:
        data = _native.pack(native(fst))
        assert packed.unpack(data) == _native.unpack(data)
        unpacked = from_native(_native.unpack(data))
        assert unpacked.num_states() == fst.num_states()
        assert is_same_relation(unpacked, fst)
