"""Finds the line of a grammar folder that defines a rule, a cost or an entry, for the compiler's warnings."""

import ast
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from lemmatizer._streams.lines import read_lines, read_rows

_NOT_TEXT = {"ltr", "rtl", "sim", "obl", "opt", "input", "output", "ilabel", "olabel"}  # Pynini's options


class Place(NamedTuple):
    file: Path
    line: int | None


def _nodes(folder: Path) -> Iterator[tuple[Path, ast.AST]]:
    for file in sorted((folder / "grammars").rglob("*.py")):
        try:
            yield from ((file, node) for node in ast.walk(ast.parse(file.read_bytes())))
        except (SyntaxError, ValueError):
            continue  # a file that nothing imports


def find_rule(folder: Path, name: str) -> tuple[Place, list[tuple[str, int]]]:
    """Where the rule is defined; and the strings there, with their lines."""
    definitions: dict[str, tuple[Path, ast.stmt | ast.expr]] = {}
    item: tuple[Path, ast.expr] | None = None
    for file, node in _nodes(folder):
        if isinstance(node, ast.FunctionDef):
            definitions[node.name] = file, node
        elif isinstance(node, ast.Assign):
            definitions.setdefault(ast.unparse(node.targets[0]), (file, node))
        elif isinstance(node, ast.Dict):
            pairs = zip(node.keys, node.values, strict=True)
            item = item or next(((file, v) for key, v in pairs if getattr(key, "value", None) == name), None)
    found = definitions.get(name) or item
    if item and not any(isinstance(node, ast.Constant) for node in ast.walk(item[1])):
        # "name": function(costs), or "name": variable
        found = definitions.get(ast.unparse(getattr(item[1], "func", item[1])), found)
    if found is None:
        return Place(folder / "grammars", None), []
    file, definition = found
    docstring = (
        ast.get_docstring(definition, clean=False) if isinstance(definition, ast.FunctionDef) else None
    )
    strings = [
        (node.value, node.lineno)
        for node in ast.walk(definition)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    return Place(file, definition.lineno), [
        (text, line) for text, line in strings if text not in (docstring, *_NOT_TEXT) and text[:1] != "@"
    ]


def find_cost(folder: Path, name: str) -> Place:
    """Where the grammar writes `costs.name`, or else its line of the cost file."""
    for file, node in _nodes(folder):
        if (
            isinstance(node, ast.Attribute)
            and node.attr == name
            and ast.unparse(node.value).endswith("costs")
        ):
            return Place(file, node.lineno)
    file, key = folder / "data" / "costs.toml", re.compile(rf"""["'\s]*{re.escape(name)}(?!\w)""")
    return Place(
        file, next((number for number, line in enumerate(read_lines(file), 1) if key.match(line)), None)
    )


def find_entries(tables: Iterable[Path], lemmas: set[str]) -> dict[str, Place]:
    return {
        lemma: Place(table, line)
        for table in tables
        for line, cells in read_rows(table)
        if (lemma := next(filter(None, cells), "")) in lemmas
    }
