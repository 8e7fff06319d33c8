"""What a grammar folder is written with. See docs/grammar.md.

A grammar is Pynini code in which `costs.k_insertion` can stand where a weight does. Under an ordinary import
it is a weight. The compiler instead traces it, so that it keeps its name; _tracing/ says how.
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
