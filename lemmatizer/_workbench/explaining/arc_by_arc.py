"""Explains any transducer's answer: its best paths arc by arc, or where a word with no path gets stuck."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from lemmatizer._engine import to_labels
from lemmatizer._runtime.transducer import Transducer, rounded
from lemmatizer._workbench.display import as_html
from lemmatizer._workbench.explaining import reports
from lemmatizer._workbench.explaining.explanation import check_count
from lemmatizer._workbench.paths.trellis import Arc, Trellis
from lemmatizer.errors import UsageError

_MOST_TIES = 2000  # extra paths to search, since ties may come in another order than in `Transducer.outputs`
_CONTINUATIONS = range(0x80, 0xC0)  # of UTF-8
_LEAD_BYTES = range(0xC2, 0xF5)


class Transition(NamedTuple):
    """An arc, or the chain of arcs that carries one character's bytes."""

    source: int
    input: str
    output: str
    weight: float
    target: int


class AcceptingPath(NamedTuple):
    output: str
    weight: float
    transitions: list[Transition]
    final_weight: float


class DeadEnd(NamedTuple):
    """The furthest that any path gets."""

    read: str
    unread: str
    transitions: list[Transition]
    expected: list[str]  # the symbols that could have come next


@dataclass(frozen=True)
class Paths:
    word: str
    is_inverse: bool  # whether the FST's output side was read
    paths: list[AcceptingPath]  # one for each output, the cheapest first
    dead_end: DeadEnd | None  # if there are none

    def _repr_html_(self) -> str:
        return as_html(reports.of_paths(self))


def explain_paths(transducer: Transducer, word: str, n: int = 3) -> Paths:
    """The best path to each of the word's `n` cheapest outputs."""
    check_count(n)
    if not transducer._archive.is_foreign and transducer._rule.startswith("_"):
        raise UsageError(f"{transducer._rule} is the run time's own; explain the word without --rule")
    outputs = transducer.outputs(word, n)
    readers = [_Reader(transducer, word, labels) for labels in _inputs(transducer, word)]
    if not outputs:
        dead_end = max((reader.dead_end() for reader in readers), key=lambda each: len(each.read))
        return Paths(word, transducer._is_inverse, [], dead_end)
    ranks = {text: rank for rank, (text, _) in enumerate(outputs)}
    found: dict[str, AcceptingPath] = {}
    for path in (path for reader in readers for path in islice(reader.paths(), n + _MOST_TIES)):
        found.setdefault(path.output, path)
        if found.keys() >= ranks.keys():
            break
    best = sorted(found.values(), key=lambda path: ranks.get(path.output, n))[: len(outputs)]
    return Paths(word, transducer._is_inverse, best, None)


def _inputs(transducer: Transducer, word: str) -> list[str]:
    """The word as labels; or as much of it as can be tokenized into the FST's symbols."""
    prefixes = (word[:end] for end in range(len(word), 0, -1))
    return next(filter(None, map(transducer._lookup.inputs, prefixes)), [""])


class _Reader:
    """One way to take the word as labels, and its paths with their labels as text."""

    def __init__(self, transducer: Transducer, word: str, labels: str) -> None:
        self._fst, self._names = transducer._lookup.fst()
        self._word, self._labels, self._text = word, labels, transducer._lookup.text
        self._trellis = Trellis(self._fst, labels)
        self._ends = [0, *self._label_ends()]  # in the word, after each number of labels

    def paths(self) -> Iterator[AcceptingPath]:
        for arcs, final_weight in self._trellis.paths():
            weight = rounded(sum(arc.weight for arc in arcs) + final_weight)
            yield AcceptingPath(self._output(arcs), weight, self._transitions(arcs), rounded(final_weight))

    def dead_end(self) -> DeadEnd:
        most, arcs, states = self._trellis.furthest()
        end = self._ends[most]
        if most and end == self._ends[most - 1]:  # part of the way through a character's bytes
            most, arcs, states = Trellis(self._fst, self._labels[: self._ends.index(end)]).furthest()
        expected = {symbol for state in states for symbol in self._next_symbols(state, b"")}
        return DeadEnd(self._word[:end], self._word[end:], self._transitions(arcs), sorted(expected))

    def _next_symbols(self, state: int, begun: bytes) -> Iterator[str]:
        """What the arcs from a state read. Characters of up to three bytes are joined; a loop over all
        bytes has too many longer ones to list."""
        for arc in self._trellis.arcs(state):
            if arc.ilabel in (_CONTINUATIONS if begun else _LEAD_BYTES) and arc.ilabel not in self._names:
                data = begun + bytes([arc.ilabel])
                if text := data.decode(errors="ignore"):
                    yield text
                elif len(data) < 3:
                    yield from [*self._next_symbols(arc.target, data)] or ([] if begun else [chr(arc.ilabel)])
            elif arc.ilabel and not begun:
                yield self._names.get(arc.ilabel) or chr(arc.ilabel)

    def _label_ends(self) -> Iterator[int]:
        """Where each label ends in the word. Of a character's bytes, the last one stands for it."""
        word, at, done = self._word, 0, 0
        while done < len(self._labels):
            name, data = self._names.get(ord(self._labels[done]), ""), to_labels(word[at : at + 1])
            if name.strip() and word[at:].lstrip().startswith(name):
                at, done = word.index(name, at) + len(name), done + 1
            elif len(data) > 1 and self._labels.startswith(data, done):
                yield from [at] * (len(data) - 1)
                at, done = at + 1, done + len(data)
            else:
                at, done = at + 1, done + 1
            yield at

    def _output(self, arcs: Sequence[Arc]) -> str:
        return self._text("".join(chr(arc.olabel) for arc in arcs if arc.olabel), self._word)

    def _transitions(self, arcs: Sequence[Arc]) -> list[Transition]:
        transitions, whole = [], self._output(arcs)
        first = read = start = written = 0
        for last, arc in enumerate(arcs, 1):
            read += bool(arc.ilabel)
            end, output = self._ends[read], self._output(arcs[:last])
            is_within_character = (read and end == self._ends[read - 1]) or not whole.startswith(output)
            if not is_within_character or last == len(arcs):
                # A space may only stand between two symbols.
                sides = [text.strip() or text for text in (self._word[start:end], output[written:])]
                weight = rounded(sum(each.weight for each in arcs[first:last]))
                transitions.append(Transition(arcs[first].source, sides[0], sides[1], weight, arc.target))
                first, start, written = last, end, len(output)
        return transitions
