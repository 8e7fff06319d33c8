"""Expands a packed FST (c/core/packed_fst.h) for Pynini to search, where the C module is missing."""

import struct
from math import inf

from lemmatizer._engine import ARC, STATE

_HEADER, _LABEL, _SHARED_TARGET = struct.Struct("<8I"), struct.Struct("<IIf"), struct.Struct("<IH")
_SET_SIZE, _LOOKAHEAD_SIZE, _COST_SIZE, _PADDING = 32, 24, 4, 8
_LETTERS, _TWO_BYTE_CODE, _LAST_ARC = 26, 31, 0x80
_FINAL_WEIGHT, _BYTE_SET = 0xFFFFFFFF, 0xFFFFFFFE

_Arcs = list[tuple[int, int, float, int]]


def unpack(data: bytes | memoryview) -> tuple[bytes, bytes]:
    """The states and arcs, in the `const` layout. Raises ValueError if they are damaged."""
    try:
        states = _read_states(bytes(data))
        number_at = {offset: number for number, offset in enumerate(states)}
        table, arcs = bytearray(), bytearray()
        for final, own in states.values():
            own.sort(key=lambda arc: (arc[0], arc[1], arc[3], arc[2]))
            epsilons = (sum(not arc[side] for arc in own) for side in (0, 1))
            table += STATE.pack(final, len(arcs) // ARC.size, len(own), *epsilons)
            for read, written, weight, target in own:
                arcs += ARC.pack(read, written, weight, number_at[target])
    except (LookupError, struct.error):
        raise ValueError("a state, label or offset is out of range") from None
    return bytes(table), bytes(arcs)


def _read_states(data: bytes) -> dict[int, tuple[float, _Arcs]]:
    """Each state's final weight and arcs, by its offset in the stream. The arcs lead to offsets."""
    _, _, label_count, set_count, target_count, lookahead_count, cost_count, size = _HEADER.unpack_from(data)
    sets_at = _HEADER.size + label_count * _LABEL.size
    targets_at = sets_at + set_count * _SET_SIZE
    lookaheads_at = targets_at + target_count * _SHARED_TARGET.size
    stream = data[lookaheads_at + lookahead_count * _LOOKAHEAD_SIZE + cost_count * _COST_SIZE :]
    if not size or len(stream) != size + _PADDING:
        raise IndexError
    labels = [(ord("a") + code, ord("a") + code, 0.0) for code in range(_LETTERS)]
    labels += _LABEL.iter_unpack(data[_HEADER.size : sets_at])
    sets = [
        [byte for byte in range(1, 256) if data[at + byte // 8] >> byte % 8 & 1]
        for at in range(sets_at, targets_at, _SET_SIZE)
    ]
    shared_targets = [offset for offset, _ in _SHARED_TARGET.iter_unpack(data[targets_at:lookaheads_at])]
    states, at = {}, 0
    while at < size:
        offset, final, first = at, inf, 0
        arcs: _Arcs = []
        while not first & _LAST_ARC:
            first, code = stream[at], stream[at] & 31
            label_end = at + 1 + (code >= _LETTERS) + (code == _TWO_BYTE_CODE)
            if code >= _LETTERS:
                code = (
                    _LETTERS + (code - _LETTERS) * 256 + int.from_bytes(stream[at + 1 : label_end], "little")
                )
            at = label_end + (first >> 5 & 3)
            target = int.from_bytes(stream[label_end:at], "little")
            target = shared_targets[target >> 1] if target & 1 else at + (target >> 1)
            read, written, weight = labels[code]
            if read == _FINAL_WEIGHT:
                final = weight
            elif read == _BYTE_SET:
                arcs += [(byte, byte, weight, target) for byte in sets[written]]
            else:
                arcs.append((read, written, weight, target))
        states[offset] = final, arcs
    return states
