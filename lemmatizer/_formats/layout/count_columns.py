"""Finds and reads the column of a frequency list that says how often each word occurs."""

import re
from collections.abc import Sequence

from lemmatizer._formats.layout.columns import chosen_column, column_name
from lemmatizer._formats.layout.input_warnings import warn
from lemmatizer._formats.layout.tag_columns import is_number
from lemmatizer._streams.delimited import SAMPLE_ROWS
from lemmatizer._streams.textfile import clean
from lemmatizer.errors import DataError

_COUNT_NAME = re.compile(
    r"(raw|abs|absolute|total|word|token)?(freq|frequency|counts?|freqcount)|n|f|occurrences|hits|total|tokens"
)
_NOT_COUNT_NAMES = ("", "id", "index", "rank", "no", "no.", "number")
# 1234, with a separator of thousands, or as pandas writes a column with gaps. 1.234 could be either.
_WHOLE_NUMBER = re.compile(r"(\d{1,18}|\d{1,3}(?:[,'’ \xa0\u202f]\d{3}){1,5})(?:\.00?)?")


def find_count_column(
    rows: list[list[str]], words: list[str], header: list[str] | None, asked: str | None, file: str
) -> int | None:
    """The column's index, to judge by the rows that have a word. `asked` is `--count-column`."""
    sample = [
        ([*map(clean, row)], word) for row, word in zip(rows[:SAMPLE_ROWS], words, strict=False) if word
    ]
    width = max((len(row) for row, _ in sample), default=0)
    if asked is not None:
        return None if asked == "0" else chosen_column("--count-column", asked, header, width, file)
    columns = {
        at: [row[at] for row, word in sample if at < len(row) and row[at] != word] for at in range(width)
    }
    numeric = [at for at, cells in columns.items() if sum(map(is_number, cells)) > len(sample) / 2]
    if header:
        names = {at: column_name(header[at]) for at in numeric if at < len(header)}
        named = [at for at, name in names.items() if _COUNT_NAME.fullmatch(name)]
        if not named and (
            others := [header[at] for at, name in names.items() if name not in _NOT_COUNT_NAMES]
        ):
            warn(file, f"each row is counted once; if {others[0]!r} holds counts, give it as --count-column")
        numeric = named
    else:
        numeric = [at for at in numeric if not (at == 0 and _are_ranks(columns[at]))]
    whole = [at for at in numeric if all(map(_WHOLE_NUMBER.fullmatch, filter(is_number, columns[at])))]
    if len(whole) > 1:
        choices = " or ".join(str(at + 1) for at in whole)
        raise DataError(f"which column holds the counts? Give --count-column {choices}, or 0 for none", file)
    return next(iter(whole or numeric), None)


def read_counts(
    rows: list[list[str]], words: list[str], column: int, file: str, lines: Sequence[int]
) -> list[int]:
    counts = []
    for row, word, line in zip(rows, words, lines, strict=True):
        cell = clean(row[column]) if column < len(row) else ""
        if not word:
            counts.append(0)
        elif found := _WHOLE_NUMBER.fullmatch(cell):
            counts.append(int(found[1] if found[1].isdecimal() else re.sub(r"\D", "", found[1])))
        else:
            cause = (
                f"the count of {word[:40]!r} is {cell[:40]!r}, and not a whole number; "
                "mend it, or give another --count-column, or 0 to count each row once"
            )
            raise DataError(cause, file, line)
    return counts


def _are_ranks(cells: list[str]) -> bool:
    """Whether they number the rows: 1, 2, 3, or 1. and 1) with any numbers."""
    if all(cell.endswith((".", ")")) for cell in cells):
        return True
    return len(cells) > 1 and any(cells == [*map(str, range(at, at + len(cells)))] for at in (0, 1))
