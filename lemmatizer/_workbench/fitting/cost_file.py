"""Writes new values into a cost file, and keeps its comments and order."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import tomlkit

from lemmatizer._sources.costs import check_costs_output, read_costs
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.writing import text_output
from lemmatizer.errors import DataError


def write_costs(path: StrPath, costs: Mapping[str, float], template: str, like: StrPath | None) -> None:
    """Write `costs` into the text of `path`, or else of `like`, or else of `template`."""
    check_costs_output(path)
    text = costs_text(costs, template, path, like)
    with text_output(path) as write:
        write(text)


def costs_text(costs: Mapping[str, float], template: str, *files: StrPath | None) -> str:
    """The text of the first of the files that is a cost file, or else `template`, with these values.

    `template` names every cost, and supplies the lines that a file may lack.
    """
    complete = tomlkit.parse(template + "\n")
    document = tomlkit.parse(next(filter(None, (_text_of(file, costs) for file in files)), template + "\n"))
    for name, value in costs.items():
        if name not in document:
            document.add(name, complete.item(name))
        if document[name] != value:
            document[name] = value
    return document.as_string()


def _text_of(path: StrPath | None, costs: Mapping[str, float]) -> str:
    """The file's text if it is a valid file of these costs, and otherwise empty."""
    if path is not None and Path(path).is_file():
        with suppress(DataError):
            read_costs(path, costs)
            return "".join(f"{line}\n" for line in read_lines(path))
    return ""
