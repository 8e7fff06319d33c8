"""Lists the files of a folder, in an order that depends on their names alone."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from lemmatizer._streams.reading import StrPath

# An empty file that marks a folder of results, where that lies among the inputs.
RESULTS_MARKER = ".lemmatizer-results"
# Hidden files, Office's lock files, and what Windows and macOS leave in folders and zip archives.
_HIDDEN_STARTS = (".", "~$")
_HIDDEN_NAMES = ("thumbs.db", "desktop.ini", "__macosx")


def is_folder_name(path: StrPath | None) -> bool:
    """Whether it is a folder, or ends in a slash and so is meant as one."""
    if path is None or path == "-":
        return False
    return os.fspath(path).endswith(("/", os.sep)) or Path(path).is_dir()


def walk(folder: StrPath, on_error: Callable[[OSError], None]) -> Iterator[str]:
    """A folder's files by name, then those of each folder in it. Links are followed, but not in circles."""
    seen = {os.path.realpath(folder)}
    for parent, folders, files in os.walk(folder, onerror=on_error, followlinks=True):
        unseen = []
        for name in _visible(folders):
            path = Path(os.path.realpath(Path(parent, name)))
            if str(path) not in seen and not os.path.lexists(path / RESULTS_MARKER):
                seen.add(str(path))
                unseen.append(name)
        folders[:] = unseen
        for path in (Path(parent, name) for name in _visible(files)):
            # A pipe or a device could keep us waiting. A broken link is an unreadable file.
            if os.path.isfile(path) or not os.path.exists(path):  # noqa: PTH110, PTH113 (these never raise)
                yield str(path)


def _visible(names: list[str]) -> list[str]:
    shown = (
        name for name in names if not name.startswith(_HIDDEN_STARTS) and name.lower() not in _HIDDEN_NAMES
    )
    return sorted(shown, key=lambda name: (name.casefold(), name))
