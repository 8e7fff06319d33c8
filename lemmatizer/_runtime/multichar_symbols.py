"""How text becomes the labels of an FST that came from AT&T text, and its labels become text again.

As in foma and HFST, a word is cut from the left into the longest symbols that fit.
"""

import re

from lemmatizer._archive.building import relabelled
from lemmatizer._archive.far import Arrays, SymbolTable
from lemmatizer._archive.toolkits.symbolic import FIRST_SYMBOL, IDENTITY, UNKNOWN

_ANY_OUTPUT = "?"  # as foma prints UNKNOWN
_NO_ARC = "\0"
_FIRST_REPLACEMENT = 0x100000


class MulticharSymbols:
    """`arrays` is the FST to search.

    In it, every symbol outside the alphabet is read as one label. Each arc that reads that label shows it in
    its output, so that `text` can tell which of those symbols were copied and which were replaced.
    """

    def __init__(self, arrays: Arrays, table: SymbolTable) -> None:
        symbols = {label: symbol for label, symbol in table.symbols.items() if label}
        special = {symbol: label for label, symbol in symbols.items() if symbol in (IDENTITY, UNKNOWN)}
        inputs = set(arrays.input_labels)
        self._reads_unknown = not inputs.isdisjoint(special.values())
        self._label_of = {
            symbol: chr(label)
            for label, symbol in symbols.items()
            if symbol not in special and (self._reads_unknown or label in inputs)
        }
        self._texts = {label: _ANY_OUTPUT if each == UNKNOWN else each for label, each in symbols.items()}
        self._identity = special.get(IDENTITY) or special.get(UNKNOWN, 0) + len(symbols)
        self._other = chr(self._identity) if self._reads_unknown else _NO_ARC
        self._replacements: dict[int, int] = {}
        self.arrays = arrays
        if (unknown := special.get(UNKNOWN)) in inputs:
            self.arrays = relabelled(arrays, lambda a, b: self._replacing(b) if a == unknown else (a, b))
        self._replaced_by = {
            label: self._texts.get(output, "") for output, label in self._replacements.items()
        }
        long = sorted((each for each in self._label_of if len(each) > 1), key=len, reverse=True)
        # A character that is its own label, or that no arc reads, can stay as it is.
        single = "." if self._reads_unknown else f"[{chr(FIRST_SYMBOL)}-\U0010ffff]"
        self._symbol = re.compile("|".join([*map(re.escape, long), single]), re.DOTALL)

    def inputs(self, word: str) -> list[str]:
        return [self._symbol.sub(self._label, word)]

    def text(self, output: str, word: str) -> str:
        if not self._reads_unknown:
            return output.translate(self._texts)
        unknown = (symbol for symbol in self._symbol.findall(word) if symbol not in self._label_of)
        pieces = []
        for label in map(ord, output):
            if label == self._identity or label in self._replaced_by:
                pieces.append(self._replaced_by.get(label, next(unknown)))
            else:
                pieces.append(self._texts[label])
        return "".join(pieces)

    def _label(self, symbol: re.Match[str]) -> str:
        return self._label_of.get(symbol[0], self._other)

    def _replacing(self, output: int) -> tuple[int, int]:
        label = self._replacements.setdefault(output, _FIRST_REPLACEMENT + len(self._replacements))
        return self._identity, label
