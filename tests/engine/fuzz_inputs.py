"""Random FSTs, words and damage, for the fuzzer. They are made without Pynini, whose leaks are not ours."""

import struct
from math import inf
from string import ascii_lowercase, digits

from lemmatizer._archive.far import Arrays
from lemmatizer._engine import ARC, STATE

SPECIAL = [0, 1, 2, 97, 255, 256, 0x10FFFF, 0x110000, 2**31 - 1, 2**31, 2**32 - 2, 2**32 - 1]
SPECIAL += [0x7F800000, 0x7FC00000, 0xFF800000]  # as weights: infinity, no number, minus infinity
LOOPING = sorted({*f"{ascii_lowercase}{digits}-".encode(), *range(0x9F, 0xC4)})


def arrays(states, start=0):
    """From each state's final weight and arcs."""
    table, arcs = [], []
    for final, own in states:
        epsilons = (sum(not arc[side] for arc in own) for side in (0, 1))
        table.append(STATE.pack(final, len(arcs), len(own), *epsilons))
        arcs += [ARC.pack(*arc) for arc in sorted(own)]
    return Arrays(b"".join(table), b"".join(arcs), start)


def transducer(chance, weights=3, loops_copy=False):
    size, states = chance.randint(1, 8), []
    for source in range(size):
        own = []
        for to in chance.choices(range(size), k=chance.randint(0, 7)):
            read = chance.choice([97, 98, 45, *[0] * (to > source)])
            written = (
                read if loops_copy and to <= source else chance.choice([0, read, read, 97, 256, 257, 258])
            )
            own.append((read, written, chance.randrange(weights), to))
        if chance.random() < 0.3:
            own += [(byte, byte, 0, source) for byte in LOOPING]
        states.append((chance.choice([0, 0, inf]), own))
    return arrays(states)


def analyzer(chance):
    """From right to left, it writes a tag and then copies any word, perhaps with edits."""
    tags = [
        (0, label, chance.randrange(9), 1) for label in chance.sample(range(256, 268), chance.randint(1, 11))
    ]
    edits = [(97, chance.choice([0, 98, 98, 65, 256]), 1, 2), (0, 121, 2, 2), (0, 0, 0, 2)]
    return arrays([(inf, tags), (inf, edits), (0, [(byte, byte, 0, 2) for byte in LOOPING])])


def acceptor(chance):
    """It is deterministic."""
    size, states = chance.randint(1, 9), []
    for _ in range(size):
        labels = [label for label in (1, 2, 3) if chance.random() < 0.95]
        own = [(label, label, chance.random(), chance.randrange(size)) for label in labels]
        states.append((chance.choice([0, 1, 2, inf]), own))
    return arrays(states, chance.choice([0] * 60 + [-1, size, 2**40]))


def damaged(data, chance, rate=0.75):
    """A copy of its own, so that the sanitizer sees a step past its end."""
    data = bytearray(data)
    if len(data) < 4 or chance.random() > rate:
        return bytes(data)
    for _ in range(chance.choice([1, 1, 3])):
        place = chance.randrange(len(data) - 3)
        if chance.random() < 0.5:
            data[place] = chance.getrandbits(8)
        else:
            place = len(data) - 4 * ((len(data) - place) // 4)
            data[place : place + 4] = struct.pack("<I", chance.choice([*SPECIAL, chance.getrandbits(32)]))
    return bytes(data[: chance.choice([None] * 15 + [chance.randrange(len(data))])])


def damaged_arrays(fst, chance, rate):
    return damaged(fst.states, chance, rate), damaged(fst.arcs, chance, rate), fst.start


def word(chance):
    letters = chance.choice(["aaabbz", "aaabbz-", "aaabbz-", "aaabbz-1é", "aaabbz\0\ud800"])
    text = "".join(chance.choices(letters, k=chance.choice([0, 1, 3, 5, 12] * 20 + [100, 101, 300])))
    return chance.choice([text, text, text.capitalize(), text.upper()])


def junk(chance):
    """An argument of the wrong type or size. The containers are new, so that a leak of one shows."""
    size = chance.randrange(4)
    return chance.choice([None, -1, 2**70, -inf, "ab" * size, bytes(size), [size], (size, []), ((size, []),)])
