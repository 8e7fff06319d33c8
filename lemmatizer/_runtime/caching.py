"""A function's results, kept in a dictionary of bounded size."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

MAX_WORD_LENGTH = 100  # anything longer is a URL or data: no cache keeps it, and no search reads it


class Cache(dict[Key, Value]):
    """`cache[key]` is `function(key)`. A hit runs no Python code. When it is full it starts again, empty.

    So that its owner is freed as soon as it is dropped, `function` should not be a method of that owner.
    """

    def __init__(self, function: Callable[[Key], Value], size: int) -> None:
        self._function, self._size = function, size

    def __missing__(self, key: Key) -> Value:
        value = self._function(key)
        word = key[0] if isinstance(key, tuple) and key else key
        if not isinstance(word, str) or len(word) <= MAX_WORD_LENGTH:
            if len(self) >= self._size:
                self.clear()
            self[key] = value
        return value
