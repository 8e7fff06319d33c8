"""Decodes a file into text: the one place that decodes, finds the line ends and refuses binary files."""

import codecs
import io
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from itertools import chain

from lemmatizer._streams import encoding as encodings
from lemmatizer._streams.reading import BLOCK_BYTES, StrPath, display_name, kind_suffix, read_bytes
from lemmatizer.errors import DataError

MAX_LINE_BYTES = 1_000_000
# Every space that str.strip knows, and the invisible characters that copying and concatenating leave behind.
SPACES = (
    " \t\n\r\v\f\x1a\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008"
    "\u2009\u200a\u2028\u2029\u202f\u205f\u3000\u200b\u200e\u200f\u2060\ufeff"
)
_CONTROLS_AS_SPACES = dict.fromkeys({*range(32)} - {*b"\t\n\r"}, " ")


class InputWarning(UserWarning):
    """A file was read on an assumption that its owner should know of."""


def clean(cell: str) -> str:
    """Trim spaces and invisible characters, and normalize to NFC."""
    return unicodedata.normalize("NFC", cell.strip(SPACES))


def is_clean(text: str, separators: str = "\n") -> bool:
    """Whether `clean` would change none of the cells between the separators. Far quicker than trying."""
    for space in SPACES:
        if space not in separators and space in text:
            if space in (text[0], text[-1]):
                return False
            if any(space + each in text or each + space in text for each in separators):
                return False
    return unicodedata.is_normalized("NFC", text)


def clean_all(cells: list[str]) -> list[str]:
    return cells if is_clean("\0".join(cells), "\0") else [*map(clean, cells)]


def unix_endings(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def split_lines(block: str) -> list[str]:
    return unix_endings(block).removesuffix("\n").split("\n")


def lines_with_endings(block: str) -> list[str]:
    # str.splitlines would also split at form feeds and Unicode's separators.
    return io.StringIO(block, newline="").readlines()


def count_line_ends(text: str) -> int:
    ends = text.count("\n")
    return ends + text.count("\r") - text.count("\r\n") if "\r" in text else ends


class TextFile:
    """One pass over a file, or over standard input for `-`."""

    def __init__(
        self, path: StrPath, encoding: str | None = None, on_read: Callable[[int], None] | None = None
    ) -> None:
        self.path = path
        self.name = display_name(path)
        self.suffix = kind_suffix(path)
        asked = encodings.checked_name(encoding) if encoding else None
        pieces = read_bytes(path, on_read)
        self.start = next(pieces, b"")
        declared, self.bom = encodings.encoding_from_bom(self.start)
        if asked in (None, "utf-16"):
            asked = encodings.utf16_without_bom(self.start) or (asked and "utf-16-le")
        # None while the file has been all ASCII.
        self.encoding = declared or ("utf-32-le" if asked == "utf-32" else asked)
        self.raw: Iterator[bytes] = chain([self.start[len(self.bom) :]], pieces)
        self._guessed_cp1252 = False
        self._decoder: codecs.IncrementalDecoder | None = None
        self._line = 1
        self._pieces: Iterator[str] | None = None

    @property
    def is_workbook(self) -> bool:
        """Or any other zip archive, unless `substitute` has put a document's text in its place."""
        return self.start.startswith(encodings.ZIP)

    def substitute(self, text: str) -> None:
        """Read `text`, which was extracted from the file, in place of its bytes."""
        data = text.translate(_CONTROLS_AS_SPACES).encode(errors="replace")
        self.start, self.bom, self.encoding, self.suffix = b"", b"", "utf-8", ""
        self.raw = (data[at : at + BLOCK_BYTES] for at in range(0, len(data), BLOCK_BYTES))
        self._guessed_cp1252, self._decoder, self._line, self._pieces = False, None, 1, None

    def peek(self) -> str:
        """The first piece of text, which is left to be read."""
        pieces = self.pieces()
        first = next(pieces, "")
        self._pieces = chain([first] if first else [], pieces)
        return first

    def blocks(self, longest_line: int = MAX_LINE_BYTES) -> Iterator[tuple[int, str]]:
        """Runs of whole lines with their endings, as they arrive, each with its first line's number."""
        number, rest = 1, ""
        for piece in self.pieces():
            text = rest + piece
            # Only the first line can be long: the others began in this piece.
            if len(text) > longest_line // 4:
                self._check_length(text.partition("\n")[0].partition("\r")[0], number, longest_line)
            end = max(text.rfind("\n"), text.rfind("\r")) + 1
            block, rest = text[:end], text[end:]
            if block:
                yield number, block
                number = self._line
        if rest:
            yield number, rest

    def pieces(self) -> Iterator[str]:
        """The text as it arrives, split anywhere but within a CR LF."""
        return self._pieces or self._decoded_pieces()

    def _decoded_pieces(self) -> Iterator[str]:
        if cause := encodings.why_not_text(self.start, self.encoding):
            raise DataError(cause, self.name)
        undecoded, held = b"", ""
        for data in chain(filter(None, self.raw), [b""]):
            text, undecoded = self._decode(undecoded + data, final=not data)
            text = held + text
            text, held = (text[:-1], "\r") if data and text.endswith("\r") else (text, "")
            if "\0" in text:
                line = self._line + count_line_ends(text.partition("\0")[0])
                raise DataError(f"it holds a NUL: {encodings.BINARY}", self.name, line)
            self._line += count_line_ends(text)
            if text:
                yield text

    def _check_length(self, line: str, number: int, most: int) -> None:
        if len(line.encode(errors="replace")) > most:
            advice = "for running text, use --from text" if most == MAX_LINE_BYTES else "split it"
            raise DataError(f"the line is over {most // 1_000_000} MB; {advice}", self.name, number)

    def _decode(self, data: bytes, final: bool) -> tuple[str, bytes]:
        """The text, and the bytes of a character that the next piece will complete."""
        if self.encoding is None or self._guessed_cp1252:
            return self._decode_undeclared(data, final)
        if self._decoder is None:
            self._decoder = codecs.getincrementaldecoder(self.encoding)()
        try:
            return self._decoder.decode(data, final), b""
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(self.encoding, "replace")
            raise self._undecodable(error.object[error.start], before, self.encoding) from None

    def _decode_undeclared(self, data: bytes, final: bool) -> tuple[str, bytes]:
        """Decode as UTF-8, or failing that as Windows-1252."""
        if data.isascii():
            return data.decode("ascii"), b""
        if not self._guessed_cp1252:
            try:
                text, used = codecs.utf_8_decode(data, "strict", final)
            except UnicodeDecodeError:
                pass
            else:
                if text.isascii():
                    return text, data[used:]
                self.encoding = "utf-8"
                return self._decode(data, final)
        if b"\0" in data:
            raise DataError(encodings.BINARY, self.name)
        if (at := encodings.first_non_cp1252_byte(data)) is not None:
            raise self._undecodable(data[at], data[:at].decode("latin-1"), "all UTF-8 or all Windows-1252")
        if not self._guessed_cp1252:
            self.encoding, self._guessed_cp1252 = "cp1252", True
            note = f"{self.name}: not UTF-8, so read as Windows-1252; if that is wrong, use --encoding"
            warnings.warn(note, InputWarning, stacklevel=1)
        return data.decode("cp1252"), b""

    def _undecodable(self, byte: int, before: str, expected: str) -> DataError:
        cause = f"the text is not {expected} (byte 0x{byte:02X}); save it as UTF-8, or give its --encoding"
        return DataError(cause, self.name, self._line + count_line_ends(before))
