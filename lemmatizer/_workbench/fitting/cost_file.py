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
    """Write `costs` into the text of `path`, or else of `like`, or else of `template`.

    `template` names every cost, and supplies the lines that the other two may lack.
    """
    check_costs_output(path)
    complete = tomlkit.parse(template + "\n")
    document = tomlkit.parse(_text_of(path, costs) or _text_of(like, costs) or template + "\n")
    for name, value in costs.items():
        if name not in document:
            document.add(name, complete.item(name))
        if document[name] != value:
            document[name] = value
    with text_output(path) as write:
        write(document.as_string())


def _text_of(path: StrPath | None, costs: Mapping[str, float]) -> str:
    """The file's text if it is a valid file of these costs, and otherwise empty."""
    if path is not None and Path(path).is_file():
        with suppress(DataError):
            read_costs(path, costs)
            return "".join(f"{line}\n" for line in read_lines(path))
    return ""
