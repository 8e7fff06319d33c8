"""Writes a transducer's outputs for `apply`, `analyze` and `generate`, and notes a likely wrong direction."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache

import click

from lemmatizer import Transducer
from lemmatizer._commands.options import Inputs, write_each
from lemmatizer._runtime.transducer import NO_PATH
from lemmatizer._streams.row_output import Row
from lemmatizer.errors import LemmatizerError

__all__ = ["NO_PATH", "count_option", "write_outputs"]

_INPUTS_TRIED = 20
_INPUTS_CACHED = 1 << 16
_MOST_ARCS_TO_INVERT = 500_000  # a larger FST is not inverted just to give a hint

count_option = click.option("-n", type=click.IntRange(min=1), metavar="N", help="Print the N cheapest.")


def write_outputs(
    transducer: Transducer,
    is_inverse: bool,
    inputs: Inputs,
    output: str | None,
    n: int | None,
    format_weight: Callable[[float], str] = "{:.2f}".format,
    no_weight: Sequence[str] = (),
    ends_with_blank_row: bool = False,
) -> None:
    """no_weight: the cells after the no-path marker `+?`."""
    transducer = transducer.inverse() if is_inverse else transducer
    rejected, accepted_less_rejected = list[str](), 0

    @lru_cache(_INPUTS_CACHED)
    def rows_for(text: str) -> list[Row]:
        nonlocal accepted_less_rejected
        rows: list[Row] = [
            (text, output, format_weight(weight)) for output, weight in transducer._paths(text, n)
        ]
        accepted_less_rejected += 1 if rows else -1
        if not rows:
            rows.append((text, NO_PATH, *no_weight))
            if len(rejected) < _INPUTS_TRIED:
                rejected.append(text)
        return [*rows, ()] if ends_with_blank_row else rows

    write_each(inputs.of_any_strings(), output, lambda word: rows_for(word.text), echoes=True)
    if accepted_less_rejected < 0:
        with suppress(LemmatizerError):
            _note_remedy(transducer, is_inverse, rejected)


def _note_remedy(transducer: Transducer, is_inverse: bool, rejected: list[str]) -> None:
    if word := next((word for word in rejected if transducer._paths(word.lower(), 1)), None):
        warnings.warn(f"{word!r} has no path, but {word.lower()!r} has: letter case counts", stacklevel=1)
    elif transducer._arc_count <= _MOST_ARCS_TO_INVERT:
        inverse = transducer.inverse()
        if word := next((word for word in rejected if inverse._paths(word, 1)), None):
            remedy = "leave out --inverse" if is_inverse else "add --inverse"
            warnings.warn(f"{word!r} has a path only in the other direction; {remedy}", stacklevel=1)
