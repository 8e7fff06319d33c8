"""Marks: labels that spell nothing, and record what a path did.

A mark has a name and an amount. `+N+Pl` is a tag and `@guess` one of the flags below. Any other name is
a cost, and the mark's price is its amount times that cost.
"""

from lemmatizer._engine import FIRST_MARK

Mark = tuple[str, float]

# Every part of a grammar numbers these first, in this order.
FLAGS = ("@common", "@name", "@acronym", "@unknown", "@guess", "@nonstandard", "@fence")
COMMON, NAME, ACRONYM, UNKNOWN, GUESS, NONSTANDARD, FENCE = FLAGS
CASE_CLASSES = (COMMON, NAME, ACRONYM, UNKNOWN)
MARK_LABELS = range(FIRST_MARK, 4096)

# The run time reads these costs by name, so `compile` expects no path to pay them.
RUN_TIME_COSTS = (
    "reading_margin",
    "reading_weight",
    "uninflected_guess",
    "common_reading",
    "misinflection",
    "missing_space",
    "suggested_name",
    "suggestion_margin",
    "dearest_suggestion",
)


def flag_label(flag: str) -> int:
    return FIRST_MARK + FLAGS.index(flag)


def is_tag(name: str) -> bool:
    return name.startswith("+")


def is_cost(name: str) -> bool:
    return not name.startswith(("+", "@"))


_CLASS_LABELS = dict.fromkeys(map(flag_label, CASE_CLASSES))


def without_class(output: str) -> str:
    """A search's output, less the flag that says which letter case its lemma expects."""
    return output.translate(_CLASS_LABELS)
