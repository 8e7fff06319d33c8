"""The C module, whose bindings are in c/python/.

Damaged data raises ValueError, a negative weight NotImplementedError, and too much work OverflowError.
"""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from lemmatizer._engine import LabelCosts, Paths

_T = TypeVar("_T")
_Bytes = bytes | memoryview
_Column = tuple[bytes, tuple[tuple[str, str], ...]]

class Fst:
    """A checked view of the arrays of a `const` FST, whose arcs are sorted by input label."""

    def __init__(self, states: _Bytes, arcs: _Bytes, start: int, /) -> None: ...

class Search:
    """c/search/dijkstra.h. `second` reads the output of `first`."""

    def __init__(self, first: Fst, is_reversed: bool, costs: LabelCosts, second: Fst = ..., /) -> None: ...
    def best(self, text: str, /) -> str | None: ...
    def paths(self, text: str, n: int | None = None, margin: float = ..., limit: float = ...) -> Paths: ...

class PackedSearch:
    """c/search/depth_first.h."""

    def __init__(self, packed: _Bytes, costs: LabelCosts, is_inverse: bool, /) -> None: ...
    def best(self, text: str, /) -> str | None: ...
    def paths(self, text: str, n: int | None = None, margin: float = ..., limit: float = ...) -> Paths: ...

class SuffixEditor:
    """c/search/suffix_edits.h. `fallback` gives the lemma of any word that the transducer does not decide."""

    def __init__(
        self, data: _Bytes, lower_case_start: int, capitalized_start: int, fallback: Callable[[str], str], /
    ) -> None: ...
    def lemma(self, word: str, /) -> str: ...

class Viterbi:
    """c/search/viterbi.h."""

    def __init__(self, *acceptors: Fst) -> None: ...
    def shortest_path(
        self, words: Iterable[tuple[bytes, tuple[_T, ...]]], /
    ) -> tuple[list[_T] | None, float]: ...

class ColumnBuilder:
    """c/python/column_builder_object.c. `score` takes a candidate's lemma, or None if that has no features;
    its tag's label; whether it is known; the bin of its gap; and its rival's tag's label, or 0. It gives what
    those cost, in units of 1/1024, and the candidate's symbols."""

    def __init__(
        self,
        readings: object,
        known: object,
        listed_features: object,
        symbols: object,
        text_of_feature_labels: tuple[str, ...],
        gaps: tuple[float, ...],
        score: Callable[[tuple[str | None, int, int, int, int]], tuple[int, bytes]],
        fallback: Callable[[Any], _Column],
        /,
    ) -> None: ...
    def column(self, token: object, /) -> _Column: ...

def compose(first: Fst, second: Fst, /) -> tuple[bytes, bytes]:
    """c/compile/compose.h. The result is states and arcs, and starts at state 0."""

def minimize(fst: Fst, /) -> tuple[bytes, bytes]:
    """c/compile/minimize.h. Likewise."""

def pack(fst: Fst, least_costs: LabelCosts = ..., /) -> bytes:
    """c/compile/pack.h."""

def unpack(packed: _Bytes, /) -> tuple[bytes, bytes]: ...
def suffix_edits(analyzer: Fst, settings: tuple[tuple[LabelCosts, int], ...], /) -> tuple[bytes, list[int]]:
    """c/compile/edit_graph.h. A setting is label costs and the label of a common word; each gets a start."""
