"""OpenFst's FAR container and binary FST headers, read and written without OpenFst."""

import struct
import sys
from collections.abc import Mapping
from typing import BinaryIO, NamedTuple

from lemmatizer._engine import ARC, STATE

_TABLE_MAGIC = 2125656924
_LIST_MAGIC = 5656924
_FST_MAGIC = 2125659606
_SYMBOLS_MAGIC = 2125658996
_HAS_SYMBOLS = (1, 2)
_IS_ALIGNED = 4
_IS_EXPANDED, _IS_SORTED_BY_INPUT = 1, 1 << 28


class Arrays(NamedTuple):
    """The two tables of an FST in the `const` layout."""

    states: memoryview
    arcs: memoryview
    start: int

    @property
    def state_count(self) -> int:
        return len(self.states) // STATE.size

    @property
    def arc_count(self) -> int:
        return len(self.arcs) // ARC.size

    def as_string(self) -> bytes:
        """What an FST with a single path of byte labels spells."""
        return bytes(self.arcs[:: ARC.size])

    # Columns of the two tables, as views.

    @property
    def input_labels(self) -> "memoryview[int]":
        return self.arcs.cast("i")[0::4]

    @property
    def output_labels(self) -> "memoryview[int]":
        return self.arcs.cast("i")[1::4]

    @property
    def weights(self) -> "memoryview[float]":
        return self.arcs.cast("f")[2::4]

    @property
    def final_weights(self) -> "memoryview[float]":
        return self.states.cast("f")[0::5]


class SymbolTable(NamedTuple):
    name: str
    symbols: dict[int, str]


SymbolTables = tuple[SymbolTable | None, SymbolTable | None]  # for input, and for output


class _Cursor:
    """Reads forwards, and raises ValueError rather than pass the end."""

    def __init__(self, data: memoryview, offset: int = 0) -> None:
        self.data = data
        self.offset = offset

    def take(self, size: int) -> memoryview:
        if size < 0 or not 0 <= self.offset <= len(self.data) - size:
            raise ValueError("it is cut short, or an offset is out of range")
        self.offset += size
        return self.data[self.offset - size : self.offset]

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little", signed=True)

    def string(self) -> str:
        return bytes(self.take(self.number(4))).decode("utf-8", "replace")


def is_far(data: memoryview) -> bool:
    return int.from_bytes(data[:4], "little") in (_TABLE_MAGIC, _LIST_MAGIC)


def is_fst(data: bytes | memoryview) -> bool:
    return int.from_bytes(data[:4], "little") == _FST_MAGIC


def read_index(data: memoryview) -> dict[str, slice]:
    """Where each FST lies in the file."""
    if _Cursor(data).number(4) == _LIST_MAGIC:
        return _scan_list(data)
    count = _Cursor(data, len(data) - 8).number(8)
    index_start = len(data) - 16 - 8 * count
    cursor = _Cursor(data, index_start)
    if cursor.number(8) != count or count < 0:
        raise ValueError("it is cut short, or its index is overwritten")
    starts = [cursor.number(8) for _ in range(count)]
    index = {}
    for start, end in zip(starts, [*starts[1:], index_start], strict=False):
        entry = _Cursor(data[:end], start)
        name = entry.string()
        index[name] = slice(entry.offset, end)
    return index


def _scan_list(data: memoryview) -> dict[str, slice]:
    cursor = _Cursor(data, 8)
    index = {}
    while name := cursor.string():
        start = cursor.offset
        _read_fst(cursor)
        index[name] = slice(start, cursor.offset)
    return index


def read_arrays(data: memoryview, span: slice, *, is_sorted: bool) -> Arrays:
    """A sorted `const` FST is used in place; any other is copied."""
    arrays = _read_fst(_Cursor(data[: span.stop], span.start))
    if is_sorted:
        return arrays
    labels = {0, *arrays.input_labels, *arrays.output_labels}
    if min(labels) < 0 or max(labels) > sys.maxunicode:
        raise ValueError("a label is out of range")
    header = _read_header(_Cursor(data[span]))
    says_sorted = header.fst_type == "const" and header.properties & _IS_SORTED_BY_INPUT
    return arrays if says_sorted else _sort_arcs(arrays)


def after_header(data: memoryview) -> memoryview:
    _read_header(cursor := _Cursor(data))
    return data[cursor.offset :]


def read_symbol_tables(fst: memoryview) -> SymbolTables:
    return _read_header(_Cursor(fst)).tables


class _Header(NamedTuple):
    fst_type: str
    flags: int
    properties: int
    start: int
    states: int
    arcs: int
    tables: SymbolTables


def _read_header(cursor: _Cursor) -> _Header:
    if cursor.number(4) != _FST_MAGIC:
        raise ValueError("its header is overwritten")
    fst_type, arc_type = cursor.string(), cursor.string()
    if fst_type not in ("const", "vector") or arc_type != "standard":
        found = f"{fst_type[:20]!r} with {arc_type[:20]!r} arcs"
        raise ValueError(f"it is {found}, not 'vector' or 'const' with 'standard' arcs")
    _version, flags, properties, start, states, arcs = map(cursor.number, (4, 4, 8, 8, 8, 8))
    inputs, outputs = (_read_symbol_table(cursor) if flags & flag else None for flag in _HAS_SYMBOLS)
    return _Header(fst_type, flags, properties, start, states, arcs, (inputs, outputs))


def _read_fst(cursor: _Cursor) -> Arrays:
    fst_type, flags, _, start, states, arcs, _ = _read_header(cursor)
    if fst_type == "vector":
        return _read_vector(cursor, states, start)
    tables = []
    for size in (states * STATE.size, arcs * ARC.size):
        cursor.take(-cursor.offset % 16 if flags & _IS_ALIGNED else 0)
        tables.append(cursor.take(size))
    return Arrays(tables[0], tables[1], start)


def _read_symbol_table(cursor: _Cursor) -> SymbolTable:
    _magic, name, _next_key = cursor.number(4), cursor.string(), cursor.number(8)
    rows = [(cursor.string(), cursor.number(8)) for _ in range(cursor.number(8))]
    return SymbolTable(name, {key: symbol for symbol, key in rows if 0 <= key <= sys.maxunicode})


def _read_vector(cursor: _Cursor, state_count: int, start: int) -> Arrays:
    states, arcs = bytearray(), bytearray()
    for _ in range(state_count):
        final, count, first = cursor.take(4), cursor.number(8), len(arcs) // ARC.size
        arcs += cursor.take(count * ARC.size)
        states += bytes(final) + struct.pack("<4I", first, count, 0, 0)
    return Arrays(memoryview(states), memoryview(arcs), start)


def _sort_arcs(arrays: Arrays) -> Arrays:
    states, arcs = bytearray(), bytearray()
    cursor = _Cursor(arrays.arcs)
    for final, first, count, _, _ in STATE.iter_unpack(arrays.states):
        own = sorted(ARC.iter_unpack(cursor.take(count * ARC.size)))
        epsilons = [sum(not arc[side] for arc in own) for side in (0, 1)]
        states += STATE.pack(final, first, count, *epsilons)
        arcs += b"".join(ARC.pack(*arc) for arc in own)
    return Arrays(memoryview(states), memoryview(arcs), arrays.start)


def as_const_fst(arrays: Arrays, *, is_sorted: bool = False, tables: SymbolTables = (None, None)) -> bytes:
    """The arrays behind a header that claims nothing else about them, for OpenFst to read."""
    flags = sum(flag for flag, table in zip(_HAS_SYMBOLS, tables, strict=True) if table)
    header = _const_header(
        flags, _IS_SORTED_BY_INPUT * is_sorted, arrays.start, arrays.state_count, arrays.arc_count
    )
    return b"".join((header, *map(_symbol_table, filter(None, tables)), arrays.states, arrays.arcs))


def _symbol_table(table: SymbolTable) -> bytes:
    rows = [_string(symbol.encode()) + struct.pack("<q", key) for key, symbol in table.symbols.items()]
    sizes = struct.pack("<qq", max(table.symbols, default=0) + 1, len(rows))
    return b"".join((struct.pack("<i", _SYMBOLS_MAGIC), _string(table.name.encode()), sizes, *rows))


def as_attachment(name: str, data: bytes) -> bytes:
    """An empty FST that carries any bytes, as the one symbol of its input symbol table."""
    table = struct.pack("<i", _SYMBOLS_MAGIC) + _string(name.encode()) + struct.pack("<qq", 2, 1)
    return b"".join((_const_header(_HAS_SYMBOLS[0], 0, -1, 0, 0), table, _string(data), struct.pack("<q", 1)))


def find_attachment(data: memoryview, span: slice) -> tuple[str, slice]:
    """The name of what an entry carries, and where that lies. Both are empty for an ordinary FST."""
    header = _const_header(_HAS_SYMBOLS[0], 0, -1, 0, 0) + struct.pack("<i", _SYMBOLS_MAGIC)
    if data[span][: len(header)] != header:
        return "", slice(0, 0)
    cursor = _Cursor(data[: span.stop], span.start + len(header))
    name, _counts = cursor.string(), cursor.take(16)
    size = len(cursor.take(cursor.number(4)))
    return name, slice(cursor.offset - size, cursor.offset)


def _string(data: bytes) -> bytes:
    return struct.pack("<i", len(data)) + data


def _const_header(flags: int, properties: int, start: int, states: int, arcs: int) -> bytes:
    kind = struct.pack("<i", _FST_MAGIC) + _string(b"const") + _string(b"standard")
    return kind + struct.pack("<iiQqqq", 2, flags, _IS_EXPANDED | properties, start, states, arcs)


def check_offsets(arrays: Arrays) -> None:
    """OpenFst trusts a `const` FST's offsets, so they are checked before it sees them."""
    offset = 0
    for _, first, count, _, _ in STATE.iter_unpack(arrays.states):
        if first != offset or (offset := offset + count) > arrays.arc_count:
            raise ValueError("an arc offset is out of range")
    if not -1 <= arrays.start < arrays.state_count:
        raise ValueError("a state is out of range")


def write_far(file: BinaryIO, fsts: Mapping[str, bytes | memoryview]) -> None:
    offset = file.write(struct.pack("<ii", _TABLE_MAGIC, 1))
    starts = []
    for key, name in sorted((name.encode(), name) for name in fsts):
        starts.append(offset)
        offset += file.write(_string(key)) + file.write(fsts[name])
    file.write(struct.pack(f"<{len(starts) + 2}q", len(starts), *starts, len(starts)))
