"""Finds the work in what was handed in: a grammar folder or a transducer, in any nest of folders and zips."""

import re
import shutil
from collections.abc import Collection, Iterator
from contextlib import suppress
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from lemmatizer._archive.far import is_far, is_fst
from lemmatizer._streams.reading import kind_suffix
from lemmatizer._workbench.teaching.zips import Unpacker, is_clutter
from lemmatizer.errors import DataError

_SCRIPTS = (".foma", ".xfst", ".xfscript")
_COMPILED = (".far", ".fst", ".att", ".bin", ".fomabin", ".hfst", ".hfstol")
_DEEPEST = 12
_NAMES_LISTED = 4


class Kind(IntEnum):
    """Sources come first: what lies compiled beside them may be stale, or someone else's."""

    GRAMMAR_FOLDER = 1
    SCRIPT = 2
    LEXC = 3
    COMPILED = 4
    ZIP = 5
    FOLDER = 6
    OTHER = 7


class Item(NamedTuple):
    """A file or folder."""

    path: Path
    name: str  # as the grader knows it: class.zip/ann/homework

    @property
    def kind(self) -> Kind:
        path, suffix = self.path, kind_suffix(self.path)
        if path.is_dir():
            signs = (path / "grammars" / "__init__.py", path / "data" / "costs.toml")
            return Kind.GRAMMAR_FOLDER if any(map(Path.is_file, signs)) else Kind.FOLDER
        if not path.is_file():
            return Kind.OTHER
        kinds = {".zip": Kind.ZIP, ".lexc": Kind.LEXC} | dict.fromkeys(_SCRIPTS, Kind.SCRIPT)
        return kinds.get(suffix) or (
            Kind.COMPILED if suffix in _COMPILED or _is_openfst(path) else Kind.OTHER
        )


def divide(given: Item, unpacker: Unpacker, is_alone: bool, ignored: Collection[Path]) -> list[Item]:
    """The submissions in a folder or zip: its entries if it is a whole class's, and otherwise itself.

    is_alone: nothing else is being graded, so that any two pieces of work are two students'.
    """
    opened = inner = _opened(given, unpacker)
    for _ in range(_DEEPEST):
        entries = [each for each in _entries(inner) if each.path.resolve() not in ignored]
        kinds = {each: best for each in entries if (best := _best_kind(each))}
        if len(kinds) != 1:
            break
        inner = _opened(next(iter(kinds)), unpacker)
    ranks = sorted(kinds.values())
    if len(kinds) < 2 or not (is_alone or ranks[0] == ranks[1] or Kind.ZIP in ranks):
        return [opened]
    return [each for each in entries if each in kinds or not _goes_with(each, kinds)]


def work_in(submission: Item, unpacker: Unpacker) -> tuple[Item, list[str]]:
    """The one thing to grade, and the names of any others."""
    if submission.kind not in (Kind.FOLDER, Kind.ZIP):
        return submission, []
    found, faults = [], []
    for item in _leaves(_opened(submission, unpacker), unpacker):
        if isinstance(item, DataError):
            faults.append(item)
        else:
            found.append(item)
    found.sort(key=lambda item: item.kind)
    names = [item.name.removeprefix(f"{submission.name.rstrip('/')}/") for item in found]
    if faults and (not found or found[0].kind == Kind.COMPILED):
        raise faults[0]
    if not found:
        raise DataError(
            "not a grammar folder, and it holds none, nor any transducer; "
            "for a Pynini script, hand in the FAR that it writes",
            submission.name,
        )
    if len(tied := [name for name, item in zip(names, found, strict=True) if item.kind == found[0].kind]) > 1:
        raise DataError(f"it is unclear which to grade: {listed(tied)}", submission.name)
    return found[0], names[1:]


def listed(names: list[str]) -> str:
    more = len(names) - _NAMES_LISTED
    return ", ".join(names[:_NAMES_LISTED]) + (f" and {more} more" if more > 0 else "")


def working_copy(work: Item, scratch: Path) -> Path:
    """Code may write files, so it is run on a copy."""
    if work.kind == Kind.GRAMMAR_FOLDER:
        _copy_folder(work.path, scratch / "grammar", ())
        return scratch / "grammar"
    if work.kind != Kind.SCRIPT:
        return work.path.absolute()
    copies = []
    for file in (work.path.parent.resolve() / work.path.name, *_files_named(work.path)):
        copies.append(scratch.joinpath("files", *file.parts[1:]))  # so that ../lexicon.lexc is still there
        copies[-1].parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copies[-1])
    return copies[0]


def _opened(item: Item, unpacker: Unpacker) -> Item:
    return Item(unpacker.unpack(item.path, item.name), item.name) if item.kind == Kind.ZIP else item


def _entries(folder: Item) -> list[Item]:
    """Less the files that belong to a source beside them: those that it names, or that share its name."""
    if folder.kind != Kind.FOLDER:
        return []
    paths = [path for path in sorted(folder.path.iterdir()) if not is_clutter(path.name)]
    kinds = {
        item: item.kind for item in (Item(path, f"{folder.name.rstrip('/')}/{path.name}") for path in paths)
    }
    named = {file for item, kind in kinds.items() if kind == Kind.SCRIPT for file in _files_named(item.path)}
    sources = [(item.path.stem, kind) for item, kind in kinds.items() if kind in (Kind.SCRIPT, Kind.LEXC)]
    return [
        item
        for item, kind in kinds.items()
        if item.path.resolve() not in named
        and not any(stem == item.path.stem and first < kind <= Kind.COMPILED for stem, first in sources)
    ]


def _leaves(item: Item, unpacker: Unpacker | None, depth: int = 0) -> Iterator[Item | DataError]:
    """Each piece of work, and each zip or folder that would not open. With no unpacker, a zip is work."""
    try:
        item = _opened(item, unpacker) if unpacker else item
        if item.kind < Kind.FOLDER:
            yield item
        for entry in _entries(item) if depth < _DEEPEST else ():
            if not (entry.path.is_symlink() and entry.kind == Kind.FOLDER):
                yield from _leaves(entry, unpacker, depth + 1)
    except DataError as error:
        yield error
    except OSError as error:
        yield DataError(error.strerror or str(error), item.name)


def _best_kind(item: Item) -> Kind | None:
    return min((leaf.kind for leaf in _leaves(item, None) if isinstance(leaf, Item)), default=None)


def _goes_with(item: Item, work: Collection[Item]) -> bool:
    """Whether it is a note on another entry, as ann.txt is on ann_homework.zip, or on them all."""
    stem = item.path.stem
    return item.path.is_file() and (
        stem.lower() in ("index", "readme")
        or any(re.match(rf"{re.escape(stem)}([\W_]|$)", each.path.name) for each in work)
    )


def _files_named(script: Path) -> list[Path]:
    """The files that a foma or xfst script names by relative paths, itself or through other scripts."""
    files = [script.resolve()]
    for file in files:
        text = file.read_text("utf-8-sig", "replace") if file.suffix.lower() in _SCRIPTS else ""
        text = re.sub(r"(?m)^\s*[#!].*", "", text)
        commands = re.findall(r"(?m)^\s*(?:source|(?:re\w*|load|save|write) +\w+)[ <>]+([^;\n]+)", text)
        for name in dict.fromkeys([*commands, *re.findall(r'@\w*"([^"\n]+)"', text)]):
            with suppress(OSError, ValueError):  # a regular expression, too long to be a name
                path = (script.parent / name.strip()).resolve()
                if not Path(name).is_absolute() and path.is_file() and path not in files:
                    files.append(path)
    return files[1:]


def _is_openfst(file: Path) -> bool:
    with suppress(OSError), file.open("rb") as stream:
        start = memoryview(stream.read(4))
        return is_far(start) or is_fst(start)
    return False


def _copy_folder(folder: Path, copy: Path, above: tuple[Path, ...]) -> None:
    """Links are followed, unless they lead back up. The copy can be written to, whatever the original."""
    copy.mkdir()
    above = (*above, folder.resolve())
    for path in folder.iterdir():
        if is_clutter(path.name):
            continue
        if path.is_file():
            shutil.copyfile(path, copy / path.name)
        elif path.is_dir() and not any(each.is_relative_to(path.resolve()) for each in (*above, copy)):
            _copy_folder(path, copy / path.name, above)
