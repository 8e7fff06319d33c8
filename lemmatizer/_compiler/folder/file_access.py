"""Records the files that a running grammar reads, so that a change to any of them makes it compile again.

Python reports what it opens or lists to an audit hook. Pynini opens files in C++, but first passes each path
to `os.fspath`, so during a recording its module gets an `os` that takes note.
"""

import os
import site
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from importlib.util import source_from_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

_AUDIT_EVENTS = frozenset({"open", "os.listdir", "os.scandir", "sqlite3.connect"})
_PYNINI_MODULES = ("_pywrapfst", "_pynini")
_CODE_SUFFIXES = (".py", ".pyc", ".so", ".pyd")

# The recordings in progress. It is shared by all threads, since a grammar may read in one of its own.
_recordings: list[set[str]] = []


@contextmanager
def recording_reads() -> Iterator[set[Path]]:
    """The set is filled at the end. It leaves out this package, and the code of Python and other packages."""
    _install_audit_hook()
    paths: set[str] = set()
    files: set[Path] = set()
    modules = [import_module(name) for name in _PYNINI_MODULES]
    before = [module.os for module in modules]
    for module in modules:
        vars(module)["os"] = SimpleNamespace(**{**vars(os), "fspath": _noting_fspath})
    _recordings.append(paths)
    try:
        yield files
    finally:
        _recordings[:] = [each for each in _recordings if each is not paths]
        for module, original in zip(modules, before, strict=True):
            vars(module)["os"] = original
    files.update(file for file in map(_as_source, paths) if not _is_system_file(file))


@contextmanager
def not_recording() -> Iterator[None]:
    """For what the compiler itself reads while a grammar runs."""
    paused = _recordings.copy()
    _recordings.clear()
    try:
        yield
    finally:
        _recordings.extend(paused)


@cache
def _install_audit_hook() -> None:
    """It cannot be removed, but does nothing between recordings."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        is_watched = event in _AUDIT_EVENTS and _recordings
        if is_watched and not _is_for_writing(event, arguments) and not _is_import_scan(event):
            _note(arguments[0])

    sys.addaudithook(hook)


def _is_for_writing(event: str, arguments: tuple[Any, ...]) -> bool:
    return event == "open" and bool(arguments[2] & os.O_WRONLY)


def _is_import_scan(event: str) -> bool:
    """Looking for a module lists each folder of `sys.path`."""
    return event == "os.listdir" and sys._getframe(2).f_code.co_filename.startswith("<frozen importlib")


def _noting_fspath(path: Any) -> Any:
    _note(path)
    return os.fspath(path)


def _note(path: object) -> None:
    if isinstance(path, str | bytes | os.PathLike):
        for paths in _recordings:
            paths.add(str(Path(os.fsdecode(path)).absolute()))


def _as_source(path: str) -> Path:
    with suppress(ValueError):
        path = source_from_cache(path)
    return Path(path)


def _is_system_file(file: Path) -> bool:
    libraries = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())
    # `site` does not list the packages of pip's build environment.
    is_installed = "site-packages" in file.parts or any(map(file.is_relative_to, libraries))
    package = str(Path(__file__).parents[2])
    is_own_or_virtual = any(map(file.is_relative_to, (package, "/proc", "/sys")))
    return is_own_or_virtual or (is_installed and file.suffix in _CODE_SUFFIXES)
