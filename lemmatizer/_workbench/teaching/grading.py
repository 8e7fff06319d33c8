"""Grades students' grammar folders, archives and transducers by their accuracy on unseen gold rows."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from lemmatizer._installation import require_pynini
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.scoring.evaluation import Score, required
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer._workbench.teaching.processes import Limits, run
from lemmatizer._workbench.teaching.submissions import Item, Kind, divide, listed, work_in, working_copy
from lemmatizer._workbench.teaching.zips import Unpacker
from lemmatizer.errors import DataError, GrammarError

TIMEOUT = 120  # seconds
MAX_SIZE, MAX_MEMORY = 250, 4000  # megabytes

Gold = Mapping[str, Iterable[GoldRow]] | Iterable[GoldRow]


@dataclass(frozen=True)
class Grade:
    """The result for one submission. It names no gold word."""

    scores: dict[str, Score]  # for each set of gold rows
    warnings: list[str]  # the compiler's
    error: str | None  # why the submission could not be run; every row then counts as wrong
    flags: list[str] = field(default_factory=list)  # what it is a copy of; they do not change the score
    submission: str = field(default="", compare=False)
    graded: str = field(default="", compare=False)  # the folder or file within it, if not itself
    _fingerprint: str | None = field(default=None, repr=False, compare=False)

    @property
    def score(self) -> Score:
        return Score(*map(sum, zip(*self.scores.values(), strict=True)))


def grade(
    submission: StrPath,
    gold: Gold,
    *,
    use_pos: bool = True,
    exact_case: bool = False,
    rule: str | None = None,
    token_type: str | None = None,
    timeout: float = TIMEOUT,
    max_size: float = MAX_SIZE,
    max_memory: float = MAX_MEMORY,
) -> Grade:
    """Score one submission. A grammar folder or a foma script is compiled afresh, which runs its code.

    submission: a grammar folder, an archive or a transducer; or a folder or zip that holds one.
    gold: rows, or several sets of rows by name.
    rule, token_type: score this FST alone, as `Transducer` applies it.
    timeout: the seconds that it has to compile in, and again to be scored in.
    max_size, max_memory: the megabytes that a zip may unpack to, and that a process may use.
    """
    grader = _Grader(gold, _Options(use_pos, exact_case, rule, token_type, timeout, max_size, max_memory))
    return grader.grade(Item(Path(submission), os.fspath(submission)))


def grade_all(
    submissions: StrPath | Iterable[StrPath],
    gold: Gold,
    *,
    ignore: Iterable[StrPath] = (),
    progress: Callable[[Grade], object] | None = None,
    **options: Any,
) -> list[Grade]:
    """Score a class, and flag submissions that are the same. `options` are those of `grade`.

    submissions: as for `grade`, or folders or zips with an entry for each student.
    ignore: files among those that are nobody's, such as the gold.
    progress: called with each grade as it is made, before copies of each other are flagged.
    """
    paths = [submissions] if isinstance(submissions, str | os.PathLike) else [*submissions]
    grader, ignored = _Grader(gold, _Options(**options)), {Path(path).resolve() for path in ignore}
    grades: list[Grade] = []
    for given in (Item(Path(path), os.fspath(path)) for path in paths):
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            try:
                items = divide(given, Unpacker(Path(scratch), grader.max_size), len(paths) == 1, ignored)
            except (DataError, OSError):
                items = [given]  # whose grade will give the reason
            for item in items:
                grades.append(grader.grade(item))
                if progress:
                    progress(grades[-1])
    return [_with_copies_flagged(each, grades) for each in grades]


def _with_copies_flagged(one: Grade, grades: list[Grade]) -> Grade:
    same = [each.submission for each in grades if each is not one and each._fingerprint == one._fingerprint]
    if not same or not one._fingerprint:
        return one
    return replace(one, flags=[*one.flags, f"the same as {listed(same)}"])


class _Options(NamedTuple):
    use_pos: bool = True
    exact_case: bool = False
    rule: str | None = None
    token_type: str | None = None
    timeout: float = TIMEOUT
    max_size: float = MAX_SIZE
    max_memory: float = MAX_MEMORY


class _Grader:
    def __init__(self, gold: Gold, options: _Options) -> None:
        named = gold if isinstance(gold, Mapping) else {"gold": gold}
        self._sets = {name: [GoldRow(*row) for row in required(rows)] for name, rows in named.items()}
        self._scoring = options.use_pos, options.exact_case, options.rule, options.token_type
        self._limits, self.max_size = Limits(options.timeout, options.max_memory), options.max_size
        self._is_draft = options.rule is None  # a draft lacks some FSTs that a rule may name

    def grade(self, submission: Item) -> Grade:
        zeros = {name: Score(0, len(rows)) for name, rows in self._sets.items()}
        work, notes = submission, list[str]()
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            scratch = Path(folder).resolve()
            try:
                work, others = work_in(submission, Unpacker(scratch, self.max_size))
                notes += [f"not graded: {listed(others)}"] if others else []
                report = self._run(work, scratch, notes)
            except (DataError, GrammarError) as error:
                report = {"error": str(error)}
            except OSError as error:
                report = {"error": f"{work.name}: {error.strerror}"}
        return Grade(
            {name: Score(*score) for name, score in report.get("scores", zeros).items()},
            notes,
            report.get("error"),
            [report["flag"]] if report.get("flag") else [],
            submission.name,
            work.name.removeprefix(submission.name).lstrip("/"),
            report.get("fingerprint"),
        )

    def _run(self, work: Item, scratch: Path, notes: list[str]) -> dict[str, Any]:
        copy = file = working_copy(work, scratch)
        is_folder = work.kind == Kind.GRAMMAR_FOLDER

        def renamed(message: str) -> str:
            """With the student's names for the files, in place of the copy's."""
            return message.replace(f"{copy}{os.sep}", "").replace(str(file), work.name)

        def in_process(task: str, folder: Path, *arguments: object) -> dict[str, Any]:
            report = run(task, arguments, folder, scratch, self._limits)
            notes.extend(map(renamed, report["warnings"]))
            if "error" in report:
                raise GrammarError(renamed(report["error"]))
            return report

        if is_folder:
            require_pynini("grading a folder")
            file = scratch / "submission.far"
            in_process("compile", copy, file, self._is_draft)
        return in_process("run", scratch, file, self._sets, *self._scoring)
