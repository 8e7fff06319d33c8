"""The files of a grammar folder, and whether they are those that an archive was compiled from."""

import ast
import hashlib
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from lemmatizer._archive.records import Manifest
from lemmatizer.errors import GrammarError

_ENTRY_POINT = "grammars/__init__.py"
_CACHED_MODULES = 256  # each part asks about them all


def is_grammar_folder(folder: Path) -> bool:
    return (folder / _ENTRY_POINT).is_file() and (folder / "data" / "costs.toml").is_file()


def is_tabular_folder(folder: Path) -> bool:
    """Whether it has the tables of `init --blank`, in place of those of the English grammar."""
    return (folder / "data" / "classes.tsv").exists() and not (folder / "data" / "paradigms.tsv").exists()


def entry_point(folder: Path) -> Path:
    entry = folder / _ENTRY_POINT
    if not entry.is_file():
        raise GrammarError(
            "not a grammar folder: it has no grammars/__init__.py (see `lemmatizer init`)", folder
        )
    return entry


def costs_file_of(folder: Path) -> Path:
    return entry_point(folder).parent.parent / "data" / "costs.toml"


def modules_of(build: Callable[..., Any], folder: Path) -> list[Path]:
    """The grammar files that a function can reach by relative imports; all of them, if in doubt."""
    files, start = _modules(folder), tuple(getattr(build, "__module__", "").split(".")[1:])
    if start not in files or not getattr(build, "__qualname__", "").isidentifier():
        return list(files.values())
    return _reachable(start, files)


def imported_modules(folder: Path) -> list[Path]:
    """The grammar files that the entry point can reach by relative imports."""
    return _reachable(("__init__",), _modules(folder))


def _modules(folder: Path) -> dict[tuple[str, ...], Path]:
    root = folder / "grammars"
    return {file.relative_to(root).with_suffix("").parts: file for file in sorted(root.rglob("*.py"))}


def _reachable(start: tuple[str, ...], files: Mapping[tuple[str, ...], Path]) -> list[Path]:
    reached = [start]
    for module in reached:
        for node in _relative_imports(files[module].read_bytes()):
            base = (*module[: -node.level], *(node.module.split(".") if node.module else ()))
            for name in ((*base, alias.name) for alias in node.names):
                # What is no module is a name in one, or in a package's own file.
                found = next((m for m in (name, base, (*base, "__init__")) if m in files), start)
                reached += [found] * (found not in reached)
    return [files[module] for module in reached]


@lru_cache(_CACHED_MODULES)
def _relative_imports(source: bytes) -> list[ast.ImportFrom]:
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.ImportFrom) and node.level]


def table_files(folder: Path, tables: Iterable[str]) -> list[Path]:
    """A table that is a folder, as the lexicon is, stands for the tables in it."""
    paths = [folder / "data" / table for table in tables]
    return [file for path in paths for file in (sorted(path.glob("*.tsv")) if path.is_dir() else [path])]


def digest(file: Path) -> str | None:
    """Of a file's bytes, or of the names in a folder. None if there is neither."""
    if file.is_dir():
        content = "\n".join(sorted(each.name for each in file.iterdir())).encode(errors="surrogateescape")
    elif file.is_file():
        content = file.read_bytes()
    else:
        return None
    return hashlib.sha256(content).hexdigest()[:16]


def source_digests(folder: Path, manifest: Manifest) -> dict[str, str | None]:
    """Of the folder's modules, and the other files that the archive's parts read; not of the cost file."""
    tables = sorted({table for part in manifest["parts"].values() for table in part["tables"]})
    files = [*sorted((folder / "grammars").rglob("*.py")), *table_files(folder, tables)]
    files += [folder / file for part in manifest["parts"].values() for file in part.get("files", ())]
    names = {file: file.relative_to(folder) for file in files if file.is_relative_to(folder)}
    return {
        name.as_posix(): digest(file)
        for file, name in names.items()
        if not any(part.startswith(".") for part in name.parts)  # an editor's copies
    }


def folder_of(archive: Path, manifest: Manifest) -> Path | None:
    """The archive's own folder or the current one, if it seems to be what the archive was compiled from."""
    sources = manifest.get("sources", {})
    for folder in filter(is_grammar_folder, (archive.parent, Path())):
        modules = [name for name in sources if name.endswith(".py") and (folder / name).is_file()]
        if len(modules) > sum(name.endswith(".py") for name in sources) / 2:
            return folder
    # An archive from before the sources were recorded can still have its costs compared.
    return archive.parent if not sources and is_grammar_folder(archive.parent) else None


def changed_sources(folder: Path, manifest: Manifest) -> list[str]:
    """The files edited, added or removed since the archive was compiled, if it records them."""
    then = manifest.get("sources", {})
    now = source_digests(folder, manifest) if then else {}
    return [name for name in then | now if then.get(name) != now.get(name)]
