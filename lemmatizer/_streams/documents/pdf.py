"""The text layer of a PDF, with the words that its line ends split made whole."""

import io
import logging
import re
import warnings

import pypdf
from pypdf.errors import DependencyError, LimitReachedError

from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError

_MOST_PAGES = 20_000
# Bytes of drawing instructions, which pypdf interprets at about a megabyte a second.
_LARGEST_PAGE, _LARGEST_DOCUMENT = 10_000_000, 200_000_000
_SPLIT_WORD = re.compile(r"\b([^\W\d_]+) ?[-‐\xad] ?\n([^\W\d_]+)")

# pypdf logs each flaw that it mends. With no handler, Python would print them.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def pdf_text(data: bytes, name: str) -> str:
    try:
        reader = pypdf.PdfReader(io.BytesIO(data))
        # A PDF that only restricts printing or editing opens with an empty password.
        if reader.is_encrypted and not reader.decrypt(""):
            raise DataError("the PDF is encrypted; save a copy with no password", name)
        _check_size(reader)
        pages = [page.extract_text() for page in reader.pages]
    except DependencyError as error:
        raise ImportError(error) from error
    except LimitReachedError as error:
        raise DataError("the PDF is too large; split it, or save it as plain text", name) from error
    blank = sum(not any(map(str.isalpha, page)) for page in pages)
    advice = "if it is a scan, run it through OCR first (ocrmypdf, for one)"
    if blank == len(pages):
        raise DataError(f"the PDF has no text; {advice}", name)
    if blank > len(pages) / 2:
        note = f"{name}: {blank} of its {len(pages)} pages have no text; {advice}"
        warnings.warn(note, InputWarning, stacklevel=1)
    return _dehyphenated("\n".join(pages)) + "\n"


def _check_size(reader: pypdf.PdfReader) -> None:
    total = 0
    for number, page in enumerate(reader.pages):
        contents = page.get_contents()
        size = 0 if contents is None else len(contents.get_data())
        total += size
        if number >= _MOST_PAGES or size > _LARGEST_PAGE or total > _LARGEST_DOCUMENT:
            raise LimitReachedError


def _dehyphenated(text: str) -> str:
    """The document's other words decide: exam-ple is joined, but well-known keeps its hyphen."""
    words = {*re.findall(r"\w+(?:-\w+)*", _SPLIT_WORD.sub(" ", text).lower())}

    def whole(split: re.Match[str]) -> str:
        first, last = split[1].lower(), split[2].lower()
        is_compound = f"{first}-{last}" in words or {first, last} <= words or split[2].istitle()
        return split[1] + "-" * (is_compound and first + last not in words) + split[2]

    return _SPLIT_WORD.sub(whole, text)
