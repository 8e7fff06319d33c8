"""Tells which toolkit a file is for, and gives its transducers as an OpenFst file."""

import gzip
import io
import re
import zlib
from pathlib import Path

from lemmatizer._archive import far, names
from lemmatizer._archive.toolkits import programs
from lemmatizer._archive.toolkits.att import read_att
from lemmatizer._archive.toolkits.flags import without_flags
from lemmatizer._archive.toolkits.symbolic import SymbolicFst, as_openfst, union
from lemmatizer._streams import encoding
from lemmatizer._streams.reading import kind_suffix
from lemmatizer._streams.textfile import unix_endings
from lemmatizer.errors import ArchiveError

_SOURCES = (".lexc", ".xfst", ".foma", ".xfscript")
_ATT_START = re.compile(rb"\s*(#.*\s+)*\d+([ \t]+\d+[ \t]|([ \t]+[-\d.,]+)?[ \t]*[\r\n])")


def in_openfst_format(data: bytes, path: Path) -> bytes:
    """A lone FST, or a FAR. There `names.MAIN` is the one that the toolkit itself would apply."""
    try:
        fsts = _read(_decompressed(data, path), path)
    except OverflowError as error:
        raise ArchiveError(str(error), path) from error
    if len(fsts) == 1:
        return as_openfst(*fsts.values())
    file = io.BytesIO()
    far.write_far(file, {name: as_openfst(fst) for name, fst in fsts.items()})
    return file.getvalue()


def _read(data: bytes, path: Path) -> dict[str, SymbolicFst]:
    suffix = kind_suffix(path)
    if data.startswith(programs.FOMA_MAGIC):
        return _of_foma(programs.print_foma(data, path))
    if data.startswith(programs.HFST_MAGIC):
        return _with_union(programs.print_hfst(data, path))
    if data.startswith(programs.LTTOOLBOX_MAGIC):
        return _with_union(programs.print_lttoolbox(data, path))
    if suffix in _SOURCES:
        source = _decoded(data, path)
        if programs.is_for_hfst(source):
            return _with_union(programs.compile_with_hfst(source, path))
        return _of_foma(programs.compile_with_foma(source, path))
    if suffix == ".att" or _ATT_START.match(data[:4096].lstrip(b"\xef\xbb\xbf\xff\xfe").replace(b"\0", b"")):
        if not (text := _decoded(data, path)).strip():
            raise ArchiveError("it is empty", path)
        return _with_union(read_att(text, path))
    raise ArchiveError(
        "not an OpenFst archive (FAR) or FST, AT&T text, a binary of foma, HFST or lttoolbox, "
        "or a .lexc, .xfst or .foma source",
        path,
    )


def _of_foma(fsts: dict[str, SymbolicFst]) -> dict[str, SymbolicFst]:
    return {name: without_flags(fst, is_foma=True) for name, fst in fsts.items()}


def _with_union(sections: list[SymbolicFst]) -> dict[str, SymbolicFst]:
    """hfst-lookup and lt-proc give the outputs of all of a file's transducers."""
    fsts = {str(number): without_flags(fst) for number, fst in enumerate(sections, 1)}
    return fsts if len(fsts) == 1 else {names.MAIN: union([*fsts.values()]), **fsts}


def _decompressed(data: bytes, path: Path) -> bytes:
    try:
        return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    except (OSError, EOFError, zlib.error):
        raise ArchiveError("the gzip data is damaged", path) from None


def _decoded(data: bytes, path: Path) -> str:
    declared, bom = encoding.encoding_from_bom(data)
    name = declared or encoding.utf16_without_bom(data[:4096]) or "utf-8"
    try:
        return unix_endings(data[len(bom) :].decode(name))
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(name).count("\n") + 1
        raise ArchiveError(f"the text is not {name.upper()}; save it as UTF-8", path, line) from None
