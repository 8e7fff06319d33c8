"""What a pickle of a `Lemmatizer` holds, and how one from an earlier release is read."""

import json
from pathlib import Path
from typing import Any

from lemmatizer._archive import Archive
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._sources.lexicon import Entry
from lemmatizer.errors import DataError

FORMAT_VERSION = 2  # format 1 did not give its number
_FORMAT_1_COSTS = Path(__file__).with_name("format_1_costs.json")


def to_state(grammar: CompiledGrammar, entries: list[Entry], case: str) -> dict[str, Any]:
    """Only the costs that were changed, since a later built-in archive will have others of its own."""
    return {
        "format": FORMAT_VERSION,
        "archive": grammar.archive,
        "costs": _changed(grammar.costs, grammar.archive.manifest["costs"]),
        "entries": [tuple(entry) for entry in entries],
        "case": case,
    }


def from_state(state: dict[str, Any]) -> tuple[CompiledGrammar, list[Entry], str]:
    archive: Archive = state["archive"]
    version, costs = state.get("format", 1), state["costs"]
    if version > FORMAT_VERSION:
        raise DataError(f"pickle format {version} is newer than this release reads; upgrade wfst-lemmatizer")
    if version == 1 and archive.is_built_in:  # it holds every cost, changed or not
        costs = _changed(costs, json.loads(_FORMAT_1_COSTS.read_bytes()))
    return CompiledGrammar(archive, costs), [Entry(*entry) for entry in state["entries"]], state["case"]


def _changed(costs: dict[str, float], original: dict[str, float]) -> dict[str, float]:
    return {name: value for name, value in costs.items() if value != original.get(name)}
