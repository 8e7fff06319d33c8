"""Seeded corruptions through the reader and the search. `make fuzz` runs it under AddressSanitizer."""

import random
import struct
import sys
from collections import Counter
from importlib.util import module_from_spec, spec_from_file_location
from io import BytesIO

from lemmatizer._archive import far

SPECIAL = [
    0,
    1,
    2,
    97,
    256,
    0x10FFFF,
    0x110000,
    2**31 - 1,
    2**31,
    2**32 - 1,
    0x7F800000,
    0x7FC00000,
    0xFF800000,
]


def sound_archive(chance):
    size, states, arcs = chance.randint(1, 8), [], []
    for source in range(size):
        targets = chance.choices(range(size), k=chance.randint(0, 9))
        own = sorted(
            (
                chance.choice([97, 98, *[0] * (to > source)]),
                chance.choice([0, 97, 98, 256, 257]),
                chance.randrange(3),
                to,
            )
            for to in targets
        )
        states.append(struct.pack("<f4I", 0, len(arcs), len(own), sum(not arc[0] for arc in own), 0))
        arcs += [struct.pack("<iifi", *arc) for arc in own]
    file = BytesIO()
    far.write_far(
        file, {"m": far.as_const_fst(far.Arrays(memoryview(b"".join(states)), memoryview(b"".join(arcs)), 0))}
    )
    return bytearray(file.getvalue())


def attempt(search, chance):
    data = sound_archive(chance)
    for _ in range(chance.choice([0, 1, 1, 3])):
        place = len(data) - 4 * chance.randrange(1, len(data) // 4)
        data[place : place + 4] = struct.pack("<I", chance.choice([*SPECIAL, chance.getrandbits(32)]))
    view = memoryview(bytes(data[: chance.choice([None] * 9 + [chance.randrange(len(data))])]))
    try:
        states, arcs, start = far.read_arrays(view, far.read_index(view)["m"], is_sorted=True)
        # Copies of their own, so that the sanitizer sees a step past either array.
        machine = search.Machine(bytes(states), bytes(arcs), start)
    except (ValueError, KeyError, NotImplementedError):
        return "refused"
    text = "".join(chance.choices("ab", k=chance.choice([0, 3, 12] * 20 + [200])))
    cascade = [machine] * (chance.random() < 0.3 and len(text) < 200)
    searcher = search.Search(machine, chance.random() < 0.5, ((1.0, True), (float("inf"), False)), *cascade)
    paths = searcher.paths(text, chance.choice([1, 3, 40]), margin=chance.choice([1, 50]))
    memo = search.Memo((searcher,), str.upper, 4, 100)
    assert memo(text) == memo(text)
    assert searcher.best(text) == next((output for output, _ in paths), None)
    return "searched"


if __name__ == "__main__":
    spec = spec_from_file_location("_search", sys.argv[1])
    spec.loader.exec_module(module := module_from_spec(spec))
    chance = random.Random(0)
    print(dict(Counter(attempt(module, chance) for _ in range(30_000))))
