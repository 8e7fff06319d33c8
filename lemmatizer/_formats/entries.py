"""Rows that spaces do not split evenly: `ice creams 12`, `about prep., adv.`."""

import re
from collections.abc import Callable

from lemmatizer._archive.pos import meaning

# A row's word, and its tag.
Entry = tuple[str, str | None]

_NEARLY_ALL = 0.9
_LONGEST_ROW = 300
_LABEL = r"(?:[a-z]+\.)+|\([a-z. ]+\)"


def entry_reader(rows: list[str]) -> Callable[[str], Entry] | None:
    """What finds the word in such a row, if nearly all of `rows` have one shape."""
    rows = [*filter(None, rows)]
    if sum(" " in row and "\t" not in row for row in rows) > _NEARLY_ALL * len(rows):
        for split in (_labelled, _numbered, _counted):
            if len(rows) > 1 and sum(split(row)[0] != row for row in rows) > _NEARLY_ALL * len(rows):
                return split
    return None


def _labelled(row: str) -> Entry:
    """As in a dictionary. A level or a gloss may follow the labels."""
    labels = rf"(?:{_LABEL})(?:(?:[,/]| &)? ?(?:{_LABEL}))*"
    found = re.match(rf"(\S+(?: \S+){{0,2}}?) +({labels})(?:[ ,]|$)", row[:_LONGEST_ROW])
    tag = meaning(found[2]) if found else None
    return (found[1], tag or None) if found and tag is not None else (row, None)


def _numbered(row: str) -> Entry:
    number, _, word = row.partition(" ")
    return (word.lstrip() if word and number.rstrip(".)").isdecimal() else row), None


def _counted(row: str) -> Entry:
    word, _, count = row.rpartition(" ")
    return (word.rstrip() if word and count.isdecimal() else row), None
