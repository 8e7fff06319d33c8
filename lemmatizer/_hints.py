"""Hints for misspelt names."""

from collections.abc import Iterable


def did_you_mean(name: str, names: Iterable[str]) -> str:
    """The end of an error message, or nothing if no name is close."""
    from difflib import get_close_matches

    return "".join(f"; did you mean {close!r}?" for close in get_close_matches(name, list(names), n=1))
