"""Takes out of a book's plain text what its author did not write as words, so that it is not counted."""

import re
import warnings
from collections.abc import Iterable, Iterator

from lemmatizer._streams.textfile import InputWarning

# Project Gutenberg's header ends at the first line, and its licence follows the second.
_START = re.compile(r"\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG[^*]*\*\*\*")
_END = re.compile(
    r"\*\*\* ?END OF TH(?:E|IS) PROJECT GUTENBERG|End of (?:the )?Project Gutenberg(?:'s| EBook)"
)
# _very_, _not at all_ and _any_body; but not snake_case.
_ITALICS = re.compile(r"_(?:(?<!\w_)_*(?:([^\W_]+)_(?![^\W_]*_))?|_*(?!\w))")
# Numerals of one letter, which elsewhere are words: CHAPTER I, and V. on a line of its own.
_HEADING = re.compile(
    r"""(?x) \n [ \t]*+ (?:
          ((?i:chapter|book|volume|vol\.|part|section|act|scene|canto|letter|stave) [ ])
          [IVXLC]+ (?=[.:—]|[ ]*\n|[ ][A-Z])
        | (?:[IVXLC]+\.|[VXLC]) (?=[ ]*\n)
    )"""
)


def without_markup(text: str) -> str:
    """Less the underscores that stand for italics, and the numerals of headings."""
    if "_" in text:
        text = _ITALICS.sub(r"\1", text)
    return _HEADING.sub("\n\\1", f"\n{text}")[1:]


def body_of(pieces: Iterable[str], file: str) -> Iterator[str]:
    """The same of a whole book, and less Project Gutenberg's header and licence. Pieces end at line ends."""
    is_wanted = True
    for number, text in enumerate(pieces):
        start = _START.search(text)
        if start and not number:
            note = f"{file}: Project Gutenberg's header and licence are not counted"
            warnings.warn(note, InputWarning, stacklevel=1)
            text = text[start.end() :]
        elif start and not is_wanted:  # Books that were joined end to end.
            text, is_wanted = text[start.end() :], True
        if is_wanted and ("Gutenberg" in text or "GUTENBERG" in text) and (end := _END.search(text)):
            following = _START.search(text, end.end())
            text, is_wanted = (
                text[: end.start()] + "\n" + (text[following.end() :] if following else ""),
                bool(following),
            )
            yield without_markup(text)
        elif is_wanted:
            yield without_markup(text)
