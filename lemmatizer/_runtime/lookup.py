"""Sets one FST of an archive up for `Transducer`: its search, and the way between text and its labels."""

import re
from collections.abc import Callable
from typing import NamedTuple

from lemmatizer._archive import Archive, far, names
from lemmatizer._archive.building import relabelled
from lemmatizer._archive.foreign import NBest, n_best_of
from lemmatizer._archive.toolkits.symbolic import TABLE_NAME
from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels, to_labels
from lemmatizer._runtime.multichar_symbols import MulticharSymbols
from lemmatizer._runtime.token_types import BYTE, SYMBOLS, UTF8, Tokens
from lemmatizer.errors import UsageError

_INVERSES = {names.ANALYZE: names.GENERATE, names.GENERATE: names.ANALYZE}
_FEATURE_LABELS = re.compile(f"[^\0-{chr(FIRST_FEATURE_LABEL - 1)}]")
# How a tag begins; failing those, a morpheme boundary.
_MARKS = (re.compile(r"[+<\[\U000f0000-\U0010ffff]|.+\+$"), re.compile(r"[\^#]"))


class Lookup(NamedTuple):
    n_best: NBest
    inputs: Callable[[str], list[str]]  # the label strings that a word may stand for
    text: Callable[[str, str], str]  # of an output, given the word
    fst: Callable[[], tuple[far.Arrays, dict[int, str]]]  # as searched, with the names of its input labels


def lookup_of(archive: Archive, name: str, token_type: str | None, is_inverse: bool) -> Lookup:
    if is_inverse and not archive.is_foreign and name in _INVERSES:
        name = _INVERSES[name]
    elif is_inverse:
        token_type = token_type if archive.is_foreign else BYTE
        archive, name = inverted(archive, name)
    if not archive.is_foreign:
        return Lookup(
            archive.search(name).paths,
            lambda word: [to_labels(word)],
            lambda output, _: from_labels(_FEATURE_LABELS.sub("", output)),
            lambda: (archive.arrays(name), {}),
        )
    arrays, tables = archive.arrays(name), archive.stored(name).symbol_tables
    if not (table := att_table(tables)):
        tokens = Tokens(arrays, tables, token_type)
        named = tokens.input_table or tokens.generated
        return Lookup(n_best_of(archive, name), tokens.inputs, tokens.text, lambda: (arrays, named))
    if token_type not in (None, SYMBOLS, UTF8):
        raise UsageError("its labels are characters and symbols, not bytes", archive.path)
    symbols = MulticharSymbols(arrays, table)
    if symbols.arrays is not arrays:
        archive, name = _lone(archive, symbols.arrays, tables)
    return Lookup(
        n_best_of(archive, name), symbols.inputs, symbols.text, lambda: (symbols.arrays, table.symbols)
    )


def att_table(tables: far.SymbolTables) -> far.SymbolTable | None:
    """The alphabet of an FST that came from AT&T text."""
    return tables[0] if tables[0] and tables[0].name == TABLE_NAME else None


def inverted(archive: Archive, name: str) -> tuple[Archive, str]:
    """The inverse as a lone FST, and its name there. One of ours loses its feature labels."""
    archive.check(name)
    stored = archive.stored(name)
    if stored.is_reversed:
        raise UsageError(f"{name} is stored reversed, and cannot be inverted", archive.path)
    is_foreign = archive.is_foreign
    arrays = relabelled(stored.arrays, lambda a, b: (b if is_foreign or b < FIRST_FEATURE_LABEL else 0, a))
    return _lone(archive, arrays, stored.symbol_tables[::-1])


def _lone(origin: Archive, arrays: far.Arrays, tables: far.SymbolTables) -> tuple[Archive, str]:
    archive = Archive(
        origin.path, origin._engine_asked, far.as_const_fst(arrays, is_sorted=True, tables=tables)
    )
    return archive, archive.names[0]


def reads_tags(archive: Archive, name: str, token_type: str | None) -> bool:
    """Whether more kinds of tag are read than written, counting only arcs that change a symbol."""
    if not archive.is_foreign and name in names.EXPORTED:
        return name == names.GENERATE
    arrays, tables = archive.arrays(name), archive.stored(name).symbol_tables
    if table := att_table(tables):
        symbols = [table.symbols, table.symbols]
    else:
        tokens = Tokens(arrays, tables, token_type)
        symbols = [tokens.input_table or {}, tokens.output_table or {}]
    changes = {
        pair for pair in zip(arrays.input_labels, arrays.output_labels, strict=True) if pair[0] != pair[1]
    }
    sides = [
        {symbols[side].get(pair[side], chr(pair[side])) for pair in changes if pair[side]} for side in (0, 1)
    ]
    read, written = ([sum(bool(mark.match(each)) for each in side) for mark in _MARKS] for side in sides)
    return read > written
