"""Compiles flag diacritics away (Beesley and Karttunen 2003, chapter 7).

Each state is split by the feature values with which it can be reached. A feature that no later flag tests is
forgotten, which keeps the copies few.
"""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from lemmatizer._archive.toolkits.symbolic import EPSILON, SymbolArc, SymbolicFst

_FLAG = re.compile(r"@([PNRDCU])\.([^.@]+)(?:\.([^@]+))?@")
_TESTS = "RDU"
_MAX_ARCS = 10_000_000


class _Flag(NamedTuple):
    operator: str
    feature: str
    value: str | None


class _Setting(NamedTuple):
    value: str | None
    is_positive: bool  # a negative one stands for any value but this


_Settings = frozenset[tuple[str, _Setting]]  # of the features that are not neutral


def without_flags(fst: SymbolicFst, *, is_foma: bool = False) -> SymbolicFst:
    """A flag is obeyed on either side of an arc.

    is_foma: @D.F.x@ fails after @N.F.y@, as in foma. In HFST it succeeds.
    """
    alphabet = fst.alphabet()
    flags = {each: _Flag(*match.groups()) for each in alphabet if (match := _FLAG.fullmatch(each))}
    if not flags:
        return fst
    leaving, tested = defaultdict(list), _tested_from(fst.arcs, flags)
    for arc in fst.arcs:
        leaving[arc[0]].append(arc)
    result = replace(fst, start=0, arcs=[], finals={}, declared=alphabet - flags.keys())
    copies: list[tuple[int, _Settings]] = [(fst.start, frozenset())]
    numbers = {copies[0]: 0}
    for source, (state, before) in enumerate(copies):
        if state in fst.finals:
            result.finals[source] = fst.finals[state]
        for _, target, upper, lower, weight in leaving[state]:
            after: _Settings | None = before
            for symbol in (upper,) if upper == lower else (upper, lower):
                if after is not None and symbol in flags:
                    after = _after(flags[symbol], after, is_foma)
            if after is None:
                continue
            if (after and tested[target] != tested[state]) or after is not before:
                after = frozenset(each for each in after if each[0] in tested[target])
            if (number := numbers.setdefault((target, after), len(copies))) == len(copies):
                copies.append((target, after))
            upper, lower = (EPSILON if symbol in flags else symbol for symbol in (upper, lower))
            result.arcs.append((source, number, upper, lower, weight))
        if len(result.arcs) > _MAX_ARCS:
            raise OverflowError(f"without its flag diacritics it would have over {_MAX_ARCS:,} arcs")
    return result


def _after(flag: _Flag, before: _Settings, is_foma: bool) -> _Settings | None:
    """None if the flag fails."""
    settings = dict(before)
    current, wanted = settings.pop(flag.feature, None), _Setting(flag.value, True)
    is_compatible = current is not None and (current.value == flag.value) == current.is_positive
    match flag.operator:
        case "R":
            return before if current and (flag.value is None or current == wanted) else None
        case "D":
            fails = flag.value is None or (is_compatible if is_foma else current == wanted)
            return None if current and fails else before
        case "U" if current and not is_compatible:
            return None
        case "P" | "U" | "N":
            settings[flag.feature] = _Setting(flag.value, flag.operator != "N")
    return frozenset(settings.items())


def _tested_from(arcs: list[SymbolArc], flags: dict[str, _Flag]) -> defaultdict[int, set[str]]:
    """For each state, the features that some path from it tests before it sets them."""
    entering, tested = defaultdict(list), defaultdict[int, set[str]](set)
    pending = []
    for source, target, upper, lower, _ in arcs:
        own = [flags[symbol] for symbol in (upper, lower) if symbol in flags]
        entering[target].append((source, [flag.feature for flag in own if flag.operator not in _TESTS]))
        pending += [(source, flag.feature) for flag in own if flag.operator in _TESTS]
    while pending:
        state, feature = pending.pop()
        if feature not in tested[state]:
            tested[state].add(feature)
            pending += [(source, feature) for source, reset in entering[state] if feature not in reset]
    return tested
