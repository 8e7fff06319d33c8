"""Gives an FST's arcs readable labels, for drawing.

A chain of byte arcs that spells one UTF-8 character becomes one arc. Symbol-table entries, auxiliary symbols
and feature labels get their names.
"""

import struct
from codecs import utf_8_decode
from math import inf
from typing import NamedTuple

from lemmatizer._archive import Archive
from lemmatizer._archive.toolkits.symbolic import IDENTITY, UNKNOWN
from lemmatizer._engine import FIRST_FEATURE_LABEL
from lemmatizer._runtime.lookup import att_table
from lemmatizer._runtime.token_types import BYTE, Tokens

_FIRST_NAME = 0x110000  # labels made up here start above every label that an FST can have
_LEAD_BYTES = range(0xC2, 0xF5)
_MOST_STEPS = 500  # of the search for the UTF-8 sequences that one arc begins
_LONGEST_CHAIN = 12
_ANY_SYMBOL = {IDENTITY: "(other)", UNKNOWN: "(any other)"}


class Arc(NamedTuple):
    ilabel: int
    olabel: int
    weight: float
    target: int


class ReadableFst:
    """One FST of an archive. `names` has the text of each label that is not shown as itself."""

    def __init__(self, archive: Archive, name: str, token_type: str | None = None) -> None:
        arrays = archive.arrays(name)
        states = list(struct.iter_unpack("<f4I", arrays.states))
        arcs = list(map(Arc._make, struct.iter_unpack("<iifi", arrays.arcs)))
        self.start = arrays.start
        self.final_weights = [final for final, *_ in states]
        self.names = {0: "ε", ord(" "): "␣"}
        self._arcs = [arcs[first : first + count] for _, first, count, _, _ in states]
        self._label_of: dict[str, int] = {}
        self._tables: tuple[dict[int, str] | None, ...] = (None, None)
        self._may_be_code_points = False
        if table := att_table(archive.stored(name).symbol_tables):
            symbols = {label: _ANY_SYMBOL.get(each, each) for label, each in table.symbols.items()}
            self._tables = (symbols, symbols)
        elif archive.is_foreign:
            tokens = Tokens(arrays, archive.stored(name).symbol_tables, token_type)
            self._tables = (tokens.input_table, tokens.output_table)
            self._may_be_code_points = tokens.known_type != BYTE
            self.names |= tokens.generated
        else:
            part = archive.manifest["parts"][archive.manifest["fsts"][name]["part"]]
            self.names |= {int(byte): text for byte, text in part.get("facts", {}).get("symbols", {}).items()}
            self.names |= {
                label: f"<{feature}>"
                for label, (feature, _) in enumerate(part["features"], FIRST_FEATURE_LABEL)
            }

    def arcs(self, state: int) -> list[Arc]:
        arcs = []
        for arc in self._arcs[state]:
            if joined := None if any(self._tables) else self._joined(arc):
                arcs += joined
            else:
                ilabel, olabel = map(self._named, arc[:2], self._tables)
                arcs.append(arc._replace(ilabel=ilabel, olabel=olabel))
        return arcs

    def _named(self, label: int, table: dict[int, str] | None) -> int:
        if label and table is not None:
            return self._label(table.get(label, f"[{label}]"))
        is_letter = label > 0x7F and self._may_be_code_points and chr(label).isprintable()
        return self._label(chr(label)) if is_letter else label

    def _joined(self, first: Arc) -> list[Arc] | None:
        """An arc for each UTF-8 sequence that this arc begins, by depth-first search.

        None if it begins none, or if some continuation is not valid UTF-8, as in a loop over all bytes.
        """
        if first.ilabel not in _LEAD_BYTES and first.olabel not in _LEAD_BYTES:
            return None
        chains, joined = [[first]], list[Arc]()
        for _ in range(_MOST_STEPS):
            if not chains:
                return joined
            chain = chains.pop()
            try:
                columns = [arc.ilabel for arc in chain], [arc.olabel for arc in chain]
                sides = [bytes(filter(None, labels)) for labels in columns]
                decoded = [utf_8_decode(side, "strict", False) for side in sides]
            except ValueError:
                return None
            target = chain[-1].target
            if [used for _, used in decoded] == [*map(len, sides)]:
                ilabel, olabel = (self._label(text) for text, _ in decoded)
                joined.append(Arc(ilabel, olabel, sum(arc.weight for arc in chain), target))
            elif len(chain) == _LONGEST_CHAIN or self.final_weights[target] != inf:
                return None
            else:
                chains += [[*chain, arc] for arc in self._arcs[target]]
        return None

    def _label(self, text: str) -> int:
        if len(text) < 2 and text.isascii():
            return ord(text or "\0")
        # Single letters are numbered by code point, so that a character class lists them in order.
        number = ord(text) if len(text) == 1 else _FIRST_NAME + len(self._label_of)
        label = self._label_of.setdefault(text, _FIRST_NAME + number)
        self.names[label] = text
        return label
