"""What a grammar folder is written with. See docs/grammar.md.

A grammar never holds a weight. It writes *marks*: `costs.k_insertion` is an FST that reads a label of its
own and writes nothing. The compiler turns marks into weights, and also keeps one machine with the marks
in place, from which `explain` and `tune` read what a path paid.
"""

from lemmatizer._installation import require_pynini

require_pynini("compiling")

from lemmatizer._archive.casing import fold  # noqa: E402
from lemmatizer._archive.slots import Slot  # noqa: E402
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Bill, Entry  # noqa: E402
from lemmatizer.toolkit._operations import compose, flag, rewrite  # noqa: E402
from lemmatizer.toolkit._parts import Inflection  # noqa: E402
from lemmatizer.toolkit._sources import Costs, Sources  # noqa: E402

__all__ = [
    "PLAIN",
    "REGULAR",
    "Bill",
    "Costs",
    "Entry",
    "Inflection",
    "Slot",
    "Sources",
    "compose",
    "flag",
    "fold",
    "rewrite",
]
