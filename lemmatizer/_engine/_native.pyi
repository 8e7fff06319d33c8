from collections.abc import Callable
from typing import Any, TypeVar

from lemmatizer._engine import Prices
from lemmatizer._engine import Search as AnySearch

_Record = TypeVar("_Record")

class Machine:
    def __init__(self, states: memoryview, arcs: memoryview, start: int, /) -> None: ...

class Search:
    def __init__(self, machine: Machine, backwards: bool, prices: Prices, then: Machine = ..., /) -> None: ...
    def best(self, text: str, /) -> str | None: ...
    def paths(
        self, text: str, n: int | None = None, *, margin: float = ..., limit: float = ...
    ) -> list[tuple[str, float]]: ...

class Lookup:
    def __init__(
        self,
        packed: bytes | memoryview,
        prices: Prices,
        is_inverse: bool,
        flag: int,
        otherwise: Callable[[], AnySearch],
        /,
    ) -> None: ...
    def best(self, text: str, /) -> str | None: ...
    def paths(
        self, text: str, n: int | None = None, *, margin: float = ..., limit: float = ...
    ) -> list[tuple[str, float]]: ...

class Shortcuts:
    def __init__(self, data: bytes | memoryview, /) -> None: ...

class Memo:
    def __init__(
        self,
        shortcuts: Shortcuts | None,
        starts: tuple[int, ...],
        searches: Callable[[int], AnySearch | None],
        common: int,
        otherwise: Callable[[str], str],
        slots: int,
        longest: int,
        /,
    ) -> None: ...
    def lemma(self, word: str, /) -> str: ...

class Readings:
    def __init__(
        self,
        searches: Callable[[int], AnySearch | None],
        slots: tuple[tuple[str, str], ...],
        slot_of_mark: tuple[int, ...],
        common: int,
        /,
    ) -> None: ...
    def of(self, word: str, /) -> list[tuple[str, str, str, float, bool]] | None: ...

class Weigher:
    def __init__(
        self,
        readings: Readings,
        choice: tuple[float, int, tuple[int, ...], tuple[int, ...], int, tuple[bool, ...]],
        machines: tuple[Search, Search, int],
        names: tuple[tuple[str, ...], tuple[str, ...]],
        scales: tuple[Callable[[str, str], float], Callable[[str, str], bytes]],
        /,
    ) -> None: ...
    def weigh(
        self, word: str, shape: str, is_headline: bool, /
    ) -> tuple[bytes, tuple[tuple[str, str], ...]] | None: ...

def records(type: type[_Record], fields: tuple[str, ...], rows: list[Any], /) -> list[_Record]: ...
def unpack(packed: bytes | memoryview, /) -> tuple[bytes, bytes]: ...
