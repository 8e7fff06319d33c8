"""Patterns such as `*a*` and `ge*t`, which say how a class turns a lemma into a form.

A `*` stands for any characters and a `?` for one. The form's wildcards copy what the lemma's matched, in the
same order: `*en` → `ge*t` turns machen into gemacht.
"""

import re
from functools import cache

WILDCARDS = re.compile(r"([*?])")
SYMBOL = re.compile(r"\{\w+\}")  # an abstract symbol, which a spelling rule must rewrite


def literals(pattern: str) -> list[str]:
    """The text before, between and after the wildcards."""
    return WILDCARDS.split(pattern)[::2]


@cache
def matcher(pattern: str) -> re.Pattern[str]:
    """Its groups are the wildcards. An earlier `*` takes all it can, so `*a*` finds the last a."""
    return re.compile("".join({"*": "(.*)", "?": "(.)"}.get(each) or re.escape(each) for each in pattern))
