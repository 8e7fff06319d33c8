"""Feature labels: labels from 256 up, which spell nothing and record what a path did.

Each stands for a *feature*: a name and a count. `+N+Pl` is a tag, and `@guess` one of the flags below. Any
other name is a cost, and the label's weight is its count times that cost.
"""

from lemmatizer._engine import FIRST_FEATURE_LABEL

Feature = tuple[str, float]

# Every part of a grammar numbers these first, in this order. An older archive lacks the last.
FLAGS = ("@common", "@name", "@acronym", "@unknown", "@guess", "@nonstandard", "@fence", "@tailed")
COMMON, NAME, ACRONYM, UNKNOWN, GUESS, NONSTANDARD, FENCE, _ = FLAGS
CASE_CLASSES = (COMMON, NAME, ACRONYM, UNKNOWN)  # the letter case that a lemma expects
FEATURE_LABELS = range(FIRST_FEATURE_LABEL, 8192)
CLASS = "@class "  # begins the name of a flag for the inflection class that a path took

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
    return FIRST_FEATURE_LABEL + FLAGS.index(flag)


def is_tag(name: str) -> bool:
    return name.startswith("+")


def is_cost(name: str) -> bool:
    return not name.startswith(("+", "@"))


_CASE_CLASS_LABELS = [chr(flag_label(flag)) for flag in CASE_CLASSES]


def without_case_class(output: str) -> str:
    for label in _CASE_CLASS_LABELS:
        output = output.replace(label, "")
    return output
