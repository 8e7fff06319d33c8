"""Finds the line of a grammar folder on which a rule, a cost or an entry is written."""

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
    """The function, variable or dictionary item of that name; and its strings, with their lines."""
    found: list[tuple[int, Path, ast.stmt | ast.expr]] = []
    for file, node in _nodes(folder):
        if isinstance(node, ast.FunctionDef) and node.name == name:
            found.append((0, file, node))
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).lower() == name.lower():
            found.append((1, file, node))
        elif isinstance(node, ast.Dict):
            items = zip(node.keys, node.values, strict=True)
            found += [(2, file, value) for key, value in items if getattr(key, "value", None) == name]
    if not found:
        return Place(folder / "grammars", None), []
    _, file, definition = min(found, key=lambda each: each[0])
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
