"""The versions of the grammar format. This is all that the compiler knows of how they differ."""

from types import ModuleType
from typing import NamedTuple

GRAMMAR_FORMAT = 2


class Conventions(NamedTuple):
    # Whether to compare the traced run with one with ordinary weights. A grammar that sets `VERIFY = False`
    # vouches that tracing keeps its meaning, and that its FSTs are determinizable.
    verifies: bool = True
    adds_default_labels: bool = True  # for tags written as text, for letter case, and for a skipped rule
    tolerates_faults: bool = False  # a negative weight or a token type is only a warning
    is_compact: bool = False  # `COMPACT = True` stands for `compile --compact`


# A grammar in format 1 writes every label itself, and is run once.
_FORMAT_1 = Conventions(verifies=False, adds_default_labels=False, tolerates_faults=True)


def conventions_of(grammar: ModuleType) -> Conventions:
    if grammar.GRAMMAR_FORMAT <= 1:
        return _FORMAT_1
    return Conventions(
        verifies=getattr(grammar, "VERIFY", True) is not False,
        is_compact=getattr(grammar, "COMPACT", False) is True,
    )
