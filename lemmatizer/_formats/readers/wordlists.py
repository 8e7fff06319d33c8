"""Reads word lists: a word on each line, perhaps with a tab and a tag or a count. Cells are trimmed.

It also reads lists whose rows spaces do not split evenly: `ice creams 12`, `about prep., adv.`.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from lemmatizer._archive.pos import are_pos, meaning
from lemmatizer._formats.batch import Batch, HeaderBatch, ReadOptions, RowBatch
from lemmatizer._formats.layout.columns import find_layout, has_named_header, warn_about_layout
from lemmatizer._formats.layout.input_warnings import warn
from lemmatizer._formats.layout.tag_columns import is_number
from lemmatizer._streams import delimited
from lemmatizer._streams.delimited import SAMPLE_ROWS, Record
from lemmatizer._streams.textfile import clean, is_clean, unix_endings

# A row's word, and its tag.
_Entry = tuple[str, str | None]

_NEARLY_ALL = 0.9
_LONGEST_ROW = 300
_LABEL = r"(?:[a-z]+\.)+|\([a-z. ]+\)"


def read_list(blocks: Iterable[tuple[int, str]], file: str, options: ReadOptions) -> Iterator[Batch]:
    layout, split, has_warned = None, None, options.format == "words"
    for number, block in blocks:
        text = unix_endings(block).removesuffix("\n")
        if not has_warned and (at := delimited.line_of_broken_cell(text)) is not None:
            warn(f"{file}:{number + at}", "a quoted cell seems to run on to the next line; use --from table")
            has_warned = True
        if not is_clean(text, "\n\t") or ("\t" in text and "\n\t" in f"\n{text}"):
            text = "\n".join(_tidy(line, options) for line in text.split("\n"))
        rows = text.split("\n")
        if layout is None and any(rows):
            if options.is_for_counting and "\t" not in rows[0] and has_named_header([rows[0].split()]):
                rows[0] = ""  # `word count`, above rows that spaces do not split evenly
            sample = [row.split("\t") for row in rows[:SAMPLE_ROWS]]
            layout = find_layout(sample, options, file, is_table=False)
            tag_column = layout.tag_column(file)
            words = layout.words_in(sample)
            if options.format is None and options.are_words and not layout.head_rows:
                split = entry_reader(rows[:SAMPLE_ROWS], options)
            warn_about_layout(
                sample, layout, options, file, [split(word)[0] for word in words] if split else words
            )
            if head := layout.head_rows:
                records = [Record(number + at, rows[at], sample[at]) for at in range(head)]
                yield HeaderBatch(records, layout.lemma_name, None)
                number, rows, text = number + head, rows[head:], "\n".join(rows[head:])
        lines = range(number, number + len(rows))
        if split:
            entries = [*map(split, rows)]
            yield RowBatch(rows, [word for word, _ in entries], [tag for _, tag in entries], lines)
        elif layout is None or ("\t" not in text and layout.word == 0):
            yield RowBatch(rows, rows, None, lines)
        else:
            column = _columns(text, rows, "\t")
            tags = None if layout.pos is None else tag_column.read(column(layout.pos), lines.__getitem__)
            yield RowBatch(rows, column(layout.word), tags, lines)


def _tidy(line: str, options: ReadOptions) -> str:
    row = "\t".join(map(clean, line.split("\t")))
    unindented = row.lstrip("\t")
    # Tabs before a tag or a count are empty cells, and before anything else an indent.
    first = unindented.partition("\t")[0]
    is_later_cell = is_number(first) or (are_pos(first) and first.isupper() and len(first) > 1)
    return row if unindented and (options.column or is_later_cell) else unindented


def _columns(text: str, rows: list[str], delimiter: str) -> Callable[[int], list[str]]:
    width = rows[0].count(delimiter) + 1 if rows else 0
    if width and (cells := delimited.even_cells(text, delimiter, width)):
        return lambda index: cells[index :: width + 1] if index < width else [""] * len(rows)
    split = [row.split(delimiter) for row in rows]
    return lambda index: [row[index] if index < len(row) else "" for row in split]


def entry_reader(rows: list[str], options: ReadOptions) -> Callable[[str], _Entry] | None:
    """A function that splits a row into word and tag, if nearly all `rows` have one of these shapes."""
    rows = [*filter(None, rows)]
    # One row shows too little, unless it is a word and a count to add up.
    alone = (_counted,) if options.is_for_counting and len(" ".join(rows).split()) == 2 else ()
    if sum(" " in row and "\t" not in row for row in rows) > _NEARLY_ALL * len(rows):
        for split in (_labelled, _numbered, _counted) if len(rows) > 1 else alone:
            if sum(split(row)[0] != row for row in rows) > _NEARLY_ALL * len(rows):
                return split
    return None


def _labelled(row: str) -> _Entry:
    """Split a dictionary entry, `about prep., adv.`. A level or a gloss may follow the labels."""
    labels = rf"(?:{_LABEL})(?:(?:[,/]| &)? ?(?:{_LABEL}))*"
    found = re.match(rf"(\S+(?: \S+){{0,2}}?) +({labels})(?:[ ,]|$)", row[:_LONGEST_ROW])
    tag = meaning(found[2]) if found else None
    return (found[1], tag or None) if found and tag is not None else (row, None)


def _numbered(row: str) -> _Entry:
    """Split `12. ice creams`."""
    number, _, word = row.partition(" ")
    return (word.lstrip() if word and number.rstrip(".)").isdecimal() else row), None


def _counted(row: str) -> _Entry:
    """Split `ice creams 12`."""
    word, _, count = row.rpartition(" ")
    return (word.rstrip() if word and count.isdecimal() else row), None
