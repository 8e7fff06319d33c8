"""The tables of other people's tags and of UD's features. Each is read when it is first needed."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path


class TagSet:
    def __init__(self) -> None:
        self.meanings: dict[str, str] = {}
        # Patterns for what may be added to a tag: the -TL of Brown's NN-TL.
        self.additions: list[str] = []

    def key(self, tag: str) -> str:
        """The tag as the table would spell it."""
        key = tag.upper()
        if key in self.meanings:
            return key
        for pattern in self.additions:
            key = re.sub(pattern, " ", key)
        return "_".join(key.replace("-", " ").split())


def penn_for(upos: str, features: str) -> str | None:
    """The Penn tag of a word with UD's `features`, such as Tense=Past|VerbForm=Fin."""
    given = {*features.split("|")}
    return next((penn for tags, needed, penn in _feature_rows() if upos in tags and needed <= given), None)


@cache
def tag_sets() -> list[TagSet]:
    sets: dict[str, TagSet] = {}
    for name, means, tags in _rows("tag_sets.tsv"):
        tag_set = sets.setdefault(name, TagSet())
        if means == "less":
            tag_set.additions.append(tags)
        else:
            tag_set.meanings.update(dict.fromkeys(tags.split(), "" if means == "-" else means))
    return [*sets.values()]


@cache
def _feature_rows() -> list[tuple[list[str], set[str], str]]:
    return [(tags.split(), {*features.split("|")}, penn) for tags, features, penn in _rows("features.tsv")]


def _rows(table: str) -> Iterator[list[str]]:
    lines = Path(__file__).with_name(table).read_text(encoding="utf-8").splitlines()
    _header, *rows = (line for line in lines if not line.startswith("#"))
    return (row.split("\t") for row in rows)
