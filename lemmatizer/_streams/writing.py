"""Writes output atomically, by renaming a temporary file. Text is UTF-8 whatever the locale."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from lemmatizer._streams.reading import StrPath


@contextmanager
def atomic_output(path: StrPath) -> Iterator[BinaryIO]:
    """Write beside `path`, and take its place only if the block ends without an error.

    A symbolic link is followed, and a replaced file keeps its permissions. A device or a pipe, which
    cannot be replaced, is written directly.
    """
    try:
        with _open_output(Path(path)) as stream:
            yield stream
    except OSError as error:
        # A failed write names no file, and a failed open names the temporary one.
        if error.errno and (error.filename is None or str(error.filename).endswith(".partial")):
            raise OSError(error.errno, error.strerror, os.fspath(path)) from error
        raise


@contextmanager
def _open_output(path: Path) -> Iterator[BinaryIO]:
    old = path.stat() if path.exists() else None
    # /dev/stdout may lead to a regular file, but one that the shell has open.
    is_descriptor = path.parent in (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))
    if old and (is_descriptor or not stat.S_ISREG(old.st_mode)):
        with path.open("ab") as stream:
            yield stream
        return
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.partial")
    try:
        with partial.open("xb") as stream:
            if old:
                _copy_access(old, partial)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    finally:
        with suppress(OSError):
            partial.unlink()


def _copy_access(old: os.stat_result, new: Path) -> None:
    if sys.platform != "win32":
        with suppress(OSError):  # Only root may give a file away.
            os.chown(new, old.st_uid, old.st_gid)
    with suppress(OSError):  # Some file systems have no modes.
        new.chmod(stat.S_IMODE(old.st_mode))


@contextmanager
def byte_output(path: StrPath | None) -> Iterator[Callable[[bytes], object]]:
    """A function that writes to `path`, through gzip if it ends in .gz, or else to standard output."""
    if path is None or path == "-":
        yield _write_standard_output
        return
    with ExitStack() as stack:
        stream = stack.enter_context(atomic_output(path))
        if os.fspath(path).lower().endswith(".gz"):
            import gzip

            stream = cast(BinaryIO, stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0)))
        yield stream.write


@contextmanager
def text_output(path: StrPath | None) -> Iterator[Callable[[str], object]]:
    """As `byte_output`, for text. Standard output is flushed at each call, so write whole blocks."""
    with byte_output(path) as write:
        yield lambda text: write(text.encode())


def _write_standard_output(data: bytes) -> None:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    if not hasattr(sys.stdout, "buffer"):  # A notebook's, or a StringIO.
        sys.stdout.write(data.decode(errors="replace"))
        return
    sys.stdout.flush()
    # Under `python -u` the buffer is a raw file, which may take only a part.
    rest = memoryview(data)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) :]
    sys.stdout.buffer.flush()
