"""Extracts the text of a document: Word, EPUB, PDF or HTML. A blank line ends each paragraph.

`extract_text` tells the kind from the content. `zipped.py` opens the first two, within limits of size.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lemmatizer._streams.documents import zipped
from lemmatizer._streams.encoding import PDF, ZIP, why_not_text
from lemmatizer._streams.textfile import TextFile
from lemmatizer.errors import DataError, LemmatizerError, MissingDependencyError

_MOST_BYTES = 300_000_000
_MOST_BEFORE_PDF_HEADER = 1024


def extract_text(file: TextFile) -> str | None:
    """None for a workbook, which is left to be read."""
    text = _text_of(_whole(file), file)
    if text is not None and not text.strip():
        raise DataError(
            "the document has no text; if its pages are pictures, run them through OCR", file.name
        )
    return text


def _text_of(data: bytes, file: TextFile) -> str | None:
    with _reporting_damage(file.name):
        if not data.startswith(ZIP):
            if PDF not in data[:_MOST_BEFORE_PDF_HEADER]:
                cause = f"this is no {file.suffix} file, or a damaged one; get another copy"
                raise DataError(why_not_text(file.start, None) or cause, file.name)
            from lemmatizer._streams.documents.pdf import pdf_text

            return pdf_text(data, file.name)
        package = zipped.open_package(data, file.name)
        names = package.namelist()
        if any(name.startswith("xl/") for name in names):
            file.raw = iter([data])
            return None
        if any(name.startswith("word/") for name in names):
            from lemmatizer._streams.documents.word import word_text

            zipped.check_contents(package, file.name)
            return word_text(data)
        if "META-INF/container.xml" in names:
            from lemmatizer._streams.documents.epub import epub_text

            zipped.check_contents(package, file.name)
            return epub_text(package, file.name)
    cause = (
        "this is a zip archive, but no .xlsx workbook, .docx or .epub; "
        "unpack it and give the folder, or save it in one of those formats"
    )
    raise DataError(cause, file.name)


def web_page_text(file: TextFile) -> str:
    pieces, size = [], 0
    for piece in file.pieces():
        pieces.append(piece)
        if (size := size + len(piece)) > zipped.MOST_MARKUP:
            raise DataError("the page is over 64 MB; save it as plain text", file.name)
    from lemmatizer._streams.documents.markup import html_text

    with _reporting_damage(file.name):
        return html_text("".join(pieces))


def _whole(file: TextFile) -> bytes:
    pieces, size = [], 0
    stored_size = 0 if file.path == "-" else Path(file.path).stat().st_size
    for piece in file.raw:
        pieces.append(piece)
        if max(size := size + len(piece), stored_size) > _MOST_BYTES:
            raise DataError("the file is over 300 MB; split it, or save it as plain text or CSV", file.name)
    return b"".join(pieces)


@contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except ImportError as error:
        cause = (
            "reading it needs the `documents` extra: pip install python-docx 'pypdf[crypto]'; "
            "or save it as plain text"
        )
        raise MissingDependencyError(cause, name) from error
    except (LemmatizerError, MemoryError):
        raise
    except Exception as error:  # The libraries let through whatever their parsers raise.
        raise DataError(f"the file is damaged ({str(error)[:100]}); get another copy", name) from error
