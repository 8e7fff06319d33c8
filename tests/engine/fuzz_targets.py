"""One round of each fuzz target. Between them they call every type and function of the C module, and the
readers in front of it."""

import struct
import zlib
from contextlib import suppress
from io import BytesIO
from math import inf

from lemmatizer._archive import far, stored_fst
from lemmatizer._engine import packed
from tests.engine.fuzz_inputs import acceptor, analyzer, damaged, damaged_arrays, junk, transducer, word

COSTS = ((1.0, False), (inf, False), (0.5, True))
TAGS = tuple(f"+Tag{number}" for number in range(11))  # one fewer than an analyzer may write
REFUSALS = (ValueError, KeyError, NotImplementedError, OverflowError)


def through_archive(entry, chance):
    far.write_far(file := BytesIO(), {"m": entry})
    view = memoryview(damaged(file.getvalue(), chance))
    return view, far.read_index(view)["m"]


def general_search(native, chance):
    entry = far.as_const_fst(transducer(chance))
    states, arcs, start = far.read_arrays(*through_archive(entry, chance), is_sorted=True)
    fst, text = native.Fst(bytes(states), bytes(arcs), start), word(chance)
    cascade = [fst] * (chance.random() < 0.3 and len(text) < 99)
    search = native.Search(fst, chance.random() < 0.5, COSTS, *cascade)
    paths = search.paths(text, chance.choice([1, 3, 40]), margin=chance.choice([1, 50, inf]))
    assert search.best(text) == next((output for output, _ in paths), None)


def attachment(native, chance):
    encoding = chance.choice([stored_fst.PACKED, stored_fst.DEFLATED])
    data = native.pack(native.Fst(*transducer(chance)))
    entry = far.as_attachment(encoding, data if encoding == stored_fst.PACKED else zlib.compress(data))
    view, span = through_archive(entry, chance)
    encoding, span = far.find_attachment(view, span)
    native.Fst(*stored_fst._unpack(encoding, view[span]))


def unpacking(native, chance):
    data = damaged(native.pack(native.Fst(*transducer(chance)), COSTS), chance)
    with suppress(ValueError):
        packed.unpack(data)
    assert native.unpack(data) == packed.unpack(data)


def packed_search(native, chance):
    data = damaged(native.pack(native.Fst(*transducer(chance)), COSTS), chance)
    search = native.PackedSearch(data, COSTS, chance.random() < 0.3)
    for text in (word(chance) for _ in range(6)):
        with suppress(OverflowError):
            search.paths(text, chance.choice([1, 3, 40]), chance.choice([1, 50]), chance.choice([3, inf]))
            search.best(text)


def column_builder(native, chance):
    def score(features):
        if chance.random() < 0.01:
            raise chance.choice([KeyError, OverflowError])(features)
        cost = chance.choice([512] * 50 + [-2, 2**31 - 1, 2**31, inf])
        return (cost, bytes([1, 2])) if chance.random() < 0.98 else junk(chance)

    data = damaged(native.pack(native.Fst(*analyzer(chance)), ()), chance, 0.3)
    readings, known = (native.PackedSearch(data, costs, False) for costs in ((), COSTS))
    others = [
        native.Search(native.Fst(*chance.choice([analyzer, transducer])(chance)), True, ()) for _ in "ab"
    ]
    builder = native.ColumnBuilder(
        readings, known, *others, TAGS, (0, 1, 4, 12), score, lambda token: [token]
    )
    columns = []
    for token in [*(word(chance) for _ in range(6)), junk(chance)]:
        with suppress(TypeError, LookupError):
            columns.append(builder.column(token))
    built = [column for column in columns if isinstance(column, tuple)]
    assert all(len(readings) == 6 * len(choices) for readings, choices in built)
    if not built:
        raise KeyError


def suffix_edits(native, chance):
    settings = tuple((COSTS, common) for common in (0, 256))
    fst = native.Fst(*transducer(chance, loops_copy=True))  # edits without end take long to give up on
    data, starts = native.suffix_edits(fst, settings)
    for _ in range(20):
        with suppress(ValueError):
            own = chance.choices([*starts] * 5 + [chance.getrandbits(32)], k=2)
            editor = native.SuffixEditor(damaged(data, chance), *own, lambda token: [token])
            for token in [*(word(chance) for _ in range(5)), junk(chance)]:
                editor.lemma(token)


def viterbi(native, chance):
    def column():
        count = chance.choice([0, *[1, 2, 3, 7] * 20])
        readings = b"".join(
            struct.pack("<i", chance.randrange(-9, 9)) + bytes(chance.choices(range(4), k=len(acceptors)))
            for _ in range(count)
        )
        whole = damaged(readings, chance, 0.1), tuple([number] for number in range(count))
        return whole if chance.random() < 0.99 else chance.choice([junk(chance), (readings, []), (*whole, 1)])

    count = chance.choice([0, 1, 1, 1, 2, 2, 4, 4, 5])
    acceptors = [native.Fst(*damaged_arrays(acceptor(chance), chance, 0.1)) for _ in range(count)]
    words = [column() for _ in range(chance.choice([0, 1, 3, 3, 8, 8, 60]))]
    with suppress(TypeError):
        path, cost = native.Viterbi(*acceptors).shortest_path(iter(words))
        assert (cost == inf) if path is None else (len(path) == len(words) and cost < inf)


def composing(native, chance):
    first, second = (native.Fst(*damaged_arrays(transducer(chance), chance, 0.2)) for _ in range(2))
    states, arcs = native.compose(first, second)
    native.pack(native.Fst(states, arcs, 0 if states else -1))


def minimizing(native, chance):
    """Without weights, any FST is determinizable."""
    minimal = native.Fst(*native.minimize(native.Fst(*transducer(chance, weights=1))), 0)
    native.Fst(*native.unpack(native.pack(minimal, COSTS)), 0)


def wrong_arguments(native, chance):
    """A call that would succeed, with one argument replaced or left out."""
    fst = native.Fst(*(arrays := acceptor(chance)))
    search, data = native.Search(fst, False, ()), native.pack(fst)
    function, *arguments = chance.choice(
        [
            (native.Fst, *arrays),
            (native.Search, fst, False, COSTS, fst),
            (native.PackedSearch, data, COSTS, False),
            (native.SuffixEditor, bytes(8), 0, 0, [].append),
            (native.Viterbi, fst, fst),
            (native.ColumnBuilder, *[search] * 4, TAGS, (0, 1), [].append, [].append),
            (native.compose, fst, fst),
            (native.minimize, native.Fst(b"", b"", -1)),
            (native.pack, fst, COSTS),
            (native.unpack, data),
            (native.suffix_edits, fst, ((COSTS, 0),)),
            (native.Viterbi(fst).shortest_path, []),
            (search.best, "a"),
            (search.paths, "a", 1, 1.0, 1.0),
        ]
    )
    at = chance.randrange(len(arguments))
    arguments[at : at + 1] = [junk(chance)] * (chance.random() < 0.9)
    with suppress(TypeError):
        function(*arguments)


# How many rounds each gets, as a share of the fuzzer's.
SHARES = {general_search: 1, attachment: 0.2, unpacking: 0.3, packed_search: 0.5, column_builder: 0.3}
SHARES |= {suffix_edits: 0.1, viterbi: 0.5, composing: 0.3, minimizing: 0.2, wrong_arguments: 0.5}
