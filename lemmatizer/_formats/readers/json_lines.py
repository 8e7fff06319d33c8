"""Reads JSON Lines: an object on each line. Each is written back as it was, with one more field."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from lemmatizer._formats.batch import Batch, Content, HeaderBatch, ReadOptions, RowBatch, unused_name
from lemmatizer._formats.layout.columns import POS_NAMES, WORD_NAMES, are_sentences, listed
from lemmatizer._formats.layout.tag_columns import TagColumn
from lemmatizer._streams.delimited import Record
from lemmatizer._streams.textfile import clean, clean_all, split_lines
from lemmatizer.errors import DataError, UsageError

LONGEST_LINE = 16_000_000  # bytes; a line may hold a whole book

_Object = dict[str, Any]


def looks_like_json_lines(lines: list[str]) -> bool:
    return bool(lines) and all(re.match(r'\s*\{\s*"[^"]*"\s*:', line) for line in lines[:2])


class FieldNames(HeaderBatch):
    """The header that the objects have when they are written as a table."""

    is_json = True

    def annotated(self, lemmas: list[str]) -> str:
        return ""

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        return ""

    def lemma_lines(self, lemmas: list[str]) -> str:
        return ""

    def fits_tsv(self) -> bool:
        return False


@dataclass
class ObjectBatch(RowBatch):
    """`rows` are the lines. `objects` are what they hold, and `names` the fields that make a table."""

    objects: list[_Object] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    is_json = True

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        return not as_cells

    def fits_tsv(self) -> bool:
        return False

    def annotated(self, lemmas: list[str]) -> str:
        return self._extended(lemmas, {})

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        return self._extended(lemmas, {"file": file})

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return (
            [*cells, lemma]
            for row, cells, lemma in zip(self.rows, self.row_cells(), lemmas, strict=True)
            if row
        )

    def row_cells(self) -> list[list[str]]:
        return [[_as_cell(each.get(name)) for name in self.names] for each in self.objects]

    def _extended(self, lemmas: list[str], others: dict[str, str]) -> str:
        lines = []
        for row, own, lemma in zip(self.rows, self.objects, lemmas, strict=True):
            if row:
                added = {"lemma": lemma or None, **others}
                fields = {unused_name(name, [*self.names, *own]): value for name, value in added.items()}
                lines.append(f"{row[:-1]}{', ' * bool(own)}{json.dumps(fields, ensure_ascii=False)[1:]}\n")
        return "".join(lines)


def read_json_lines(blocks: Iterable[tuple[int, str]], file: str, options: ReadOptions) -> Iterator[Batch]:
    names: list[str] = []
    column, pos_column, content = "", None, Content.WORDS
    tag_column = TagColumn(file, is_certain=True)
    for first, block in blocks:
        rows = [*map(str.strip, split_lines(block))]
        lines = range(first, first + len(rows))
        objects = [_parsed(row, file, line) for row, line in zip(rows, lines, strict=True)]
        if not names and any(objects):
            names = [*dict.fromkeys(name for each in objects for name in each)]
            column = _word_field(objects, names, options, file)
            texts = [*filter(None, _texts(objects, column, file, lines))]
            is_text = are_sentences(texts) or (column == "text" and any(" " in each for each in texts))
            if options.format == "text" or (is_text and options.format != "words"):
                content = Content.TEXTS
            elif options.pos_column is None:
                pos_column = next((name for name in names if name.casefold() in POS_NAMES), None)
            if options.pos_column not in (None, "0"):
                pos_column = _named_field("--pos-column", options.pos_column or "", objects, names, file)
            header = [*map(_as_cell, names)]
            yield FieldNames([Record(first, "", header)], unused_name("lemma", names), None)
        tags = (
            tag_column.read(_texts(objects, pos_column, file, lines), lines.__getitem__)
            if pos_column
            else None
        )
        words = _texts(objects, column, file, lines)
        yield ObjectBatch(rows, words, tags, lines, content=content, objects=objects, names=names)


def _parsed(row: str, file: str, line: int) -> _Object:
    try:
        value = json.loads(row) if clean(row) else {}
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "a value is too large or too deep")
        raise DataError(
            f"not JSON ({cause}); JSON Lines has one whole object on each line", file, line
        ) from None
    if not isinstance(value, dict):
        raise DataError('the line is no JSON object; write each as {"text": "..."}', file, line)
    return value


def _word_field(objects: list[_Object], names: list[str], options: ReadOptions, file: str) -> str:
    if options.column is not None:
        return _named_field("--column", options.column, objects, names, file)
    texts = [name for name in names if any(isinstance(each.get(name), str) for each in objects)]
    known = [name for wanted in WORD_NAMES for name in texts if name.casefold() == wanted]
    if not known and len(texts) != 1:
        raise DataError(f"which field holds the words ({listed(names)})? Give --column NAME", file)
    return (known or texts)[0]


def _named_field(option: str, name: str, objects: list[_Object], names: list[str], file: str) -> str:
    if name in names or any(_value(each, name) is not None for each in objects):
        return name
    raise UsageError(f"{option}: there is no field {name!r}; the fields are {listed(names)}", file)


def _value(value: Any, name: str) -> Any:
    """A name with dots, `review.body`, may lead into nested objects."""
    for part in [name] if name in value else name.split("."):
        value = value.get(part) if isinstance(value, dict) else None
    return value


def _texts(objects: list[_Object], name: str, file: str, lines: range) -> list[str]:
    values = [_value(each, name) for each in objects]
    for value, line in zip(values, lines, strict=True):
        if isinstance(value, dict | list):
            cause = f"{name!r} holds a list or an object; give a --column that holds a string"
            raise DataError(cause, file, line)
    return clean_all([*map(_as_cell, values)])


def _as_cell(value: Any) -> str:
    if value is None or value != value:  # Python writes a gap as NaN.
        return ""
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    # An escape may be half a character, which UTF-8 cannot hold.
    return text if text.isascii() else text.encode(errors="replace").decode()
