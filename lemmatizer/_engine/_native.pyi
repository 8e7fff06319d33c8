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
    def readings(
        self, text: str, names: tuple[tuple[str, str] | None, ...], /
    ) -> list[tuple[str, str, str, float, bool]] | None: ...

class Shortcuts:
    def __init__(self, data: bytes | memoryview, /) -> None: ...

class Memo:
    def __init__(
        self,
        shortcuts: Shortcuts | None,
        starts: tuple[int, ...],
        searches: Callable[[bool], AnySearch | None],
        common: int,
        otherwise: Callable[[str], str],
        slots: int,
        longest: int,
        /,
    ) -> None: ...
    def lemma(self, word: str, /) -> str: ...

def records(type: type[_Record], fields: tuple[str, ...], rows: list[Any], /) -> list[_Record]: ...
def unpack(packed: bytes | memoryview, /) -> tuple[bytes, bytes]: ...
