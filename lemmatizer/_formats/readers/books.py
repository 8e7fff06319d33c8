"""Takes out of a book's plain text what its author did not write as words, so that it is not counted."""

import re
import warnings
from collections.abc import Iterable, Iterator

from lemmatizer._streams.textfile import InputWarning

# Project Gutenberg's header ends at the start line, and its licence follows either end line.
_BOUNDARY = re.compile(
    r"""(?x) (?P<start> \*\*\*[ ]?START[ ]OF[ ]TH(?:E|IS)[ ]PROJECT[ ]GUTENBERG [^*]* \*\*\* )
        | \*\*\*[ ]?END[ ]OF[ ]TH(?:E|IS)[ ]PROJECT[ ]GUTENBERG
        | End[ ]of[ ](?:the[ ])?Project[ ]Gutenberg(?:'s|[ ]EBook)
    """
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
    is_body = True
    for number, text in enumerate(pieces):
        parts, at = [], 0
        for boundary in _BOUNDARY.finditer(text) if "Gutenberg" in text or "GUTENBERG" in text else ():
            if boundary["start"] and number == at == 0:
                note = f"{file}: Project Gutenberg's header and licence are not counted"
                warnings.warn(note, InputWarning, stacklevel=1)
            elif is_body:
                parts.append(text[at : boundary.start()])
            is_body, at = bool(boundary["start"]), boundary.end()
        yield without_markup("\n".join([*parts, text[at:] if is_body else ""]))
