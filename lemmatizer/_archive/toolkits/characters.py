"""Turns an FST over the bytes of UTF-8 into one over characters, which is what foma and HFST read.

A state of the result is a state of the FST, with the bytes of any unfinished character on each side. A loop
over all bytes would need an arc for each character of Unicode. So the characters that the FST does not single
out become `IDENTITY` or `UNKNOWN`, and are all treated as it treats `_OTHER`.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress

from lemmatizer._archive.building import Arc, arcs_of, finals_of
from lemmatizer._archive.far import Arrays
from lemmatizer._archive.toolkits.symbolic import EPSILON, IDENTITY, UNKNOWN, SymbolicFst

_OTHER = "\ue000"  # a private-use character
_LEADS, _CONTINUATIONS = range(0xC2, 0xF5), range(0x80, 0xC0)
_LARGEST_NAMED_CLASS = 8  # more parallel arcs than this single no character out

_Node = tuple[int, bytes, bytes]


def named_characters(arrays: Arrays) -> set[str]:
    """The characters beyond ASCII that the FST singles out, if its labels are bytes."""
    arcs = [arc for arc in arcs_of(arrays) if not (0 < arc[1] < 0x80 and 0 < arc[2] < 0x80)]
    parallel = Counter(
        (source, a == b, weight, target) for source, a, b, weight, target in arcs if a | b > 0x7F
    )
    has_loop = _has_other(arrays)
    found = set()
    for side in (1, 2):
        leaving = defaultdict(list)
        for source, a, b, weight, target in arcs:
            is_named = not has_loop or parallel[source, a == b, weight, target] <= _LARGEST_NAMED_CLASS
            leaving[source].append((a if side == 1 else b, is_named, target))
        pending = [
            (to, bytes([a])) for own in leaving.values() for a, named, to in own if named and a in _LEADS
        ]
        seen = set(pending)
        while pending:
            state, prefix = pending.pop()
            is_last = len(prefix) == 1 + (prefix[0] >= 0xE0) + (prefix[0] >= 0xF0)
            for label, is_named, target in leaving.get(state, ()):
                if label in _CONTINUATIONS and is_last:
                    # A large class may single a character out by lacking it.
                    for last in [label] if is_named else _CONTINUATIONS:
                        found.add(prefix + bytes([last]))
                elif not label or (label in _CONTINUATIONS and is_named):
                    step = target, prefix + bytes([label] if label else [])
                    if step not in seen:
                        seen.add(step)
                        pending.append(step)
    characters = set()
    for sequence in found:
        with suppress(UnicodeDecodeError):
            characters.add(sequence.decode())
    return characters


def _has_other(arrays: Arrays) -> bool:
    return {*_OTHER.encode()} <= {*arrays.input_labels, *arrays.output_labels}


def over_characters(arrays: Arrays, name_of: Callable[[int], str]) -> SymbolicFst:
    """name_of: the symbol for a label that is no byte of UTF-8."""
    named = named_characters(arrays)
    symbols = {character.encode(): character for character in named}
    fst = SymbolicFst(arrays.start, finals=finals_of(arrays))
    if _has_other(arrays):
        symbols.setdefault(_OTHER.encode(), UNKNOWN)
        fst.declared = {*map(chr, range(1, 0x80)), *named}
    prefixes = {sequence[:end] for sequence in symbols for end in range(1, len(sequence))}
    leaving: list[list[Arc]] = [[] for _ in range(arrays.state_count)]
    for arc in arcs_of(arrays):
        leaving[arc[0]].append(arc)

    def after(unfinished: bytes, label: int) -> tuple[bytes, str] | None:
        """What is then unfinished, and the symbol that the label completes. None if it spells nothing."""
        if label not in _LEADS and label not in _CONTINUATIONS:
            if unfinished and label:
                return None
            return unfinished, EPSILON if not label else chr(label) if label < 0x80 else name_of(label)
        sequence = unfinished + bytes([label])
        if sequence in symbols:
            return b"", symbols[sequence]
        return (sequence, EPSILON) if sequence in prefixes else None

    def steps(node: _Node, so_far: float) -> Iterator[tuple[_Node, str, str, float]]:
        """Each goes on until it completes a symbol."""
        for _, a, b, weight, target in leaving[node[0]]:
            if (read := after(node[1], a)) and (written := after(node[2], b)):
                reached = target, read[0], written[0]
                if read[1] or written[1] or not (a or b):
                    yield reached, read[1], written[1], so_far + weight
                else:
                    yield from steps(reached, so_far + weight)

    nodes: list[_Node] = [(arrays.start, b"", b"")]
    numbers = {nodes[0]: 0}
    for source, node in enumerate(nodes):
        for reached, upper, lower, weight in steps(node, 0.0):
            if (target := numbers.setdefault(reached, len(nodes))) == len(nodes):
                nodes.append(reached)
            if upper == lower == UNKNOWN:
                upper = lower = IDENTITY
            fst.arcs.append((source, target, upper, lower, weight))
    fst.start = 0
    fst.finals = {
        at: fst.finals[node[0]]
        for at, node in enumerate(nodes)
        if node[0] in fst.finals and not any(node[1:])
    }
    return fst
