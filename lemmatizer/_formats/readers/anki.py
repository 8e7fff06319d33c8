"""Reads Anki's text exports: `#key:value` settings, then a table of notes with no header."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, takewhile

from lemmatizer._formats.batch import Batch, PassThroughBatch, ReadOptions
from lemmatizer._formats.readers.tables import Table
from lemmatizer._streams.delimited import best_delimiter, sample_lines
from lemmatizer._streams.textfile import clean, lines_with_endings
from lemmatizer.errors import DataError

_SETTING = re.compile(
    r"(?i)#(separator|html|tags|columns|notetype|deck|if matches|(?:notetype|deck|tags|guid) column):(.*)"
)
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|", "colon": ":"}


def looks_like_anki(lines: list[str]) -> bool:
    return bool(lines and _SETTING.match(lines[0]))


def read_anki(blocks: Iterable[tuple[int, str]], file: str, options: ReadOptions) -> Iterator[Batch]:
    blocks, head, rest = iter(blocks), list[str](), ""
    for _, block in blocks:
        lines = lines_with_endings(block)
        top = [*takewhile(lambda line: line.startswith("#") or not clean(line), lines)]
        head += [line.rstrip("\r\n") for line in top]
        if rest := "".join(lines[len(top) :]):
            break
    settings = {found[1].lower(): found[2] for line in head if (found := _SETTING.match(line))}
    delimiter = options.delimiter or _delimiter(settings, rest, file)
    # In another output format the separator would be wrong, and Anki can guess it.
    cells = [line.split(delimiter) for line in head if not line.lower().startswith("#separator:")]
    yield PassThroughBatch(head, cells, delimiter)
    names = [clean(name).casefold() for name in settings.get("columns", "").split(delimiter)]

    def numbered(column: str) -> str:
        return str(names.index(column.casefold()) + 1) if column.casefold() in names else column

    # The words are in a note's first field, which is the first column that is not Anki's own.
    own = {value.split(delimiter)[0].strip() for key, value in settings.items() if key.endswith(" column")}
    first_field = next(str(number) for number in range(1, len(own) + 2) if str(number) not in own)
    column, pos_column = numbered(options.column or first_field), numbered(options.pos_column or "0")
    options = replace(options, column=column, pos_column=pos_column, header=bool(options.header))
    is_html = not settings.get("html", "").strip().lower().startswith("false")
    table = Table(delimiter, file, options, word_in=_without_markup if is_html else _without_sounds)
    yield from table.read(chain([(len(head) + 1, rest)], blocks))


def _delimiter(settings: dict[str, str], rows: str, file: str) -> str:
    if not (named := settings.get("separator")):
        return best_delimiter(sample_lines(rows)) or "\t"
    # A spreadsheet pads the line with empty cells.
    name = named.rstrip("\t,; ").strip().lower() or named[0]
    if len(delimiter := _SEPARATORS.get(name, name)) != 1:
        raise DataError(f"unknown separator {named[:40]!r}; give --delimiter", file)
    return delimiter


def _without_sounds(field: str) -> str:
    return clean(re.sub(r"\[sound:[^\]]*\]", "", field))


def _without_markup(field: str) -> str:
    from html import unescape

    text = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<(br|/?div|/?p)\b[^<>]*>", " ", field))
    return _without_sounds(" ".join(unescape(text).split()))
