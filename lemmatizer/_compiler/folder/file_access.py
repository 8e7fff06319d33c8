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
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from importlib.util import source_from_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

_AUDIT_EVENTS = frozenset({"open", "os.listdir", "os.scandir", "sqlite3.connect"})
_PYNINI_MODULES = ("_pywrapfst", "_pynini")

_paths: ContextVar[set[str] | None] = ContextVar("paths", default=None)


@contextmanager
def recording_reads() -> Iterator[set[Path]]:
    """The set is filled at the end. It leaves out Python's own files, and those of installed packages."""
    _install_audit_hook()
    paths: set[str] = set()
    files: set[Path] = set()
    token = _paths.set(paths)
    modules = [import_module(name) for name in _PYNINI_MODULES]
    before = [module.os for module in modules]
    for module in modules:
        vars(module)["os"] = SimpleNamespace(**{**vars(os), "fspath": _noting_fspath})
    try:
        yield files
    finally:
        for module, original in zip(modules, before, strict=True):
            vars(module)["os"] = original
        _paths.reset(token)
    files.update(file for file in map(_as_source, paths) if not _is_installed(file))
    if (outer := _paths.get()) is not None:
        outer.update(paths)


@cache
def _install_audit_hook() -> None:
    """It cannot be removed, but does nothing between recordings."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        is_watched = event in _AUDIT_EVENTS and _paths.get() is not None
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
    if (paths := _paths.get()) is not None and isinstance(path, str | bytes | os.PathLike):
        paths.add(os.path.abspath(os.fsdecode(path)))  # noqa: PTH100


def _as_source(path: str) -> Path:
    with suppress(ValueError):
        path = source_from_cache(path)
    return Path(path)


def _is_installed(file: Path) -> bool:
    if "site-packages" in file.parts:  # `site` does not list those of pip's build environment
        return True
    libraries = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())
    package = str(Path(__file__).parents[2])
    return any(map(file.is_relative_to, (*libraries, package, "/dev", "/proc", "/sys")))
