"""Reads and writes AT&T text, in the dialects of OpenFst, foma, HFST and lttoolbox.

An arc is `source target input [output] [weight]`, and a final state is `state [weight]`. The first line
begins with the start state. `--` divides transducers. docs/transducers.md lists what the dialects differ in.
"""

import re
import sys
from collections.abc import Iterator
from functools import cache
from math import inf
from pathlib import Path

from lemmatizer._archive.toolkits.symbolic import EPSILON, IDENTITY, UNKNOWN, SymbolicFst
from lemmatizer.errors import ArchiveError, DataError

_EPSILON = "@0@"  # of foma and HFST, to which ε is a letter
_OTHER_EPSILONS = {"@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>", ""}
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_LINE_BREAK = re.compile("[\n\r\v\f]")  # no dialect has an escape for these
_GREEK = re.compile("[α-δζ-ω]")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?|inf(inity)?", re.IGNORECASE)
_MAX_FLOAT32 = 3.4e38
_LEAST_NUMBERED_LABEL = 10  # a lower number is a digit

_Line = tuple[int, list[str]]


def read_att(text: str, path: Path, *, is_from_toolkit: bool = False) -> list[SymbolicFst]:
    """is_from_toolkit: the text is in HFST's dialect, so nothing in it is guessed at."""
    sections: list[list[_Line]] = [[]]
    for number, line in enumerate(text.split("\n"), 1):
        if line[:1].isdigit() and "\t" in line:
            sections[-1].append((number, line.split("\t")))
        elif line.strip() == "--":
            sections.append([])
        elif line.strip() and not line.startswith("#"):
            sections[-1].append((number, line.lstrip().split("\t") if "\t" in line.strip() else line.split()))
    fsts = [_read_section(lines, path) for lines in sections if lines] or [SymbolicFst()]
    written = {symbol for fst in fsts for arc in fst.arcs for symbol in arc[2:4]}
    is_numbered = not is_from_toolkit and _are_label_numbers(written)
    epsilons = {_EPSILON} if is_from_toolkit else {"0"} if is_numbered else _epsilons(written)
    symbols = {each: EPSILON if each in epsilons else _unescaped(each) for each in written}
    for fst in fsts:
        fst.arcs = [(source, to, symbols[a], symbols[b], weight) for source, to, a, b, weight in fst.arcs]
        fst.is_numbered = is_numbered
    return fsts


def _read_section(lines: list[_Line], path: Path) -> SymbolicFst:
    """Its symbols are as they are written."""
    fst, is_acceptor, weight_of = SymbolicFst(), _is_weighted_acceptor(lines), cache(_weight)
    for number, fields in lines:
        try:
            while len(fields) > 4 and not fields[-1].strip():  # lt-print ends each line with a tab
                fields.pop()
            if len(fields) > 5:
                raise ValueError(f"{len(fields)} fields, but an arc has 3 to 5")
            if len(fields) < 3 or not (fields[1].isdigit() or "".join(fields[2:])):
                state, weight = _state(fields[0]), weight_of("".join(fields[1:]))
                fst.finals[state] = min(weight, fst.finals.get(state, inf))
                continue
            if is_acceptor or len(fields) == 3:
                fields.insert(3, fields[2])
            weight = weight_of(fields[4]) if len(fields) > 4 else 0.0
            if (fields[2] == IDENTITY) != (fields[3] == IDENTITY):
                raise ValueError(f"{IDENTITY} must be on both sides of an arc; {UNKNOWN} may be on one")
            fst.arcs.append((_state(fields[0]), _state(fields[1]), fields[2], fields[3], weight))
        except ValueError as error:
            raise ArchiveError(f"not AT&T text: {error}", path, number) from None
    fst.start = _state(lines[0][1][0])
    return fst


def _state(field: str) -> int:
    if not field.strip().isdecimal():
        raise ValueError(f"{field[:40]!r} is not the number of a state")
    return int(field)


def _weight(field: str) -> float:
    if not (field := field.strip()):
        return 0.0
    if not _NUMBER.fullmatch(field) or (weight := float(field.replace(",", "."))) < -_MAX_FLOAT32:
        raise ValueError(f"{field[:40]!r} is not a weight")
    return weight if weight <= _MAX_FLOAT32 else inf


def _is_weighted_acceptor(lines: list[_Line]) -> bool:
    """Whether `0 1 a 2` has the weight 2, and not the output 2: only if other lines show as much."""
    arcs = [fields for _, fields in lines if len(fields) > 2]
    if not all(len(fields) == 3 or (len(fields) == 4 and _NUMBER.fullmatch(fields[3])) for fields in arcs):
        return False
    return any(len(fields) == 3 or not fields[3].isdigit() for fields in arcs)


def _are_label_numbers(written: set[str]) -> bool:
    labels = written - {"0"}
    return bool(labels) and all(
        each.isdecimal() and _LEAST_NUMBERED_LABEL <= int(each) <= sys.maxunicode for each in labels
    )


def _epsilons(written: set[str]) -> set[str]:
    """ε is a letter in a file of foma's or HFST's, and beside other Greek letters."""
    spellings = written & {_EPSILON, *_OTHER_EPSILONS}
    is_letter = spellings == {_EPSILON} or any(map(_GREEK.fullmatch, written))
    return spellings if is_letter else {*spellings, "ε"}


def _unescaped(symbol: str) -> str:
    for escape, character in _ESCAPES.items():
        symbol = symbol.replace(escape, character)
    return symbol


def att_lines(fst: SymbolicFst) -> Iterator[str]:
    """In HFST's dialect. The start state is 0, which is all that foma and HFST take it to be."""
    alphabet = fst.alphabet()
    written = {each: each.replace(" ", "@_SPACE_@").replace("\t", "@_TAB_@") for each in alphabet}
    written[EPSILON] = _EPSILON
    breaks = {*filter(_LINE_BREAK.search, alphabet)}
    if any(b in breaks and a not in breaks for _, _, a, b, _ in fst.arcs):
        raise DataError("the FST writes a line break, which AT&T text cannot hold")
    swapped = {fst.start: 0, 0: fst.start}
    # No line of input holds a line break, so an arc that reads one can be left out.
    arcs = [arc for arc in fst.arcs if arc[2] not in breaks and arc[4] != inf]
    arcs.sort(key=lambda arc: swapped.get(arc[0], arc[0]))
    if not arcs or arcs[0][0] != fst.start:
        arcs, alphabet = [], set()
    for source, target, a, b, weight in arcs:
        states = f"{swapped.get(source, source)}\t{swapped.get(target, target)}"
        yield f"{states}\t{written[a]}\t{written[b]}\t{_decimal(weight)}\n"
    for state, weight in fst.finals.items():
        if arcs or state == fst.start:
            yield f"{swapped.get(state, state)}\t{_decimal(weight)}\n"
    # An unreachable arc declares a symbol, or shows a reader the dialect.
    declared = set[str]()
    if alphabet & {IDENTITY, UNKNOWN}:
        declared = alphabet - breaks - {symbol for arc in arcs for symbol in arc[2:4]}
    if "ε" in alphabet or _are_label_numbers(alphabet):
        declared.add(EPSILON)
    unreachable = max(fst.states()) + 1
    for symbol in sorted(declared) if arcs or fst.start in fst.finals else [EPSILON]:
        yield f"{unreachable}\t{unreachable + 1}\t{written[symbol]}\t{written[symbol]}\t0\n"


@cache
def _decimal(weight: float) -> str:
    """Nine digits hold any float32."""
    return f"{weight:.9g}"
