"""An FST whose arcs bear symbols rather than numbers, as in AT&T text, and its form as an OpenFst file.

There a character's label is its code point, and multi-character symbols are numbered from `FIRST_SYMBOL`.
A symbol table named `TABLE_NAME` holds the whole alphabet.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, product

from lemmatizer._archive import far
from lemmatizer._archive.building import arrays_of

EPSILON = ""
IDENTITY = "@_IDENTITY_SYMBOL_@"  # on both sides of an arc: copies any symbol that is not in the alphabet
UNKNOWN = "@_UNKNOWN_SYMBOL_@"  # any symbol that is not in the alphabet
TABLE_NAME = "**AT&T symbols"
FIRST_SYMBOL = 0xF0000  # a private-use plane, as for Pynini's generated symbols

SymbolArc = tuple[int, int, str, str, float]  # source, target, input, output, weight


@dataclass
class SymbolicFst:
    start: int = 0
    arcs: list[SymbolArc] = field(default_factory=list)
    finals: dict[int, float] = field(default_factory=dict)
    # Symbols that may be on no arc. `IDENTITY` and `UNKNOWN` do not match them.
    declared: set[str] = field(default_factory=set)
    # Its symbols are OpenFst's labels, as `fstprint` writes them when it has no symbol table.
    is_numbered: bool = False

    def alphabet(self) -> set[str]:
        return ({arc[2] for arc in self.arcs} | {arc[3] for arc in self.arcs} | self.declared) - {EPSILON}

    def states(self) -> set[int]:
        return {self.start, *self.finals} | {arc[0] for arc in self.arcs} | {arc[1] for arc in self.arcs}


def union(fsts: list[SymbolicFst]) -> SymbolicFst:
    alphabets = [fst.alphabet() for fst in fsts]
    whole = SymbolicFst(declared=set().union(*alphabets), is_numbered=all(fst.is_numbered for fst in fsts))
    offset = 1
    for fst, alphabet in zip(fsts, alphabets, strict=True):
        arcs = fst.arcs
        if alphabet & {IDENTITY, UNKNOWN}:
            arcs = [*arcs, *_harmonizing_arcs(arcs, whole.declared - alphabet - {IDENTITY, UNKNOWN})]
        whole.arcs.append((0, fst.start + offset, EPSILON, EPSILON, 0.0))
        whole.arcs += [
            (source + offset, target + offset, a, b, weight) for source, target, a, b, weight in arcs
        ]
        whole.finals |= {state + offset: weight for state, weight in fst.finals.items()}
        offset += max(fst.states()) + 1
    return whole


def _harmonizing_arcs(arcs: list[SymbolArc], new: set[str]) -> Iterator[SymbolArc]:
    """Arcs for the symbols that join the alphabet, which `IDENTITY` and `UNKNOWN` will no longer match."""
    for source, target, upper, lower, weight in arcs:
        if upper == IDENTITY:
            yield from ((source, target, symbol, symbol, weight) for symbol in new)
        elif UNKNOWN in (upper, lower):
            sides = ([side, *new] if side == UNKNOWN else [side] for side in (upper, lower))
            pairs = {pair for pair in product(*sides) if pair[0] != pair[1]} - {(upper, lower)}
            yield from ((source, target, a, b, weight) for a, b in pairs)


def as_openfst(fst: SymbolicFst) -> bytes:
    labels, table = {EPSILON: 0}, None
    if fst.is_numbered:
        labels |= {symbol: int(symbol) for symbol in fst.alphabet()}
    else:
        numbers = count(FIRST_SYMBOL)
        for symbol in sorted(fst.alphabet()):
            is_character = len(symbol) == 1 and 0 < ord(symbol) < FIRST_SYMBOL
            labels[symbol] = ord(symbol) if is_character else next(numbers)
        table = far.SymbolTable(TABLE_NAME, {label: symbol or "<eps>" for symbol, label in labels.items()})
    index = {state: at for at, state in enumerate(sorted(fst.states()))}
    arcs = [(index[source], labels[a], labels[b], weight, index[to]) for source, to, a, b, weight in fst.arcs]
    finals = {index[state]: weight for state, weight in fst.finals.items()}
    return far.as_const_fst(
        arrays_of(len(index), index[fst.start], arcs, finals), is_sorted=True, tables=(table, table)
    )
