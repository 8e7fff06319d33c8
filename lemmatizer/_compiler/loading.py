"""Imports a grammar folder, and points a failure in it at the line that its author wrote."""

import ast
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import module_from_spec, spec_from_file_location
from itertools import count
from pathlib import Path
from typing import Any

from lemmatizer._archive.machines import INFLECTION
from lemmatizer.errors import GrammarError, LemmatizerError

GRAMMAR_FORMAT = 1
_serial_numbers = count()


def _entry_point(folder: Path) -> Path:
    entry = folder / "grammars" / "__init__.py"
    if not entry.is_file():
        raise GrammarError(
            "not a grammar folder: it has no grammars/__init__.py (see `lemmatizer init`)", folder
        )
    return entry


def costs_file_of(folder: Path) -> Path:
    return _entry_point(folder).parent.parent / "data" / "costs.toml"


def load_parts(folder: Path) -> dict[str, Callable[..., Any]]:
    entry = _entry_point(folder)
    # A name of its own each time, so that an edited grammar is never served from `sys.modules`.
    spec = spec_from_file_location(f"_lemmatizer_grammar_{next(_serial_numbers)}", entry)
    assert spec and spec.loader
    module = sys.modules[spec.name] = module_from_spec(spec)
    # Bytecode is matched to its source by size and whole second, which a quick edit can defeat.
    wrote_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        with blaming_grammar(folder):
            spec.loader.exec_module(module)
    finally:
        sys.dont_write_bytecode = wrote_bytecode
    version, parts = getattr(module, "GRAMMAR_FORMAT", None), getattr(module, "PARTS", None)
    if not isinstance(version, int) or not isinstance(parts, dict) or INFLECTION not in parts:
        raise GrammarError(f"it must set GRAMMAR_FORMAT, and PARTS with an {INFLECTION!r} entry", entry)
    if version > GRAMMAR_FORMAT:
        cause = f"grammar format {version} is newer than this release reads; upgrade wfst-lemmatizer"
        raise GrammarError(cause, entry)
    return parts


def modules_of(build: Callable[..., Any], folder: Path) -> list[Path]:
    """The grammar files that a part's function can reach by relative imports; all of them, if in doubt."""
    root = folder / "grammars"
    files = {file.relative_to(root).with_suffix("").parts: file for file in sorted(root.rglob("*.py"))}
    start = tuple(getattr(build, "__module__", "").split(".")[1:])
    if start not in files or build.__name__ != "build":
        return list(files.values())
    reached = [start]
    for module in reached:
        for node in ast.walk(ast.parse(files[module].read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = (*module[: -node.level], *(node.module.split(".") if node.module else ()))
                for name in ((*base, alias.name) for alias in node.names):
                    # What is no module is a name in one, or in a package's own file.
                    found = next((m for m in (name, base, (*base, "__init__")) if m in files), start)
                    reached += [found] * (found not in reached)
    return [files[module] for module in reached]


@contextmanager
def blaming_grammar(folder: Path) -> Iterator[None]:
    try:
        yield
    except LemmatizerError:
        raise
    except SyntaxError as error:
        raise GrammarError(f"SyntaxError: {error.msg}", error.filename, error.lineno) from error
    except Exception as error:
        grammars = (folder / "grammars").resolve()
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if Path(frame.filename).resolve().is_relative_to(grammars)]
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        raise GrammarError(cause, *((own[-1].filename, own[-1].lineno) if own else (folder, None))) from error
