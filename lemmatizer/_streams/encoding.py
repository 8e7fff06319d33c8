"""Detects a file's character encoding, or that it is not text, from its bytes alone and never the locale."""

import codecs
import re

from lemmatizer.errors import UsageError

# UTF-32's little-endian byte-order mark (BOM) begins with UTF-16's, so it is tried first.
_BOMS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
ZIP = b"PK\x03\x04"
PDF = b"%PDF-"
_EXPORT = "export it as CSV or JSON Lines"
_PICTURE = "a picture; if it shows text, run it through OCR first"
_NOT_TEXT = {
    ZIP: "a zip archive or an Office document, not text",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office document; save it as .docx or .xlsx, unencrypted",
    PDF: "a PDF, not text",
    b"PAR1\x15": f"Parquet, a binary format; {_EXPORT}",
    b"ARROW1\0": f"Arrow or Feather, a binary format; {_EXPORT}",
    b"SQLite format 3\0": f"an SQLite database; {_EXPORT}",
    b"\x89HDF\r\n": f"HDF5, a binary format; {_EXPORT}",
    b"\x93NUMPY": f"a NumPy array; {_EXPORT}",
    b"Obj\x01": f"Avro, a binary format; {_EXPORT}",
    **{bytes([0x80, protocol]): f"a Python pickle; {_EXPORT}" for protocol in (2, 3, 4, 5)},
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"II*\0": _PICTURE,
    b"MM\0*": _PICTURE,
    b"AT&TFORM": _PICTURE,
    b"%!PS": "PostScript; convert it to PDF",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"{\\rtf": "rich text; save it as plain text",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
}
_CONTROLS = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])
BINARY = "this is a binary file, not text; save or export it as plain text, CSV, .docx or .epub"

# What other code pages, and UTF-8, look like when they are read as Windows-1252.
_NOT_CP1252 = r"""(?x)
      \ufffd
    | [¡-ÿ]{4} | (?<![A-Za-zÀ-ÿ])[À-ÿ]{3}                    # Cyrillic, Greek, CJK
    | [a-z][À-ÖØ-ÞŠŒŽŸ‚ƒ„ˆ‰‹¡¢£¤¥¦¨¬¯¸¿]                      # Mac Roman and DOS: cafŽ, caf‚
    | [A-Za-z][†‡•˜™›§©ª®±²³µ¶¹º¼½¾÷][a-z]                    # Central European: z³oty
    | [ŽŸ‚ƒˆ‰¤¦¨¯¸][a-z] | [‚ƒ].[‚ƒ]                          # Shift JIS too
    | [ÂÃ][^\x00-\x7fÀ-ÿ] | â€                                # UTF-8
"""


def checked_name(encoding: str) -> str:
    """Python's canonical name for an encoding that the user gave."""
    try:
        "".encode(encoding)
    except (LookupError, ValueError):
        raise UsageError(f"unknown encoding {encoding!r}; try utf-8, utf-16 or cp1252") from None
    return codecs.lookup(encoding).name.removesuffix("-sig")


def encoding_from_bom(start: bytes) -> tuple[str | None, bytes]:
    """The encoding that a byte-order mark declares, and the mark."""
    return next(((name, bom) for bom, name in _BOMS.items() if start.startswith(bom)), (None, b""))


def utf16_without_bom(start: bytes) -> str | None:
    """In UTF-16, Latin text has a zero in most pairs of bytes, always on the same side."""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) <= max(even, odd) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def why_not_text(start: bytes, encoding: str | None) -> str | None:
    for signature, kind in _NOT_TEXT.items():
        if start.startswith(signature):
            return f"this file is {kind}"
    if encoding and encoding.startswith(("utf-16", "utf-32")):  # There any byte may be part of a letter.
        start = start.decode(encoding, "replace").encode()
    controls = len(start) - len(start.translate(None, _CONTROLS))
    return BINARY if controls > max(3, len(start) / 20) else None


def first_non_cp1252_byte(data: bytes) -> int | None:
    """Where `data` stops looking like Windows-1252, which would decode nearly anything."""
    match = re.search(_NOT_CP1252, data.decode("cp1252", "replace"))
    if match is None:
        return None
    return next(at for at in range(*match.span()) if data[at] > 0x7F)
