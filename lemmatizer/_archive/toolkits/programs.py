"""Has foma, HFST and lttoolbox compile their sources, and print their binaries as AT&T text.

They work on copies in a temporary folder, so no file name of the user's becomes part of a command.
"""

import gzip
import re
import shutil
import subprocess
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from lemmatizer._archive import names
from lemmatizer._archive.toolkits.att import read_att
from lemmatizer._archive.toolkits.symbolic import IDENTITY, UNKNOWN, SymbolicFst
from lemmatizer._streams.reading import kind_suffix
from lemmatizer.errors import ArchiveError, GrammarWarning, MissingDependencyError

FOMA_MAGIC, HFST_MAGIC, LTTOOLBOX_MAGIC = b"##foma-net", b"HFST\0", b"LTTB"

_PACKAGES = {
    "foma": "foma",
    "hfst-fst2txt": "hfst",
    "hfst-lexc": "hfst",
    "hfst-xfst": "hfst",
    "lt-print": "lttoolbox-dev",
}
# foma reports an error and goes on, to exit with status 0.
_ERROR = re.compile(
    r"^Error|\berror:|^\*\*\*(?!Warning)|[Ss]yntax error|^Unknown command|^File (format )?error"
    r"|^Not enough networks|^No defined network|^Network .* not defined"
)
_WARNING = re.compile(r"^\**Warning", re.IGNORECASE)
_WEIGHT = re.compile(r'"weight:|::-?\d')
_LAST_QUIT = re.compile(r"^\s*(quit|exit|bye)\b;?\s*\Z", re.MULTILINE)
_FOMA_HEADER = re.compile(r"^##props##\n(?:\S+ ){12}(.*)\n##sigma##\n((?:.*\n)*?)##states##$", re.MULTILINE)
_PROLOG_SYMBOL = re.compile(r'^symbol\(.*?, "(.*)"\)\.$', re.MULTILINE)
_LINES_PASSED_ON = 3


def is_for_hfst(source: str) -> bool:
    """foma has no weights, so a source with any is HFST's."""
    return bool(_WEIGHT.search(source) or (not shutil.which("foma") and shutil.which("hfst-xfst")))


def compile_with_foma(source: str, path: Path) -> dict[str, SymbolicFst]:
    """The network on top of the stack, as `names.MAIN`, and those that the script defines."""
    with _copy(_LAST_QUIT.sub("", source).encode() + b"\n") as copy:
        stack, defined = copy.with_name("stack"), copy.with_name("defined")
        read = "read lexc" if kind_suffix(path) == ".lexc" else "source"
        # The `regex` keeps `save stack` from failing on an empty stack.
        commands = [f"{read} {copy}", f"save defined {defined}", "regex 0;", f"save stack {stack}"]
        _run_foma(commands, path)
        saved = [gzip.decompress(file.read_bytes()) if file.exists() else b"" for file in (defined, stack)]
    fsts = print_foma(saved[0], path) if saved[0] else {}
    if on_stack := _foma_networks(saved[1])[:-1]:
        fsts[names.MAIN] = _print_network(on_stack[-1], path)[1]
    if not fsts:
        raise ArchiveError("foma made no network of it; end a script with `regex NAME;`", path)
    return fsts


def print_foma(binary: bytes, path: Path) -> dict[str, SymbolicFst]:
    """By the names that they were saved with."""
    return dict(_print_network(network, path) for network in _foma_networks(binary))


def _foma_networks(binary: bytes) -> list[bytes]:
    return re.split(b"(?m)^(?=" + FOMA_MAGIC + b")", binary)[1:]


def _print_network(network: bytes, path: Path) -> tuple[str, SymbolicFst]:
    """AT&T text lacks the name, and any symbol that is on no arc, so those are taken from the header."""
    header = _FOMA_HEADER.search(network.decode(errors="replace"))
    if not header or not network.rstrip().endswith(b"##end##"):
        raise ArchiveError("the foma binary is damaged", path)
    with _copy(network) as copy:
        att = copy.with_name("att")
        _run_foma([f"load stack {copy}", f"write att {att}"], path)
        (fst,) = _read(att.read_bytes(), path)
    sigma = (line.partition(" ") for line in header[2].split("\n"))
    fst.declared = {symbol for number, _, symbol in sigma if number not in ("", "0", "1", "2")}
    return header[1], fst


def compile_with_hfst(source: str, path: Path) -> list[SymbolicFst]:
    with _copy(source.encode()) as copy:
        binary = copy.with_name("binary")
        if kind_suffix(path) == ".lexc":
            _run(["hfst-lexc", "-o", str(binary), str(copy)], path)
        else:
            copy.write_text(f"{_LAST_QUIT.sub('', source)}\nsave stack {binary}\n", "utf-8")
            _run(["hfst-xfst", "-q", "-F", str(copy)], path)
        if not binary.exists():
            raise ArchiveError("HFST made no network of it; end a script with `regex NAME;`", path)
        return print_hfst(binary.read_bytes(), path)[-1:]


def print_hfst(binary: bytes, path: Path) -> list[SymbolicFst]:
    with _copy(binary) as copy:
        fsts = _read(_run(["hfst-fst2txt", str(copy)], path), path)
        if any(fst.alphabet() & {IDENTITY, UNKNOWN} for fst in fsts):
            # Only the Prolog format has the symbols that are on no arc.
            prolog = _run(["hfst-fst2txt", "-f", "prolog", str(copy)], path).decode(errors="replace")
            for fst, network in zip(fsts, re.split(r"(?m)^network\(", prolog)[1:], strict=False):
                symbols = _PROLOG_SYMBOL.findall(network)
                fst.declared = {re.sub(r"\\(.)|^%(?=[0?]$)", r"\1", symbol) for symbol in symbols}
    return fsts


def print_lttoolbox(binary: bytes, path: Path) -> list[SymbolicFst]:
    with _copy(binary) as copy:
        return _read(_run(["lt-print", "-H", str(copy)], path), path)


def _read(att: bytes, path: Path) -> list[SymbolicFst]:
    fsts = read_att(att.decode(errors="replace"), path, is_from_toolkit=True)
    for fst in fsts:
        fst.start = 0
    return fsts


@contextmanager
def _copy(data: bytes) -> Iterator[Path]:
    with TemporaryDirectory(prefix="lemmatizer-") as folder:
        copy = Path(folder, "input")
        copy.write_bytes(data)
        yield copy


def _run_foma(commands: list[str], path: Path) -> None:
    _run(["foma", "-q", *(part for command in commands for part in ("-e", command)), "-s"], path)


def _run(command: list[str], path: Path) -> bytes:
    """Runs in the file's folder, where a script finds its lexicon. Errors and warnings are passed on."""
    name = command[0]
    if not (program := shutil.which(name)):
        raise MissingDependencyError(f"opening it needs {name}: `apt install {_PACKAGES[name]}`", path)
    done = subprocess.run(
        [Path(program).absolute(), *command[1:]],
        cwd=path.parent if path.parent.is_dir() else None,
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    said = done.stderr + (done.stdout if name in ("foma", "hfst-xfst") else b"")
    text = re.sub(r"\S*lemmatizer-\w+[/\\]input", lambda _: path.name, said.decode(errors="replace"))
    lines = [*dict.fromkeys(filter(None, map(str.strip, text.splitlines())))]
    if (errors := [*filter(_ERROR.search, lines)]) or done.returncode:
        cause = " ".join((errors or lines)[:_LINES_PASSED_ON]) or f"it stopped with status {done.returncode}"
        raise ArchiveError(f"{name} failed: {cause}", path)
    for line in filter(_WARNING.search, lines):
        warnings.warn(f"{path}: {name}: {line.lstrip('*')}", GrammarWarning, stacklevel=1)
    return done.stdout
