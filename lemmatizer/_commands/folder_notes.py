"""Notes for whoever is editing a grammar folder, and is about to use an archive that lacks the edits."""

import tomllib
import warnings
from contextlib import suppress
from pathlib import Path
from shlex import quote

from lemmatizer._archive import Archive
from lemmatizer._archive.records import Manifest
from lemmatizer._compiler.folder.files import changed_sources, costs_file_of, folder_of, is_grammar_folder
from lemmatizer._installation import checkout
from lemmatizer._sources.costs import read_costs
from lemmatizer.errors import DataError, LemmatizerError

_FILES_NAMED = 3


def is_in_own_folder() -> bool:
    """Whether the current folder is a grammar folder, other than the built-in archive's."""
    return is_grammar_folder(Path()) and Path().resolve() != checkout().resolve()


def note_archive(far: str | None, costs_file: str | None) -> None:
    if far is None:
        if is_in_own_folder():
            own = max(Path().glob("*.far"), key=lambda path: path.lstat().st_mtime, default=None)
            remedy = (
                f"add --far {quote(str(own))}"
                if own
                else "run `lemmatizer compile --grammar .` and add --far"
            )
            _note(f"using the built-in archive, not this folder's grammar; {remedy}")
    elif Path(far).is_file():  # a pipe can be read only once
        with suppress(LemmatizerError, OSError):  # the command will report it
            _note_edits(Path(far), Archive(far).manifest, costs_file)


def _note_edits(far: Path, manifest: Manifest, costs_file: str | None) -> None:
    if (folder := folder_of(far, manifest)) is None:
        return
    edited = changed_sources(folder, manifest)
    own_costs = costs_file_of(folder)
    is_given = costs_file is not None and Path(costs_file).resolve() == own_costs.resolve()
    remedy = f"run `lemmatizer compile --grammar {quote(str(folder))} -o {quote(str(far))}`"
    if not is_given and _has_other_costs(own_costs, manifest):
        remedy += "" if edited else f", or give the workbench --costs {quote(str(own_costs))}"
        edited.append("data/costs.toml")
    if edited:
        more = f" and {len(edited) - _FILES_NAMED} more" if len(edited) > _FILES_NAMED else ""
        _note(f"{far} was compiled before the edits to {', '.join(edited[:_FILES_NAMED])}{more}; {remedy}")


def _has_other_costs(file: Path, manifest: Manifest) -> bool:
    """Neither the costs that the file had at the time, nor those that `compile --set` made of them."""
    try:
        return read_costs(file) not in (manifest["costs"], tomllib.loads(manifest["costs_file"]))
    except DataError:
        return True


def _note(text: str) -> None:
    warnings.warn(text, stacklevel=1)
