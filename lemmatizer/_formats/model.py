"""What the readers are told, and what they give back."""

from dataclasses import dataclass
from typing import NamedTuple

FORMATS = ("words", "table", "conllu", "text")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user has said about the input. Whatever is None is worked out from the file."""

    format: str | None = None
    encoding: str | None = None
    column: str | None = None
    pos_column: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | None = None


class Word(NamedTuple):
    text: str
    pos: str | None
    # Both None for a word from the command line.
    file: str | None
    line: int | None
