"""Telling a table from a word list."""

import re

from lemmatizer._formats.batch import ReadOptions
from lemmatizer._formats.layout import are_sentences, find_layout, is_number, is_tag, looks_tabular
from lemmatizer._streams import delimited
from lemmatizer._streams.textfile import clean


def table_delimiter(lines: list[str], file: str, suffix: str, options: ReadOptions) -> str | None:
    """The delimiter of the table that starts with `lines`, or None for a word list."""
    if options.format == "words":
        return None
    if options.names_a_table or suffix == ".csv":
        return options.delimiter or delimited.best_delimiter(lines) or ("," if suffix == ".csv" else "\t")
    return _undeclared_delimiter(lines, options, file)


def _undeclared_delimiter(lines: list[str], options: ReadOptions, file: str) -> str | None:
    delimiter = delimited.best_delimiter(lines)
    rows = [[*map(clean, row)] for row in delimited.sample_cells(lines, delimiter or "\t")]
    if delimiter == "\t":
        quoted = sum(any(re.fullmatch('".+"', cell) for cell in row) for row in rows)
        has_header = find_layout(rows, options, file, is_table=False).header is not None
        is_table = quoted == len(rows) or (has_header and (quoted or max(map(len, rows)) > 2))
        return delimiter if is_table else None
    if delimiter and (looks_tabular(rows) or (_is_a_grid(rows) and not are_sentences(lines))):
        return delimiter
    return " " if _is_space_separated(lines) else None


def _is_a_grid(rows: list[list[str]]) -> bool:
    return len(rows) > 2 and delimited.regularity(rows) == 1 and not all(map(is_number, rows[0]))


def _is_space_separated(lines: list[str]) -> bool:
    """`geese NOUN`, `geese 12` and the `12 geese` of uniq -c; but not `ice creams` or `vitamin A`."""
    rows = [line.split() for line in lines]
    if not rows or any(len(row) != 2 for row in rows):
        return False
    return all(is_tag(tag) and tag.isupper() and len(tag) > 1 for _, tag in rows) or (
        len(rows) > 1 and any(all(is_number(row[side]) for row in rows) for side in (0, 1))
    )
