"""Copies the built-in grammar or an exercise into a folder, for a user to edit."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lemmatizer._installation import built_in_grammar
from lemmatizer._streams.reading import StrPath
from lemmatizer.errors import DataError, UsageError

EXERCISES = Path(__file__).parents[1] / "exercises"
LANGUAGES = ("english", "turkish")
# These rebuild the grammar's tables, and are no part of a grammar.
_NOT_COPIED = (
    "data/make_lexicon",
    "data/fit_context",
    "data/fit_segments",
    "data/__init__.py",
    "data/sample.txt",
)


def init(folder: StrPath, *, exercise: bool = False, language: str = "english") -> list[Path]:
    """Copies the built-in grammar, or the exercise in that language, and returns the new files.

    If any of them is there already, nothing is written.
    """
    if language not in LANGUAGES:
        raise UsageError(f"unknown language {language!r}; use {' or '.join(LANGUAGES)}")
    if language != "english" and not exercise:
        raise UsageError(f"the full grammar is of English; for {language}, ask for the exercise")
    source = EXERCISES / language if exercise else built_in_grammar()
    tops = [source] if exercise else [source / "grammars", source / "data"]
    copies = {Path(folder) / name: source / name for top in tops for name in _files(top, source)}
    if taken := [path for path in copies if path.exists() or path.is_symlink()]:
        raise DataError("it exists already, so nothing was written; choose another folder", taken[0])
    written = []
    try:
        for path, original in copies.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(original.read_bytes())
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
