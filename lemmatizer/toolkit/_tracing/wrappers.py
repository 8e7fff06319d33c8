"""The Pynini that a grammar gets under the compiler: wrappers that carry feature labels and take named costs.

Given no feature label and no named cost, each calls Pynini's own, with the same arguments.
"""

import operator
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from contextvars import ContextVar
from functools import partial
from types import ModuleType
from typing import Any

import pynini
from pynini import Fst, FstLike
from pynini.lib import pynutil

from lemmatizer.toolkit._costs import Cost
from lemmatizer.toolkit._tracing.labels import (
    compose_traced,
    labels_on_either_side,
    labels_on_input,
    labels_on_output,
    move_labels_to_input,
    with_labels_on_output,
)

# The compiler's way to hear of an argument that Pynini accepts and it cannot serve: the cause, and the value.
on_fault: ContextVar[Callable[[str, object], None]] = ContextVar("on_fault", default=lambda *_: None)


def matmul(first: Any, second: Any) -> Any:
    """What `first @ second` runs."""
    return compose(first, second) if isinstance(second, Fst) else operator.matmul(first, second)


def compose(ifst1: FstLike, ifst2: FstLike, *args: Any, **kwargs: Any) -> Fst:
    labels = labels_on_input(ifst2) if isinstance(ifst2, Fst) else set()
    # A first FST that writes those labels means the second to read them.
    if not labels or (isinstance(ifst1, Fst) and labels & labels_on_output(ifst1)):
        return pynini.compose(ifst1, ifst2, *args, **kwargs)
    return compose_traced(ifst1, ifst2, *args, **kwargs)


def cdrewrite(
    tau: FstLike,
    l: FstLike,  # noqa: E741
    r: FstLike,
    sigma_star: FstLike,
    direction: str = "ltr",
    mode: str = "obl",
) -> Fst:
    labels = labels_on_input(tau) if isinstance(tau, Fst) else set()
    if not labels:
        return pynini.cdrewrite(tau, l, r, sigma_star, direction, mode)
    # The rule writes its labels, so a context that is matched against the output must step over them.
    left = _ignoring(labels, l) if direction == "ltr" else l
    right = _ignoring(labels, r) if direction == "rtl" else r
    rule = pynini.cdrewrite(
        with_labels_on_output(tau, labels), left, right, _ignoring(labels, sigma_star), direction, mode
    )
    for state in rule.states():
        arcs = [arc for arc in rule.arcs(state) if arc.ilabel not in labels]
        rule.delete_arcs(state)
        for arc in arcs:
            rule.add_arc(state, arc)
    return move_labels_to_input(rule.connect(), labels_on_either_side(tau))


def _ignoring(labels: set[int], acceptor: FstLike) -> Fst:
    looped = pynini.union(acceptor, Fst()).optimize()
    for state in looped.states():
        for label in sorted(labels):
            looped.add_arc(state, pynini.Arc(label, label, 0, state))
    return looped


def accep(astring: str, weight: Any = None, arc_type: str = "standard", token_type: Any = None) -> Fst:
    _check_token_type(token_type)
    if isinstance(weight, Cost):
        return pynini.accep(astring, None, arc_type, token_type) + weight
    return pynini.accep(astring, _checked(weight), arc_type, token_type)


def string_map(lines: Iterable[Any], *args: Any, **kwargs: Any) -> Fst:
    for argument in (*args, *kwargs.values()):
        _check_token_type(argument)
    if isinstance(lines, list) and set(map(type, lines)) == {str}:
        return pynini.string_map(lines, *args, **kwargs)
    named = []

    def others() -> Iterator[Any]:
        for line in lines:
            if isinstance(line, tuple | list) and len(line) == 3:
                if isinstance(line[2], Cost):
                    named.append(pynini.string_map([line[:2]], *args, **kwargs) + line[2])
                    continue
                _checked(line[2])
            yield line

    unnamed = pynini.string_map(others(), *args, **kwargs)
    return pynini.union(unnamed, *named) if named else unnamed


def default_token_type(token_type: Any) -> Any:
    _check_token_type(token_type)
    return pynini.default_token_type(token_type)


def _checking_weight(function: Callable[..., Fst], expr: FstLike, weight: Any = None) -> Fst:
    """pynutil takes an FST for a weight, so a cost needs no help."""
    return function(expr, weight if isinstance(weight, Cost) else _checked(weight))


def _checked(weight: Any) -> Any:
    is_negative = False
    with suppress(TypeError, ValueError):
        is_negative = weight is not None and float(weight) < 0
    if is_negative:
        cause = f"the weight {weight} would break the shortest-path search; a weight is 0 or more"
        on_fault.get()(f"{cause}. To favour a path, charge its rivals", weight)
    return weight


def _check_token_type(token_type: Any) -> None:
    if token_type == "utf8" or isinstance(token_type, pynini.SymbolTable):
        cause = (
            "a grammar's labels are bytes of UTF-8; leave the token type out, and write letters as they are"
        )
        on_fault.get()(cause, token_type)


_WRAPPERS: dict[str, dict[str, Callable[..., Any]]] = {
    "pynini": {each.__name__: each for each in (accep, cdrewrite, compose, default_token_type, string_map)},
    "pynini.lib": {},
    "pynini.lib.pynutil": {
        name: partial(_checking_weight, getattr(pynutil, name)) for name in ("add_weight", "delete", "insert")
    },
}


def wrapped_module(module: ModuleType) -> ModuleType:
    """A copy with the functions above in it, if it is one of their modules. Pynini itself is not changed."""
    if module.__name__ not in _WRAPPERS:
        return module
    copy = ModuleType(module.__name__)
    vars(copy).update(vars(module), **_WRAPPERS[module.__name__])
    for name, member in vars(module).items():
        if isinstance(member, ModuleType) and member.__name__ == f"{module.__name__}.{name}":
            setattr(copy, name, wrapped_module(member))
    return copy
