"""Reads what the comments of a cost file say of each cost."""

from typing import NamedTuple

import tomlkit
from tomlkit.items import Comment, Whitespace


class CostNote(NamedTuple):
    name: str
    note: str  # the comment on its line
    group: str  # the first sentence of the comment above its paragraph
    group_note: str  # the rest of that


def cost_notes(text: str) -> list[CostNote]:
    notes, heading, above = [], "", list[str]()
    for key, item in tomlkit.parse(text + "\n").body:
        if isinstance(item, Whitespace):
            heading, above = "", []
        elif isinstance(item, Comment):
            above += [] if _words(item).startswith("costs format") else [_words(item)]
        elif key:
            heading, above = " ".join(above) or heading, []
            group, _, rest = heading.partition(". ")
            notes.append(CostNote(key.key, _words(item), group.removesuffix("."), rest))
    return notes


def _words(item: tomlkit.items.Item) -> str:
    return item.trivia.comment.lstrip("#").strip()
