"""Reads the bytes of a file or of standard input in blocks of bounded size, and decompresses gzip."""

import os
import select
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from io import BufferedIOBase
from itertools import chain
from pathlib import Path
from typing import cast

from lemmatizer.errors import DataError

StrPath = str | os.PathLike[str]

BLOCK_BYTES = 1 << 16
_GZIP = b"\x1f\x8b"
# The layout is judged from the first block, so a pipe gets this many seconds to add to it.
_FIRST_BLOCK_TIMEOUT = 0.1


def display_name(path: StrPath) -> str:
    """Bytes of a name that are not UTF-8 are escaped, so that it can be written."""
    name = "<stdin>" if path == "-" else os.fspath(path)
    return name.encode(errors="surrogateescape").decode(errors="backslashreplace")


def kind_suffix(path: StrPath) -> str:
    """The extension that says what a file holds: .csv for Words.CSV.gz."""
    return Path(os.fspath(path).lower().removesuffix(".gz")).suffix


def read_bytes(path: StrPath, on_read: Callable[[int], None] | None = None) -> Iterator[bytes]:
    """The bytes, in blocks. `on_read` is called with each block's size on disk, for a progress bar."""
    pieces = _stored_pieces(path, on_read)
    first = next(pieces, b"")
    if first.startswith(_GZIP):
        yield from _gunzip(chain([first], pieces), display_name(path))
    elif first:
        yield first
        yield from pieces


def _stored_pieces(path: StrPath, on_read: Callable[[int], None] | None) -> Iterator[bytes]:
    try:
        with ExitStack() as stack:
            stream = _standard_input() if path == "-" else stack.enter_context(Path(path).open("rb"))
            piece = _first_piece(stream)
            while piece:
                if on_read:
                    on_read(len(piece))
                yield piece
                piece = stream.read1(BLOCK_BYTES)
    except OSError as error:
        raise DataError(f"cannot read: {error.strerror or error}", display_name(path)) from error


def _standard_input() -> BufferedIOBase:
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return cast(BufferedIOBase, sys.stdin.buffer)


def _first_piece(stream: BufferedIOBase) -> bytes:
    piece = more = stream.read1(BLOCK_BYTES)
    while more and len(piece) < BLOCK_BYTES and not stream.isatty():
        could_be_half_a_bom = len(piece) < 4 and not piece.endswith(b"\n")
        if not (could_be_half_a_bom or _more_is_coming(stream)):
            break
        more = stream.read1(BLOCK_BYTES - len(piece))
        piece += more
    return piece


def is_ready(path: StrPath) -> bool:
    """Whether more can be read without blocking. A pipe's writer may be waiting for our answer."""
    if path != "-":
        return Path(path).is_file()
    stream = _standard_input()
    return not stream.isatty() and (stream.seekable() or _more_is_coming(stream, timeout=0))


def _more_is_coming(stream: BufferedIOBase, timeout: float = _FIRST_BLOCK_TIMEOUT) -> bool:
    try:
        return bool(select.select([stream], [], [], timeout)[0])
    except (OSError, ValueError):  # Windows cannot wait on a pipe, nor anything on a stream in memory.
        return False


def _gunzip(pieces: Iterator[bytes], name: str) -> Iterator[bytes]:
    # The gzip module needs a stream that it can read from the start, and we have looked at that already.
    import zlib

    member = zlib.decompressobj(zlib.MAX_WBITS | 16)
    try:
        for piece in pieces:
            while piece:
                if member.eof:
                    if not (piece := piece.lstrip(b"\0")):
                        break
                    member = zlib.decompressobj(zlib.MAX_WBITS | 16)
                if data := member.decompress(piece, BLOCK_BYTES):
                    yield data
                piece = member.unused_data if member.eof else member.unconsumed_tail
    except zlib.error as error:
        raise DataError("the gzip data is damaged", name) from error
    if not member.eof:
        raise DataError("the gzip data is cut short", name)
