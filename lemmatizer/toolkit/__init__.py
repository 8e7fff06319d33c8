"""What a grammar folder is written with. See docs/grammar.md.

A grammar is ordinary Pynini, in which `costs.k_insertion` can stand wherever a weight does. To see what a
path pays, the compiler writes each cost as a *mark*: an arc that reads a label of its own and writes nothing.
It turns marks into weights, and also keeps one machine with the marks in place, for `explain` and `tune`.
"""

from lemmatizer._installation import require_pynini

require_pynini("compiling")

from lemmatizer._archive.casing import fold  # noqa: E402
from lemmatizer._archive.slots import Slot  # noqa: E402
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Bill, Entry, is_periphrastic  # noqa: E402
from lemmatizer.toolkit._costs import Costs  # noqa: E402
from lemmatizer.toolkit._operations import compose, flag, minimal, rewrite  # noqa: E402
from lemmatizer.toolkit._parts import Inflection  # noqa: E402
from lemmatizer.toolkit._sources import Sources  # noqa: E402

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
    "is_periphrastic",
    "minimal",
    "rewrite",
]
