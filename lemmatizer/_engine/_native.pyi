"""The C module, whose bindings are in c/python/.

Damaged data raises ValueError, a negative weight NotImplementedError, and too much work OverflowError.
"""

from collections.abc import Callable, Iterable
from typing import TypeVar

from lemmatizer._engine import LabelCosts, Paths

_T = TypeVar("_T")
_Bytes = bytes | memoryview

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

def minimize(fst: Fst, /) -> tuple[bytes, bytes]:
    """c/compile/minimize.h. The result is states and arcs, and starts at state 0."""

def pack(fst: Fst, least_costs: LabelCosts = ..., /) -> bytes:
    """c/compile/pack.h."""

def unpack(packed: _Bytes, /) -> tuple[bytes, bytes]: ...
def suffix_edits(analyzer: Fst, settings: tuple[tuple[LabelCosts, int], ...], /) -> tuple[bytes, list[int]]:
    """c/compile/edit_graph.h. A setting is label costs and the label of a common word; each gets a start."""
