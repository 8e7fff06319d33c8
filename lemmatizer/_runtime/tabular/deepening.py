"""Two-step iterative deepening: most words have a cheap path, whose cost rules out nearly every guess."""

from math import inf

from lemmatizer._engine import Paths, Search

_FIRST_LIMIT = 16.0  # with the starter's costs, above most known readings and below most guesses


class DeepeningSearch:
    """It gives what `search` gives."""

    def __init__(self, search: Search) -> None:
        self._search = search

    def best(self, text: str, /) -> str | None:
        cheap = self._search.paths(text, 1, inf, _FIRST_LIMIT)
        return cheap[0][0] if cheap else self._search.best(text)

    def paths(self, text: str, n: int | None = None, margin: float = inf, limit: float = inf) -> Paths:
        for _, least in self._search.paths(text, 1, inf, _FIRST_LIMIT) if margin < inf else ():
            limit = min(limit, least + margin)
        return self._search.paths(text, n, margin, limit)
