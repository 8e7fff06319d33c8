"""Imports a grammar folder, and checks that it offers what the compiler needs."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from lemmatizer._archive.machines import INFLECTION
from lemmatizer._compiler.blame import blaming_grammar
from lemmatizer._compiler.folder import entry_point
from lemmatizer._compiler.importing import import_grammar
from lemmatizer.errors import GrammarError

GRAMMAR_FORMAT = 2  # in format 1 a cost is a mark, and in format 2 a weight


class Grammar(NamedTuple):
    parts: dict[str, Callable[..., Any]]
    costs_are_weights: bool
    faults: list[GrammarError]  # which format 1 lets pass


def load_grammar(folder: Path) -> Grammar:
    entry = entry_point(folder)
    faults: list[GrammarError] = []
    with blaming_grammar(folder, faults):
        module = import_grammar(entry)
    version, parts = getattr(module, "GRAMMAR_FORMAT", None), getattr(module, "PARTS", None)
    if not isinstance(version, int) or not isinstance(parts, dict) or INFLECTION not in parts:
        raise GrammarError(f"it must set GRAMMAR_FORMAT, and PARTS with an {INFLECTION!r} entry", entry)
    if version > GRAMMAR_FORMAT:
        cause = f"grammar format {version} is newer than this release reads; upgrade wfst-lemmatizer"
        raise GrammarError(cause, entry)
    if version > 1 and faults:
        raise faults[0]
    return Grammar(parts, version > 1, faults)
