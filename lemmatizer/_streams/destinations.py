"""Checks an output's name: that its extension fits what is written, and that no input is overwritten."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from pathlib import Path

from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer.errors import UsageError

WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm")
TABLES = (".csv", ".tsv", *WORKBOOKS)
TREEBANKS = (".conllu", ".conllup", ".cupt")
SUBTITLES = (".srt", ".vtt")
JSON_LINES = (".jsonl", ".ndjson")
_OTHER_FORMATS = """
    .far .fst .toml .json .xml .html .htm .yaml .yml .py .dot .gv .svg .png .jpg .jpeg .gif .pdf
    .xls .xlsb .ods .fods .numbers .doc .docx .odt .rtf .pptx .epub .apkg
    .zip .tar .tgz .bz2 .xz .lzma .zst .lz4 .7z .rar
    .parquet .feather .arrow .orc .avro .h5 .npy .npz .pkl .pickle .rds .rdata .sav .dta .db .sqlite .sqlite3
"""
# Any other extension implies no format, and takes whatever a command writes.
_FORMATS = {*TABLES, *TREEBANKS, *SUBTITLES, *JSON_LINES, *_OTHER_FORMATS.split()}


def is_other_format(path: StrPath) -> bool:
    """Whether the extension is that of a known format in which we write no results."""
    return kind_suffix(path) in _OTHER_FORMATS.split()


def check_name(path: StrPath | None, what: str, suffixes: Collection[str], hint: str) -> str:
    """Refuse the extension of a known format that is not in `suffixes`. Returns it, less any .gz."""
    suffix = kind_suffix(path or "")
    if suffix in _FORMATS and suffix not in suffixes:
        raise UsageError(f"{what} cannot be written as {suffix}; end the name in {hint}", path)
    return suffix


def check_folder_exists(path: StrPath) -> None:
    """For a job that writes only at its end, and should not fail then."""
    if not Path(path).parent.is_dir():
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))


def check_replaceable(path: StrPath, what: str, is_one: Callable[[Path], bool]) -> None:
    """Refuse to replace a file that holds anything but `what`."""
    file = Path(path)
    if file.is_file() and file.stat().st_size and not is_one(file):
        raise UsageError(f"this file is not {what}, and would be lost; choose another name", path)


def check_not_input(output: StrPath | None, inputs: Iterable[StrPath], what: str = "an input") -> None:
    if any(is_same_file(output, path) for path in inputs):
        raise would_be_lost(output, what)


def would_be_lost(output: StrPath | None, what: str) -> UsageError:
    name = "<stdout>" if output in (None, "-") else output
    return UsageError(f"this is {what}, and would be overwritten; choose another name", name)


def not_held_in_full(output: StrPath | None) -> UsageError:
    return would_be_lost(output, "an input that the result does not hold in full")


def identity(path: StrPath) -> tuple[int, int] | None:
    """What all the names of one file have in common. None if there is no such file."""
    with suppress(OSError):
        status = Path(path).stat()
        return status.st_dev, status.st_ino
    return None


def is_same_file(output: StrPath | None, source: StrPath) -> bool:
    """Whether they are one regular file, under any names. `-` is standard output or standard input."""
    with suppress(OSError, ValueError, AttributeError):  # No such file, or a stream that is none.
        written = os.fstat(sys.stdout.fileno()) if output is None or output == "-" else Path(output).stat()
        read = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        return stat.S_ISREG(written.st_mode) and os.path.samestat(written, read)
    return False
