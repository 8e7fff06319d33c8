"""Detects a file's format from its name and its first lines, and calls the reader for that format."""

import re
from collections.abc import Iterator
from itertools import chain

from lemmatizer._archive.pos import are_pos
from lemmatizer._formats.batch import Batch, ReadOptions
from lemmatizer._formats.layout.columns import (
    are_sentences,
    find_layout,
    has_named_header,
    looks_tabular,
    names_a_word_column,
)
from lemmatizer._formats.layout.tag_columns import are_tags, is_number
from lemmatizer._formats.readers.anki import looks_like_anki, read_anki
from lemmatizer._formats.readers.conllu import looks_like_conllu, read_conllu
from lemmatizer._formats.readers.hunspell import looks_like_hunspell, read_hunspell
from lemmatizer._formats.readers.json_lines import LONGEST_LINE, looks_like_json_lines, read_json_lines
from lemmatizer._formats.readers.subtitles import looks_like_subtitles, read_subtitles
from lemmatizer._formats.readers.tables import Table
from lemmatizer._formats.readers.tagged_text import looks_tagged, read_tagged
from lemmatizer._formats.readers.text import read_text
from lemmatizer._formats.readers.wordlists import entry_reader, read_list
from lemmatizer._streams import delimited
from lemmatizer._streams.delimited import sample_lines
from lemmatizer._streams.destinations import JSON_LINES, SUBTITLES, TABLES, TREEBANKS
from lemmatizer._streams.textfile import TextFile, clean
from lemmatizer.errors import DataError

_NEARLY_ALL = 0.9
_SHARE_OF_PROSE = 0.1
_LONGEST_ROW = 300


def read_by_lines(file: TextFile, options: ReadOptions) -> Iterator[Batch]:
    """Read a file in any format that is text."""
    start = sample_lines(file.peek())
    if _is_json_lines(start, file, options):
        yield from read_json_lines(file.blocks(LONGEST_LINE), file.name, options)
        return
    if _is_running_text(start, file.suffix, options):
        yield from read_text(
            file.pieces(), file.name, options.orthography, is_for_counting=options.is_for_counting
        )
        return
    blocks = file.blocks()
    if (first := next(blocks, None)) is None:
        return
    sample, blocks = sample_lines(first[1]), chain([first], blocks)
    match _detect_format(sample, file.suffix, options):
        case "conllu":
            yield from read_conllu(blocks, file.name)
        case "tagged":
            yield from read_tagged(blocks, file.name)
        case "subtitles":
            yield from read_subtitles(blocks, options.orthography.tokenizer)
        case "hunspell":
            yield from read_hunspell(blocks)
        case "anki":
            yield from read_anki(blocks, file.name, options)
        case _ if delimiter := _table_delimiter(sample, file.name, file.suffix, options):
            yield from Table(delimiter, file.name, options).read(blocks)
        case _:
            yield from read_list(blocks, file.name, options)


def _is_json_lines(lines: list[str], file: TextFile, options: ReadOptions) -> bool:
    if options.format not in (None, "text") or options.delimiter:
        return options.format == "jsonl"
    if options.format == "text" and options.column is None:
        return file.suffix in JSON_LINES
    if file.suffix in JSON_LINES or looks_like_json_lines(lines):
        return True
    if file.suffix == ".json" and lines and lines[0].lstrip().startswith(("[", "{")):
        raise DataError(
            "this is JSON, but not JSON Lines; write one object on each line (jq -c '.[]')", file.name
        )
    return False


def _is_running_text(lines: list[str], suffix: str, options: ReadOptions) -> bool:
    if options.names_a_table or options.format:
        return options.format == "text" and not options.names_a_table
    if (
        not options.detects_text
        or suffix in TABLES
        or options.header
        or options.pos_column not in (None, "0")
    ):
        return False
    return _detect_format(lines, suffix, options) is None and _looks_like_prose(lines, options)


def _looks_like_prose(lines: list[str], options: ReadOptions) -> bool:
    """Whether the lines have no columns, and some have several words or end as sentences do."""
    if sum("\t" in line.strip() for line in lines) > len(lines) / 2:
        return options.is_for_counting and _is_tabbed_prose(lines, options)
    if _is_space_separated(lines):
        return False
    if len(lines) > 1 and (delimiter := delimited.best_delimiter(lines)):
        rows = [[*map(clean, row)] for row in delimited.sample_cells(lines, delimiter)]
        if delimited.regularity(rows) > _NEARLY_ALL and looks_tabular(rows):
            return False
    body = lines[1:] if lines and has_named_header([lines[0].split()]) else lines
    if entry_reader([*map(clean, body)], options) and not are_sentences(lines):
        return False
    prose = [line for line in lines if len(line.split()) > 2 or re.search(r"\s.*[.,;!?]\s*$", line[:100])]
    return len(prose) > _SHARE_OF_PROSE * len(lines) or any(len(line) > _LONGEST_ROW for line in lines)


def _is_tabbed_prose(lines: list[str], options: ReadOptions) -> bool:
    """A transcript, say: sentences after a tab, with no header to say which column holds the words."""
    rows = [line.split("\t") for line in lines]
    with_sentences = sum(
        any(len(cell.split()) > 2 or re.search(r"\w [^\t]*[.!?]$", cell[-100:]) for cell in row[1:])
        for row in rows
    )
    return with_sentences > len(rows) / 2 and not names_a_word_column(rows[:1], options)


def _detect_format(lines: list[str], suffix: str, options: ReadOptions) -> str | None:
    """The name of the format, or None for a word list or a table."""
    if options.format:
        return options.format
    if looks_like_anki(lines):
        return "anki"
    if options.names_a_table:
        return None
    if suffix in TREEBANKS or looks_like_conllu(lines):
        return "conllu"
    if options.pos_column not in (None, "0") or options.header or suffix == ".csv":
        return None
    if suffix in SUBTITLES or looks_like_subtitles(lines):
        return "subtitles"
    if suffix == ".dic" or looks_like_hunspell(lines):
        return "hunspell"
    return "tagged" if looks_tagged(lines) else None


def _table_delimiter(lines: list[str], file: str, suffix: str, options: ReadOptions) -> str | None:
    """The delimiter of the table that starts with `lines`, or None for a word list."""
    if options.format == "words":
        return None
    if options.names_a_table or suffix == ".csv":
        return options.delimiter or delimited.best_delimiter(lines) or ("," if suffix == ".csv" else "\t")
    return _undeclared_delimiter(lines, options, file)


def _undeclared_delimiter(lines: list[str], options: ReadOptions, file: str) -> str | None:
    if delimited.line_of_broken_cell("\n".join(lines)) is not None:
        return "\t"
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
    """Whether spaces separate columns: `geese NOUN`, `12 geese`; not `ice creams` or `vitamin A`."""
    rows = [line.split() for line in lines]
    if not rows or len(rows[0]) < 2 or any(len(row) != len(rows[0]) for row in rows):
        return False
    has_header = len(rows) > 1 and has_named_header(rows)
    columns = [[*cells] for cells in zip(*rows[has_header:], strict=True)]
    others = [cells for cells in columns if not all(map(is_number, cells))]
    if len(others) < 2:
        return len(rows) > 1 and (len(columns) == 2 or bool(others))
    if has_header and len(others) < len(columns):
        return True
    if len(others) > 2:  # As taggers write it, with lemmas or chunks.
        return len(rows) > 2 and _are_clearly_tags(others[1])
    return _are_clearly_tags(others[1]) or (len(columns) > 2 and len(rows) > 1 and are_tags(others[1]))


def _are_clearly_tags(cells: list[str]) -> bool:
    """Whether the cells are tags, rather than the last words of phrases."""
    if all(are_pos(cell) and cell.isupper() and len(cell) > 1 for cell in cells):
        return True
    unlike_words = [cell for cell in cells if not cell.isalpha() or (cell.isupper() and len(cell) > 1)]
    has_main_tags = any({*cells} >= pair for pair in ({"n", "v"}, {"noun", "verb"}))
    return len(cells) > 1 and are_tags(cells) and (len(unlike_words) > len(cells) / 4 or has_main_tags)
