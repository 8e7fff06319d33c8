"""Seeded corruptions of automata and sentences. `make fuzz` runs it under AddressSanitizer."""

import random
import struct
import sys
from collections import Counter
from importlib.util import module_from_spec, spec_from_file_location
from math import inf

from fuzz import SPECIAL


def corrupted(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([0] * 6 + [1, 3]) if len(data) >= 4 else 0):
        place = 4 * chance.randrange(len(data) // 4)
        data[place : place + 4] = struct.pack("<I", chance.choice([*SPECIAL, 255, chance.getrandbits(32)]))
    return bytes(data[: chance.choice([None] * 30 + [chance.randint(0, len(data))])])


def automaton(chance):
    size, states, arcs = chance.randint(1, 9), [], []
    for _ in range(size):
        labels = [label for label in (1, 2, 3) if chance.random() < 0.95]
        states.append(struct.pack("<f4I", chance.choice([0, 1, 2, inf]), len(arcs), len(labels), 0, 0))
        arcs += [
            struct.pack("<iifi", label, label, chance.random(), chance.randrange(size)) for label in labels
        ]
    start = chance.choice([0] * 30 + [-1, size, 2**40])
    return corrupted(b"".join(states), chance), corrupted(b"".join(arcs), chance), start


def word(chance, automata):
    count = chance.choice([0, *[1, 2, 3, 7] * 20])
    packed = b"".join(
        struct.pack("<i", chance.randrange(-9, 9)) + bytes(chance.choices([0, 1, 2, 3], k=automata))
        for _ in range(count)
    )
    sound = corrupted(packed, chance), tuple(range(count))
    return sound if chance.random() < 0.99 else chance.choice([None, (), (packed, []), ("", ()), (*sound, 1)])


def attempt(lattice, chance):
    automata = [automaton(chance) for _ in range(chance.choice([0, 1, 1, 1, 2, 2, 4, 8, 9]))]
    words = [word(chance, len(automata)) for _ in range(chance.choice([0, 1, 3, 3, 8, 100]))]
    try:
        search = lattice.LatticeSearch(*automata)
        path, cost = search.best(iter(words)), search.cost(words)
    except (ValueError, TypeError, OverflowError):
        return "refused"
    assert (cost == inf) if path is None else (len(path) == len(words) and cost < inf)
    return "no path" if path is None else "searched"


if __name__ == "__main__":
    spec = spec_from_file_location("_lattice", sys.argv[1])
    spec.loader.exec_module(module := module_from_spec(spec))
    chance = random.Random(0)
    print(dict(Counter(attempt(module, chance) for _ in range(20_000))))
