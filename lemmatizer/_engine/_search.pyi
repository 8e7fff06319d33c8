from collections.abc import Callable, Iterable

class Machine:
    def __init__(self, states: memoryview, arcs: memoryview, start: int, /) -> None: ...

class Search:
    def __init__(
        self,
        machine: Machine,
        backwards: bool,
        prices: tuple[tuple[float, bool], ...],
        then: Machine = ...,
        /,
    ) -> None: ...
    def best(self, text: str, /) -> str | None: ...
    def paths(
        self, text: str, n: int | None = None, *, margin: float = ..., limit: float = ...
    ) -> list[tuple[str, float]]: ...

class Memo:
    def __init__(
        self,
        searches: Iterable[Callable[[], object]],
        otherwise: Callable[[str], str],
        slots: int,
        longest: int,
        /,
    ) -> None: ...
    def __call__(self, text: str, /) -> str: ...
