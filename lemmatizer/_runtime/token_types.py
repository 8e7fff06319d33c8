"""How text becomes the labels of another tool's FST, and its labels become text again.

An FST does not record whether its labels are bytes, code points or symbols. Where the caller has not said,
this works it out, and gives up where two ways of reading a word would give two answers.
"""

import re
from collections.abc import Iterable
from contextlib import suppress

from lemmatizer._archive.far import Arrays, SymbolTable
from lemmatizer._engine import from_labels, to_labels
from lemmatizer.errors import UsageError

TOKEN_TYPES = ("byte", "utf8", "symbols")
BYTE, UTF8, SYMBOLS = TOKEN_TYPES

_FIRST_GENERATED = 0xF0000  # Pynini and Thrax number symbols such as [Noun] from here
_CONTROLS = range(0x80, 0xA0)  # common as bytes of UTF-8, and in no word as code points
_CONTINUATIONS = range(0x80, 0xC0)
_A_WHOLE_SCRIPT = 64  # more labels above 255 than an FST over bytes would number by hand
_STANDARD_TABLES = {"**Byte symbols": BYTE, "**UTF8 symbols": UTF8}


class Tokens:
    def __init__(
        self, arrays: Arrays, tables: tuple[SymbolTable | None, SymbolTable | None], token_type: str | None
    ) -> None:
        if token_type == SYMBOLS and not any(tables):
            raise UsageError("the FST has no symbol table; use the token type byte or utf8")
        sides = [set(labels) - {0} for labels in (arrays.input_labels, arrays.output_labels)]
        self.input_table, self.output_table = (
            table.symbols if table and _is_in_force(table, labels, token_type) else None
            for table, labels in zip(tables, sides, strict=True)
        )
        self._label_of = {symbol: chr(key) for key, symbol in (self.input_table or {}).items() if key}
        self._longest_symbol = max(map(len, self._label_of), default=0)
        self.generated = {
            key: f"[{symbol}]"
            for table in filter(None, tables)
            for key, symbol in table.symbols.items()
            if key >= _FIRST_GENERATED
        }
        # Where the file has lost a generated symbol's name, the character of its number stands for it.
        self._generated_labels = {chr(key): chr(key) for key in sides[0] if key >= _FIRST_GENERATED}
        self._generated_labels |= {name: chr(key) for key, name in self.generated.items() if key in sides[0]}
        self._generated_name = re.compile(f"({'|'.join(map(re.escape, self._generated_labels)) or '(?!)'})")
        stated = [token_type, *(_STANDARD_TABLES.get(table.name) for table in filter(None, tables))]
        self.known_type = next((name for name in stated if name in (BYTE, UTF8)), None) or _known_type(arrays)

    def inputs(self, word: str) -> list[str]:
        """The label strings that the word may stand for."""
        if self.input_table is not None:
            return (
                ["".join(map(self._label_of.__getitem__, symbols))] if (symbols := self._split(word)) else []
            )
        ways = {BYTE: to_labels(word), UTF8: word}
        if self._generated_labels:
            pieces, labels = self._generated_name.split(word), self._generated_labels
            ways[BYTE] = "".join(labels.get(piece) or to_labels(piece) for piece in pieces)
            ways[UTF8] = "".join(labels.get(piece, piece) for piece in pieces)
        return [ways[self.known_type]] if self.known_type else list(dict.fromkeys(ways.values()))

    def text(self, output: str, word: str) -> str:
        """Symbols have spaces between them, as in Pynini, unless those of `word` ran together."""
        if self.output_table is not None:
            ran_together = self.input_table is not None and self._split(word) != word.split()
            symbols = (self.output_table.get(ord(label), f"[{ord(label)}]") for label in output)
            return ("" if ran_together else " ").join(symbols)
        if self.known_type != UTF8:
            # A label that is no byte passes through as the character of that number.
            labels = "".join(label if label <= "\xff" else to_labels(label) for label in output)
            if self.known_type == BYTE or _is_utf8(labels):
                output = from_labels(labels)
        return output.translate(self.generated)

    def _split(self, word: str) -> list[str]:
        """At spaces, as Pynini does; or else into the longest symbols that fit. Empty if neither works."""
        if all(symbol in self._label_of for symbol in word.split()):
            return word.split()
        symbols, start = [], 0
        while start < len(word):
            pieces = (word[start : start + size] for size in range(self._longest_symbol, 0, -1))
            if (symbol := next(filter(self._label_of.__contains__, pieces), None)) is None:
                return []
            symbols.append(symbol)
            start += len(symbol)
        return symbols


def _is_in_force(table: SymbolTable, labels: set[int], token_type: str | None) -> bool:
    """A table may be attached only for printing: it names a few labels, or calls each byte by its letter."""
    if token_type is not None:
        return token_type == SYMBOLS
    if table.name in _STANDARD_TABLES or not labels <= table.symbols.keys():
        return False
    names = {label: table.symbols[label] for label in labels if label < _FIRST_GENERATED}
    letters = {label: name for label, name in names.items() if not name.startswith("<")}
    return any(name != chr(label) for label, name in (letters or names).items())


def _known_type(arrays: Arrays) -> str | None:
    """None where each word can decide, since the FST will accept it in one form at most."""
    labels = {*arrays.input_labels, *arrays.output_labels}
    if labels.isdisjoint(_CONTROLS):
        return None
    if wide := sum(0xFF < label < _FIRST_GENERATED for label in labels):
        return UTF8 if wide >= _A_WHOLE_SCRIPT else None
    # A loop over 1 to 255 may be over bytes or over Latin-1. A change to a letter's bytes takes in its last.
    pairs = set(zip(arrays.input_labels, arrays.output_labels, strict=True))
    changed = _beyond_ascii(label for pair in pairs if pair[0] != pair[1] for label in pair)
    return None if changed and changed.isdisjoint(_CONTINUATIONS) else BYTE


def _beyond_ascii(labels: Iterable[int]) -> set[int]:
    return {label for label in labels if 0x80 <= label <= 0xF4}  # UTF-8 leaves the rest free for markers


def _is_utf8(labels: str) -> bool:
    with suppress(UnicodeError):
        labels.encode("latin-1").decode()
        return True
    return False
