"""Copies the built-in grammar, an exercise or the blank grammar into a folder, for a user to edit."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from lemmatizer._installation import built_in_grammar
from lemmatizer._streams.reading import StrPath
from lemmatizer.errors import DataError, UsageError

EXERCISES = Path(__file__).parents[1] / "exercises"
BLANK = EXERCISES / "blank"
LANGUAGES = ("english", "turkish")
# These rebuild the grammar's tables, and are no part of a grammar.
_NOT_COPIED = (
    "data/make_lexicon",
    "data/fit_context",
    "data/fit_segments",
    "data/__init__.py",
    "data/sample.txt",
)


def init(
    folder: StrPath, *, exercise: bool = False, language: str = "english", blank: bool = False
) -> list[Path]:
    """Copies the built-in grammar, an exercise or the blank grammar, and returns the new files.

    If any of them is there already, nothing is written.
    """
    if language not in LANGUAGES:
        raise UsageError(f"unknown language {language!r}; use {' or '.join(LANGUAGES)}")
    if blank and (exercise or language != "english"):
        raise UsageError("the blank grammar is no exercise, and is of no language")
    if language != "english" and not exercise:
        raise UsageError(f"the full grammar is of English; for {language}, ask for the exercise")
    source = BLANK if blank else EXERCISES / language if exercise else built_in_grammar()
    return write_new_files(folder, files_of(source, () if blank or exercise else ("grammars", "data")))


def files_of(source: Path, tops: tuple[str, ...] = ()) -> dict[Path, bytes]:
    """What is copied from a folder, or from the `tops` in it."""
    names = (name for top in tops or ("",) for name in _files(source / top, source))
    return {name: (source / name).read_bytes() for name in names}


def check_are_new(folder: StrPath, names: Iterable[Path]) -> None:
    if file := next(filter(Path.is_file, (Path(folder), *Path(folder).parents)), None):
        raise DataError("it is a file, where a folder is needed", file)
    for path in map(Path(folder).joinpath, names):
        if path.exists() or path.is_symlink():
            raise DataError("it exists already, so nothing was written; choose another folder", path)


def write_new_files(folder: StrPath, files: Mapping[Path, bytes]) -> list[Path]:
    """All of them, or none."""
    check_are_new(folder, files)
    written = []
    try:
        for name, content in files.items():
            (path := Path(folder) / name).parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(content)
    except BaseException:
        # Half a copy would block the next attempt.
        for path in written:
            with suppress(OSError):
                path.unlink()
        raise
    return written


def _files(top: Path, source: Path) -> Iterator[Path]:
    for path in sorted(top.rglob("*")):
        name = path.relative_to(source)
        is_hidden_or_cache = any(part == "__pycache__" or part.startswith(".") for part in name.parts)
        if path.is_file() and not is_hidden_or_cache and not any(map(name.is_relative_to, _NOT_COPIED)):
            yield name
