"""Seeded corruptions through every reader and search, and random machines through the compiler's operations.

`make fuzz` runs it under AddressSanitizer, with the folder that holds the modules built for that.
"""

import random
import struct
import sys
from collections import Counter
from contextlib import suppress
from importlib.util import module_from_spec, spec_from_file_location
from io import BytesIO
from math import inf
from string import ascii_lowercase, digits

from lemmatizer._archive import far, packing
from lemmatizer._engine import packed

ROUNDS = 20_000
SPECIAL = [0, 1, 2, 97, 256, 0x10FFFF, 0x110000, 2**31 - 1, 2**31, 2**32 - 2, 2**32 - 1]
SPECIAL += [0x7F800000, 0x7FC00000, 0xFF800000]  # as weights: infinity, no number, minus infinity
LOOPING = sorted({*f"{ascii_lowercase}{digits}-".encode(), *range(0x9F, 0xC4)})
PRICES = ((1.0, False), (inf, False), (0.5, True))
NO_STARTS = (4,) * 11
SLOTS = (("NOUN", "+N"), ("PROPN", "+PropN"))
REFUSALS = (ValueError, KeyError, NotImplementedError)


def sound_machine(chance, weights=3, loops_copy=False):
    size, states, arcs = chance.randint(1, 8), [], []
    for source in range(size):
        own = []
        for to in chance.choices(range(size), k=chance.randint(0, 7)):
            read = chance.choice([97, 98, 45, *[0] * (to > source)])
            written = chance.choice([0, read, read, 97, 256, 257, 258])
            own.append(
                (read, read if loops_copy and to <= source else written, chance.randrange(weights), to)
            )
        if chance.random() < 0.3:
            own += [(byte, byte, 0, source) for byte in LOOPING]
        final = chance.choice([0, 0, inf])
        states.append(struct.pack("<f4I", final, len(arcs), len(own), sum(not arc[0] for arc in own), 0))
        arcs += [struct.pack("<iifi", *arc) for arc in sorted(own)]
    return far.Arrays(memoryview(b"".join(states)), memoryview(b"".join(arcs)), 0)


def damaged(data, chance):
    """A copy of its own, so that the sanitizer sees a step past its end."""
    data = bytearray(data)
    for _ in range(chance.choice([0, 1, 1, 3])):
        place = chance.randrange(max(1, len(data) - 4))
        if chance.random() < 0.5:
            data[place] = chance.getrandbits(8)
        else:
            place = max(0, len(data) - 4 * ((len(data) - place) // 4))
            data[place : place + 4] = struct.pack("<I", chance.choice([*SPECIAL, chance.getrandbits(32)]))
    return bytes(data[: chance.choice([None] * 15 + [chance.randrange(len(data))])])


def word(chance):
    text = "".join(
        chance.choices(
            chance.choice(["aaabbz-", "aaabbz-1é"]), k=chance.choice([0, 1, 3, 5, 12] * 20 + [99, 300])
        )
    )
    return chance.choice([text, text, text.capitalize(), text.upper()])


def through_archive(entry, chance):
    far.write_far(file := BytesIO(), {"m": entry})
    view = memoryview(damaged(file.getvalue(), chance))
    return view, far.read_index(view)["m"]


def general_search(chance):
    states, arcs, start = far.read_arrays(
        *through_archive(far.as_const_fst(sound_machine(chance)), chance), is_sorted=True
    )
    machine, text = native.Machine(bytes(states), bytes(arcs), start), word(chance)
    cascade = [machine] * (chance.random() < 0.3 and len(text) < 99)
    search = native.Search(machine, chance.random() < 0.5, PRICES, *cascade)
    paths = search.paths(text, chance.choice([1, 3, 40]), margin=chance.choice([1, 50]))
    assert search.best(text) == next((output for output, _ in paths), None)
    memo = native.Memo(None, NO_STARTS, lambda shape: search, 256, str.upper, 4, 100)
    assert memo.lemma(text) == memo.lemma(text)


def attachment(chance):
    form = chance.choice([packing.PACKED, packing.DEFLATED])
    view, place = through_archive(packing.wrap(form, builder.pack(sound_machine(chance))), chance)
    packing.unpack(*far.read_attachment(view[place]), "python")


def unpacking(chance):
    data = damaged(builder.pack(sound_machine(chance), PRICES), chance)
    with suppress(ValueError):
        packed.unpack(data)
    assert native.unpack(data) == packed.unpack(data)


def lookup(chance):
    class GivenUp:
        best = paths = staticmethod(lambda *_, **__: None)

    data = damaged(builder.pack(sound_machine(chance), PRICES), chance)
    search = native.Lookup(data, PRICES, chance.random() < 0.3, 258, GivenUp)
    memo = native.Memo(None, NO_STARTS, lambda shape: search, 256, str.upper, 4, 100)
    readings = native.Readings(lambda shape: search, SLOTS, (0, -1, 1), 256)
    for text in (word(chance) for _ in range(6)):
        search.paths(text, chance.choice([1, 3, 40]), margin=chance.choice([1, 50]))
        readings.of(text[:5])
        memo.lemma(text)


def weighing(chance):
    """An analyzer that reads any letters, after a tag and perhaps some other marks."""
    marks = [(0, chance.choice([257, 258]), chance.randrange(20), 1) for _ in range(3)]
    own = [(byte, byte, 0, 1) for byte in LOOPING] + [(97, chance.choice([0, 98, 256]), 1, 1), (0, 256, 0, 2)]
    states = [(inf, 0, 3, 3, 0), (0, 3, len(own), 1, 0), (0, 3 + len(own), 0, 0, 0)]
    analyzer = (
        b"".join(struct.pack("<f4I", *state) for state in states),
        b"".join(struct.pack("<iifi", *arc) for arc in sorted(marks) + sorted(own)),
        0,
    )
    prices = ((0.0, False),) * 3
    search = native.Lookup(damaged(builder.pack(analyzer, prices), chance), prices, False, 256, None)
    machines = [native.Search(native.Machine(*sound_machine(chance)), False, ()) for _ in range(2)]
    costs, symbols = [0.5] * 50 + [-2, inf, 1e30, None], [b"ab"] * 50 + [b"", "ab"]
    weigher = native.Weigher(
        native.Readings(lambda shape: search, SLOTS, (-1, 0, 1), 256),
        (12.0, chance.choice([1, 7, 999]), (0, 1024), (1, -1), chance.choice([-1, 1]), (False, True)),
        (*machines, 2),
        (("lower", chance.choice(["b", "b" * 99])), ("trait",) * 11),
        (lambda *_: chance.choice(costs), lambda *_: chance.choice(symbols)),
    )
    answers = []
    for _ in range(6):
        with suppress(TypeError):
            answers.append(weigher.weigh(word(chance), "lower", chance.random() < 0.3))
    assert all(len(packed) == 6 * len(choices) for packed, choices in filter(None, answers))
    if not any(answers):
        raise KeyError


def shortcuts(chance):
    common = chance.choice([0, 256])
    settings = [(PRICES, common, sign) for sign in (0, ord(chance.choice("--.0")))]
    machine = sound_machine(chance, loops_copy=True)  # edits without end take long to give up on
    data, places = builder.shortcuts(machine, settings)
    for _ in range(20):
        with suppress(ValueError):
            starts = tuple(chance.choices([*places] * 5 + [chance.getrandbits(31)], k=11))
            memo = native.Memo(
                native.Shortcuts(damaged(data, chance)), starts, lambda _: None, 256, str, 4, 100
            )
            for _ in range(5):
                memo.lemma(word(chance))


def building(chance):
    first, second = sound_machine(chance), sound_machine(chance, weights=1)
    native.Machine(*builder.compose(second, builder.minimize(second, False), 0))
    builder.minimize(builder.reverse(builder.invert(second)), True)
    builder.flatten(damaged(struct.pack("<fq", 0, len(first.arcs) // 16) + first.arcs, chance), 1)
    builder.pack(builder.compose((damaged(first.states, chance), first.arcs.tobytes(), 0), first, 2))


def outcome(attempt, chance):
    try:
        attempt(chance)
    except (*REFUSALS, OverflowError):
        return "refused"
    return "served"


def load(name):
    spec = spec_from_file_location(name, f"{sys.argv[1]}/{name}.so")
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


if __name__ == "__main__":
    native, builder = load("_native"), load("_builder")
    rounds = int(sys.argv[2]) if sys.argv[2:] else ROUNDS
    shares = {general_search: 1, attachment: 10, unpacking: 4, lookup: 2, weighing: 4}
    shares |= {shortcuts: 10, building: 10}
    for attempt, share in shares.items():
        seeded = random.Random(0)
        outcomes = Counter(outcome(attempt, seeded) for _ in range(rounds // share))
        print(attempt.__name__, dict(outcomes), flush=True)
        assert outcomes["served"] > rounds // share // 10
