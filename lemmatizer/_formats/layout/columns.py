"""Infers which rows of a list or table are titles and header, and which columns hold the words and the tags.

These are heuristics over a sample of rows. The user's options come first, then known column names, then
what the cells look like.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from lemmatizer._archive.pos import are_pos
from lemmatizer._formats.batch import ReadOptions, unused_name
from lemmatizer._formats.layout.input_warnings import warn, warn_if_not_words
from lemmatizer._formats.layout.tag_columns import NO_VALUE, TagColumn, are_tags, is_number, is_tag
from lemmatizer.errors import DataError, UsageError

# Column names as `column_name` normalizes them, the likeliest first.
WORD_NAMES = "word words wordform form forms token tokens surface surfaceform term terms text".split()  # noqa: SIM905
POS_NAMES = ["pos", "upos", "partofspeech", "postag", "xpos"]
_LIKELY_POS_NAMES = ["tag", "tags", "class", "wordclass", "claws", "c5", "c7", "dompos"]
_OTHER_NAMES = "tag tags id index rank count counts freq frequency lemma".split()  # noqa: SIM905
_KNOWN_NAMES = {*WORD_NAMES, *POS_NAMES, *_OTHER_NAMES}
_MOST_TITLE_ROWS = 20
_WORDS_IN_A_SENTENCE = 6

Rows = list[list[str]]


@dataclass(frozen=True)
class Layout:
    """Where the data starts, and the indices of the word and tag columns."""

    # How many rows come before the data: titles, then the header if there is one.
    head_rows: int
    header: list[str] | None
    word: int
    pos: int | None
    # False if the column is taken for tags only because it follows the words.
    is_pos_certain: bool = True

    def words_in(self, rows: Rows) -> list[str]:
        return [row[self.word] for row in rows[self.head_rows :] if self.word < len(row)]

    def tag_column(self, file: str) -> TagColumn:
        return TagColumn(file, is_certain=self.is_pos_certain)

    @property
    def lemma_name(self) -> str:
        return unused_name("lemma", self.header or ())


def names_a_word_column(rows: Rows, options: ReadOptions) -> bool:
    names = [column_name(options.column)] if options.column else WORD_NAMES
    return any(
        column_name(cell) in names for row in rows[:_MOST_TITLE_ROWS] if _filled(row) > 1 for cell in row
    )


def has_named_header(rows: Rows) -> bool:
    return sum(column_name(cell) in _KNOWN_NAMES for cell in rows[0]) > 1


def looks_tabular(rows: Rows) -> bool:
    """Whether the cells have a header, or words beside a column of tags or counts."""
    if any(_filled(row) > 1 and _is_named_header(rows, at) for at, row in enumerate(rows[:_MOST_TITLE_ROWS])):
        return True
    wide = [row for row in rows if len(row) > 1]
    columns = [_column(wide, index) for index in range(min(map(len, wide), default=0))]
    return (
        len(wide) > len(rows) / 2
        and (any(_mostly(is_number, cells) for cells in columns) or any(map(are_tags, columns[1:])))
        and not all(_mostly(is_number, cells) for cells in columns)
    )


def are_sentences(cells: list[str]) -> bool:
    return _mostly(lambda cell: len(cell.split()) >= _WORDS_IN_A_SENTENCE, cells)


def warn_about_layout(rows: Rows, layout: Layout, options: ReadOptions, file: str, words: list[str]) -> None:
    """Warn if the layout may not be what was meant. `words` are those of the rows below the header."""
    warn_if_not_words(words, options, file)
    if options.header is None and layout.header is None and _may_have_header(rows):
        warn(file, "the first row is taken as a word; if it names the column, use --header")
    if len(words) > 1 and not any(words) and any(map(any, rows[layout.head_rows :])):
        warn(file, f"column {layout.word + 1} is empty; give the --column that holds the words")


def _may_have_header(rows: Rows) -> bool:
    return len(rows) > 1 and len(rows[0]) == 1 and column_name(rows[0][0]) in ("word", "words")


def find_layout(rows: Rows, options: ReadOptions, file: str, *, is_table: bool) -> Layout:
    """Infer the layout from the first `rows`, whose cells are already cleaned."""
    at = _header_row(rows, options, is_table)
    header, body = (None, rows) if at is None else (rows[at], rows[at + 1 :])
    width = max(map(len, rows), default=0)

    def chosen(option: str, value: str) -> int:
        return chosen_column(option, value, header, width, file)

    pos = chosen("--pos-column", options.pos_column) if options.pos_column not in (None, "0") else None
    if options.column is not None:
        word = chosen("--column", options.column)
    else:
        word = _word_column(header, body, pos, file, is_table)
    if options.pos_column is None and options.format != "text":
        pos = _pos_column(header, body, word, is_guessed=options.column is None)
        if pos is None and header is None and options.column is None:
            return Layout(0, None, word, word + 1, is_pos_certain=False)
    return Layout(0 if at is None else at + 1, header, word, pos)


def column_name(cell: str) -> str:
    return re.sub(r"[\s_#:-]", "", cell.casefold())


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _column(rows: Rows, index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row) and row[index].casefold() not in NO_VALUE]


def _mostly(test: Callable[[str], bool], cells: list[str]) -> bool:
    return sum(map(test, cells)) > len(cells) / 2


def _header_row(rows: Rows, options: ReadOptions, is_table: bool) -> int | None:
    """The index of the header row, if there is one."""
    filled = [at for at, row in enumerate(rows[:_MOST_TITLE_ROWS]) if any(row)]
    if options.header is False or not filled:
        return None
    # A title has one cell, so only a list of one column can have a header of one.
    wide = [at for at in filled if _filled(rows[at]) > 1]
    names = {
        column_name(value)
        for value in (options.column, options.pos_column)
        if value and not value.isdecimal()
    }
    for at in wide + filled:
        if names & {*map(column_name, rows[at])}:
            return at
    for at in wide or (filled if is_table else []):
        known = {*map(column_name, rows[at])} & _KNOWN_NAMES
        # In another language a name such as Form may be a word, and the cell beside it its gloss.
        is_telling = len(known) > 1 or any(map(options.orthography.may_be_heading, known))
        if is_telling and _is_named_header(rows, at):
            return at
    first = (wide or filled)[0]
    return first if options.header or (is_table and _heads_numbers(rows, first)) else None


def _is_named_header(rows: Rows, at: int) -> bool:
    row = [cell for cell in rows[at] if cell]
    known = sum(column_name(cell) in _KNOWN_NAMES for cell in row)
    if known > 1:
        return True
    if not known or any(_filled(earlier) >= len(row) for earlier in rows[:at] if len(row) > 1):
        return False
    if len(row) == 1:
        # A one-cell header must come first, or only after titles (rows that hold a space).
        return column_name(row[0]) in WORD_NAMES and all(" " in "".join(r) for r in rows[:at] if any(r))
    below = rows[at + 1 :]
    for index, cell in enumerate(rows[at]):
        cells = _column(below, index)
        if column_name(cell) in POS_NAMES and cell != "POS" and index:
            return True
        if column_name(cell) in _KNOWN_NAMES:
            continue
        # `word 12` and `word NOUN` are data, but `word n` above a column of counts is a header.
        if is_number(cell) or (are_pos(cell) and (len(cell) > 1 or not cells)):
            return False
        if is_tag(cell) and _mostly(is_tag, cells):
            return False
    # POS is also a Penn tag: 's POS.
    return any(column_name(cell) in _KNOWN_NAMES and cell != "POS" for cell in row) and any(map(any, below))


def _heads_numbers(rows: Rows, at: int) -> bool:
    """Whether the row has text where the rows below have numbers beside their words."""
    names = {index: cell for index, cell in enumerate(rows[at]) if cell.casefold() not in NO_VALUE}
    numeric = [_mostly(is_number, _column(rows[at + 1 :], index)) for index in names]
    return any(numeric) and not all(numeric) and not any(map(is_number, rows[at]))


def chosen_column(option: str, value: str, header: list[str] | None, width: int, file: str) -> int:
    """The index of the column that an option gives by name or by number."""
    for same in (str, column_name):
        matches = [index for index, name in enumerate(header or ()) if same(name) == same(value)]
        if len(matches) > 1:
            raise UsageError(f"several columns are named {value!r}; give {option} a number", file)
        if matches:
            return matches[0]
    if value.isdecimal() and 1 <= int(value) <= width:
        return int(value) - 1
    choices = f"the columns are {listed(header)}" if header else f"give a name, or a number from 1 to {width}"
    raise UsageError(f"{option}: there is no column {value!r}; {choices}", file)


def listed(row: list[str]) -> str:
    return ", ".join(repr(name[:30]) for name in row[:12]) + (", ..." if len(row) > 12 else "")


def _word_column(header: list[str] | None, body: Rows, pos: int | None, file: str, is_table: bool) -> int:
    names = [*map(column_name, header or ())]
    for name in WORD_NAMES:
        if names.count(name) == 1:
            return names.index(name)
    body = [row for row in body if _filled(row) > 1] or body
    columns = {index: _column(body, index) for index in range(max(map(len, body), default=0)) if index != pos}
    texts = [
        index
        for index, cells in columns.items()
        if cells and not _mostly(is_number, cells) and not _mostly(are_pos, cells)
    ]
    if len(texts) > 1:
        texts = [index for index in texts if not are_tags(columns[index])] or texts[:1]
    if not is_table and header is None:
        # In a word list the words come first, unless after a rank, a count or a tag.
        before = [columns.get(index, []) for index in range(texts[0] if texts else 0)]
        return len(before) if all(_mostly(is_number, cells) or _are_codes(cells) for cells in before) else 0
    is_taggers_output = header is None and texts[:1] == [0] and _are_long_tags(columns.get(1, []))
    if len(texts) > 1 and not is_taggers_output:
        cause = (
            f"which column holds the words ({listed(header or body[0])})? "
            "Give --column NAME or N; or --from words or text, if this is no table"
        )
        raise DataError(cause, file)
    return texts[0] if texts else 0


def _are_codes(cells: list[str]) -> bool:
    """Whether the cells are tags, and not short words that are also tags: in, to, a."""
    return _are_long_tags(cells) and not _mostly(lambda cell: len(cell) < 3 and cell.islower(), cells)


def _are_long_tags(cells: list[str]) -> bool:
    """Whether the cells are tags, and not all single letters, which may be grades or answers."""
    return are_tags(cells) and max(map(len, cells)) > 1


def _pos_column(header: list[str] | None, body: Rows, word: int, *, is_guessed: bool) -> int | None:
    """Without a header, tags are looked for only if the user has named no column."""
    names = [*map(column_name, header or ())]
    for name in POS_NAMES:
        if name in names and names.index(name) != word:
            return names.index(name)
    if header is None and not is_guessed:
        return None
    for index in range(max(map(len, body), default=0)):
        cells = _column(body, index)
        if index < len(names) and names[index] in _LIKELY_POS_NAMES:
            holds_tags = _mostly(is_tag, cells)
        else:
            holds_tags = index != word and (_are_long_tags(cells) if header else are_tags(cells))
        if holds_tags and index != word:
            return index
    return None
