"""Grades a student's grammar folder, archive or FST by its accuracy on unseen gold rows.

A folder is compiled in a subprocess, with a time limit.
"""

import os
import signal
import subprocess
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import lemmatizer
from lemmatizer._archive import Archive
from lemmatizer._installation import require_pynini
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import Transducer
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.scoring.evaluation import Score, quick_score, required
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer.errors import GrammarError, LemmatizerError

SECONDS_TO_COMPILE = 120
_MESSAGE_PREFIX, _NOTE_PREFIX = "lemmatizer: ", "lemmatizer: note: "


@dataclass(frozen=True)
class Grade:
    """The result for one submission. It names no gold word, so it can go back to the student."""

    scores: dict[str, Score]  # for each set of gold rows
    warnings: list[str]  # the compiler's
    error: str | None  # why the submission could not be run; every row then counts as wrong

    @property
    def score(self) -> Score:
        return Score(*map(sum, zip(*self.scores.values(), strict=True)))


def grade(
    submission: StrPath,
    gold: Mapping[str, Iterable[GoldRow]] | Iterable[GoldRow],
    *,
    use_pos: bool = True,
    exact_case: bool = False,
    rule: str | None = None,
    token_type: str | None = None,
    timeout: float = SECONDS_TO_COMPILE,
) -> Grade:
    """Score one submission.

    submission: a grammar folder, which is compiled afresh and so is run; an archive; or one FST.
    gold: rows, or several sets of rows by name.
    rule, token_type: score this FST alone, as `Transducer` applies it.
    timeout: the seconds that a folder has to compile in.
    """
    named = gold if isinstance(gold, Mapping) else {"gold": gold}
    sets = {name: required(rows) for name, rows in named.items()}
    path, notes = Path(submission), list[str]()
    if path.is_dir():
        require_pynini("grading a folder")
    with TemporaryDirectory() as scratch:
        try:
            far = _compiled(path, Path(scratch), timeout, notes) if path.is_dir() else path
            is_one_fst = rule is not None or Archive(far).is_foreign
            subject = Transducer(far, rule, token_type=token_type) if is_one_fst else Lemmatizer(far)
            scores = {name: quick_score(subject, rows, use_pos, exact_case) for name, rows in sets.items()}
        except (LemmatizerError, OverflowError) as error:
            return Grade({name: Score(0, len(rows)) for name, rows in sets.items()}, notes, str(error))
    return Grade(scores, notes, None)


def _compiled(folder: Path, scratch: Path, timeout: float, notes: list[str]) -> Path:
    """Compile in a subprocess, so that a grammar which hangs, crashes or prints affects no other grade."""
    far, log = scratch / "submission.far", scratch / "log"
    program = f"import sys; sys.path.append({str(Path(lemmatizer.__file__).parents[1])!r})\n"
    program += "from lemmatizer._commands import main; main()"
    command = [sys.executable, "-P", "-X", "utf8", "-c", program, "compile", "--grammar", ".", "-o", str(far)]
    with log.open("wb") as stderr:
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=stderr,
            start_new_session=True,
        )
    try:
        status = process.wait(timeout)
    except subprocess.TimeoutExpired:
        raise GrammarError(f"it did not compile within {timeout:g} seconds") from None
    finally:
        with suppress(ProcessLookupError):  # the compiler's workers are in its group
            os.killpg(process.pid, signal.SIGKILL) if sys.platform != "win32" else process.kill()
        process.wait()
    lines = log.read_text("utf-8", "replace").replace(f"{folder.resolve()}{os.sep}", "").splitlines()
    notes += [line.removeprefix(_NOTE_PREFIX) for line in lines if line.startswith(_NOTE_PREFIX)]
    if status or not far.is_file():
        errors = [
            line for line in lines if line.startswith(_MESSAGE_PREFIX) and not line.startswith(_NOTE_PREFIX)
        ]
        raise GrammarError(
            errors[-1].removeprefix(_MESSAGE_PREFIX) if errors else "the compiler stopped with no archive"
        )
    return far
