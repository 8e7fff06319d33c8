"""`-o FOLDER/`: runs a job once for each input, into a file that is named after it."""

import os
import unicodedata
from collections.abc import Callable
from pathlib import Path

from lemmatizer._formats.jobs.inputs import Inputs
from lemmatizer._streams import destinations, folders
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer.errors import UsageError


def write_each_file(
    inputs: Inputs,
    folder: StrPath,
    suffix_for: Callable[[StrPath], str],
    job: Callable[[Inputs, Path], object],
) -> None:
    """`suffix_for` gives what to add to an input's name. Nothing is written until all names are checked."""
    if inputs.words or "-" in inputs.files:
        raise UsageError(
            "this is a folder, which takes a file for each input file; give a file's name", folder
        )
    given = [Path(os.path.abspath(path)) for path in inputs.files]  # noqa: PTH100 (links keep their names)
    root = os.path.commonpath([path if path.is_dir() else path.parent for path in given])
    out = Path(folder).resolve()
    is_among_inputs = any(out.is_relative_to(path.resolve()) for path in given)
    inputs = inputs.with_folders_expanded(None)
    # Otherwise the next run would read these results.
    if is_among_inputs and any(Path(path).resolve().is_relative_to(out) for path in inputs.files):
        raise UsageError("this folder holds inputs, which the results would mix with; choose another", folder)
    targets = _targets(inputs, Path(folder), root, suffix_for)
    Path(folder).mkdir(parents=True, exist_ok=True)
    if is_among_inputs:  # a later run skips a folder with this file in it
        Path(folder, folders.RESULTS_MARKER).touch()
    with Progress("Writing", len(targets), delay=0.5, enabled=len(targets) > 1) as bar:
        for target, path in targets.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            with inputs.skipping_if_unreadable(path):
                job(inputs.alone(path, is_part=len(targets) > 1), target)
            bar.advance()
    inputs.check_some_were_read()


def _targets(
    inputs: Inputs, folder: Path, root: str, suffix_for: Callable[[StrPath], str]
) -> dict[Path, StrPath]:
    targets: dict[Path, StrPath] = {}
    taken: dict[str, StrPath] = {}
    read = {*map(destinations.identity, inputs.files)} - {None}
    for path in inputs.files:
        target = folder / (os.path.relpath(path, root) + suffix_for(path))
        # Some file systems tell neither capitals nor composed accents apart.
        key = unicodedata.normalize("NFC", str(target)).casefold()
        if key in taken:
            raise UsageError(f"both {taken[key]} and {path} would be written here; rename one", target)
        if destinations.identity(target) in read:
            raise destinations.would_be_lost(target, "an input")
        targets[target] = taken[key] = path
    return targets
