"""Seeded random FSTs, and the C module's view of one."""

import random

import pynini

from lemmatizer._engine import _native
from lemmatizer.toolkit._algorithms import arrays_of

FEATURE_LABELS = (256, 257, 258, 259)


def native(fst):
    return _native.Fst(*arrays_of(pynini.arcsort(fst, "ilabel")))


def random_fst(chance, *, weights=(0,), has_cycles=True, features=FEATURE_LABELS):
    """Input epsilons only lead forwards. Some states loop over many bytes."""
    fst, size = pynini.Fst(), chance.randint(1, 7)
    fst.add_states(size)
    fst.set_start(0).set_final(size - 1, chance.choice(weights))
    for source in range(size):
        for _ in range(chance.randint(2, 6)):
            target = chance.randrange(size)
            read = chance.choice([97, 98, 45, *[0, 0] * (target > source)])
            written = chance.choice([0, read, read, 97, *features])
            if has_cycles or target > source:
                fst.add_arc(source, pynini.Arc(read, written, chance.choice(weights), target))
        for byte in range(40, 130) if has_cycles and chance.random() < 0.3 else ():
            fst.add_arc(source, pynini.Arc(byte, byte, 0, source))
    return fst.connect()


def random_fsts(count, seed=0, **options):
    """Up to so many, of which none is empty."""
    chance = random.Random(seed)
    return [fst for _ in range(count) if (fst := random_fst(chance, **options)).num_states()]
