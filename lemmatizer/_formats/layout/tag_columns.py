"""Recognizes a column of part-of-speech tags, and maps its tags to those that the lemmatizer takes."""

import re
from collections import Counter
from collections.abc import Callable

from lemmatizer._archive.pos import are_pos, column_meanings, meaning
from lemmatizer.errors import DataError

# How people, R, pandas and Excel write an empty cell.
NO_VALUE = ("", "_", "-", "na", "n/a", "#n/a", "nan", "none", "null")
_COMMON_TAGS = ("noun", "verb", "adjective", "adverb", "propn")
# Some tag sets have tags that are also words (at, do, article), so only one cell in so many may be no tag.
_CELLS_AN_EXCEPTION = 10


def is_number(cell: str) -> bool:
    return re.fullmatch(r"[-+−]?[.,]?\d[\d.,'\s]*([eE][-+]?\d+)?%?", cell) is not None


def is_tag(cell: str) -> bool:
    """Whether the cell is a tag in any known tag set."""
    return bool(cell) and meaning(cell) is not None


def are_tags(cells: list[str]) -> bool:
    """Whether an unnamed column holds tags, to judge by its cells. None of them may be empty."""
    if sum(map(are_pos, cells)) > len(cells) / 2:  # UD's, Penn's or WordNet's, which are unlike words
        return True
    spare = len(cells) // _CELLS_AN_EXCEPTION
    for cell in cells:
        spare -= not is_tag(cell)
        if spare < 0:
            return False
    # One value throughout could be a word or a grade, unless it has a digit, as NN1 does.
    return len({*cells}) > 1 or any(map(str.isdigit, "".join(cells[:1])))


class TagColumn:
    """Reads one column of tags, block by block."""

    def __init__(self, file: str, *, is_certain: bool) -> None:
        """Unless `is_certain`, the first informative cells decide whether these are tags or glosses."""
        self._file = file
        self._holds_tags = True if is_certain else None
        self._meanings: dict[str, str] = {}

    def read(self, cells: list[str], line_of: Callable[[int], int]) -> list[str | None] | None:
        """The tags, or None if there are none. Counts are ignored; any other unknown cell is an error."""
        if self._holds_tags is False:
            return None
        unseen = {*cells}.difference(self._meanings)
        if new := {cell for cell in unseen if not (cell.isdigit() or _is_number_or_empty(cell))}:
            if self._holds_tags is None:
                self._holds_tags = _are_meant_as_tags([cell for cell in cells if cell in new])
                return self.read(cells, line_of)
            self._meanings = column_meanings(new.union(self._meanings))
            if unknown := new.difference(self._meanings):
                at = next(at for at, cell in enumerate(cells) if cell in unknown)
                cause = (
                    f"unknown part of speech {cells[at][:40]!r}; use a tag such as NOUN, NNS, NN2 or n., "
                    "--header if this row names the columns, or --pos-column 0 if the column holds no tags"
                )
                raise DataError(cause, self._file, line_of(at))
        tags = {tag: found for tag, found in self._meanings.items() if found}
        return [*map(tags.get, cells)] if tags else None


def _is_number_or_empty(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in NO_VALUE


def _are_meant_as_tags(cells: list[str]) -> bool:
    counts = Counter(cells)
    return (
        sum(count for cell, count in counts.items() if is_tag(cell) or _resembles_tag(cell)) >= len(cells) / 2
    )


def _resembles_tag(cell: str) -> bool:
    """Whether it has the shape of a tag (VREB), or is a common one with its letters swapped (vreb)."""
    if re.fullmatch("[A-Z][A-Z0-9$]{0,5}", cell):
        return True
    letters = sorted(cell.casefold())
    return any(letters == sorted(tag) for tag in _COMMON_TAGS)
