"""The compiler's operations in C, against Pynini's."""

import random
from math import inf

import pynini
import pytest
from lemmatizer.toolkit._arrays import arrays_of, fst_of

from lemmatizer._archive.far import Arrays
from lemmatizer._engine import _builder, _native, packed
from lemmatizer.toolkit import _arrays, compose, minimal

PRICES = ((0.25, True), (inf, False), (1.0, False), (0.0, False))


def random_machine(chance, *, weights=(0,), has_cycles=True, marks=(256, 257, 258, 259)):
    """Epsilons only lead forwards. Some states loop over many bytes."""
    fst, size = pynini.Fst(), chance.randint(1, 7)
    fst.add_states(size)
    fst.set_start(0).set_final(size - 1, chance.choice(weights))
    for source in range(size):
        for _ in range(chance.randint(2, 6)):
            target = chance.randrange(size)
            read = chance.choice([97, 98, 45, *[0, 0] * (target > source)])
            written = chance.choice([0, read, read, 97, *marks])
            if has_cycles or target > source:
                fst.add_arc(source, pynini.Arc(read, written, chance.choice(weights), target))
        for byte in range(40, 130) if has_cycles and chance.random() < 0.3 else ():
            fst.add_arc(source, pynini.Arc(byte, byte, 0, source))
    return fst.connect()


def machines(count, **options):
    chance = random.Random(0)
    return [fst for _ in range(count) if (fst := random_machine(chance, **options)).num_states()]


def is_same_relation(first, second):
    """As languages of input:output pairs, with their weights."""
    encoder = pynini.EncodeMapper("standard", encode_labels=True)
    return pynini.equivalent(
        *(pynini.determinize(fst.rmepsilon().encode(encoder)) for fst in (first, second))
    )


@pytest.fixture
def by_pynini(monkeypatch):
    def run(operation, *arguments, **options):
        with monkeypatch.context() as patch:
            patch.setattr(_arrays, "can_build", lambda: False)
            return operation(*arguments, **options)

    return run


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("options", [{}, {"weights": (0, 0.5, 2), "has_cycles": False}])
def test_minimizing(by_pynini, options, backwards):
    for fst in machines(60, **options):
        ours = _arrays.minimized(arrays_of(fst), backwards=backwards)
        theirs = by_pynini(_arrays.minimized, arrays_of(fst), backwards=backwards)
        assert is_same_relation(fst_of(ours), fst_of(theirs))
        assert ours.state_count <= theirs.state_count


def test_composing_and_inverting_keep_the_paths_and_their_marks(by_pynini):
    all_machines = machines(80, weights=(0, 0.5), has_cycles=False, marks=())
    lowers = [pynini.invert(fst).closure() for fst in machines(80, has_cycles=False)]
    composed = 0
    for upper, lower in zip(all_machines, lowers, strict=False):
        ours = compose(upper, lower := pynini.arcmap(lower, map_type="rmweight"))
        assert pynini.isomorphic(
            minimal(unweighted(ours)), minimal(unweighted(by_pynini(compose, upper, lower)))
        )
        assert is_same_relation(fst_of(_arrays.inverted(arrays_of(upper))), pynini.invert(upper))
        plain = fst_of(_arrays.composed(arrays_of(upper), arrays_of(pynini.invert(upper))))
        assert is_same_relation(plain, upper @ pynini.invert(upper))
        composed += bool(ours.num_states())
    assert composed > 10


def unweighted(fst):
    return pynini.arcmap(fst, map_type="rmweight")


def test_a_negative_weight_is_left_to_pynini():
    fst = pynini.union(pynini.accep("a", weight=-1), "a")
    assert [*fst_of(_arrays.minimized(arrays_of(fst))).paths().items()] == [
        ("a", "a", pynini.Weight("tropical", -1))
    ]


def test_both_readers_unpack_what_was_packed():
    many_labels = pynini.union(
        *(pynini.accep("a", weight=weight) + f"[{weight}]" for weight in range(1, 900))
    )
    for fst in [*machines(60, weights=(0, 0.5), has_cycles=False), *machines(60), many_labels]:
        data = _builder.pack(arrays_of(fst))
        assert packed.unpack(data) == _native.unpack(data)
        unpacked = fst_of(Arrays(*map(memoryview, _native.unpack(data)), 0))
        assert unpacked.num_states() == fst.num_states()
        assert is_same_relation(unpacked, fst.copy())


@pytest.mark.parametrize("assumed", [PRICES, ((9.0, True),) * 4], ids=["at its own prices", "at lower ones"])
def test_a_lookup_gives_what_the_general_search_does(assumed):
    chance, answered = random.Random(1), 0
    for fst in machines(150, weights=(0, 0, 0.5, 1)):
        arrays = arrays_of(fst)
        search = _native.Search(_native.Machine(*arrays), True, PRICES)
        lookup = _native.Lookup(_builder.pack(arrays, assumed), PRICES, False, 0, None)
        for _ in range(100):  # enough for the longer endings to get fronts
            text = "".join(chance.choices("aabb-z", k=chance.randint(0, 5)))
            n, bounds = chance.choice([1, 2, 7]), chance.choice([{}, {"margin": 0.5}, {"limit": 2.0}])
            assert lookup.paths(text, n, **bounds) == search.paths(text, n, **bounds)
            assert lookup.best(text) == search.best(text)
            answered += lookup.best(text) is not None
    assert answered > 500


def test_an_inverse_lookup_gives_what_a_search_of_the_inverse_does():
    chance, answered = random.Random(2), 0
    for fst in machines(150, weights=(0, 0, 0.5, 1), has_cycles=False, marks=()):
        search = _native.Search(_native.Machine(*arrays_of(pynini.invert(fst))), True, ())
        lookup = _native.Lookup(_builder.pack(arrays_of(fst), ()), (), True, 0, None)
        for _ in range(100):
            text = "".join(chance.choices("aaab-", k=chance.randint(0, 4)))
            assert lookup.paths(text, 3) == search.paths(text, 3)
            answered += lookup.best(text) is not None
    assert answered > 500


def test_a_lookup_hands_a_long_input_to_the_general_search():
    arrays = arrays_of(pynini.cross("a", "b").closure().rmepsilon())
    search = _native.Search(_native.Machine(*arrays), True, ())
    lookup = _native.Lookup(_builder.pack(arrays, ()), (), False, 0, lambda: search)
    assert (lookup.best("a" * 999), lookup.paths("a" * 999, 1)) == ("b" * 999, [("b" * 999, 0.0)])
