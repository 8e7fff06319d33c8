"""The process that compiles one submission, or scores it. `processes.py` starts it.

The two are apart so that a grammar's Python never shares a process with the gold rows.
"""

import json
import os
import pickle
import re
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

from lemmatizer._archive import Archive, names
from lemmatizer._compiler import compile_archive
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import Transducer
from lemmatizer._workbench.scoring.evaluation import quick_score
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer._workbench.teaching.copies import built_in_flag, fingerprint
from lemmatizer.errors import LemmatizerError

_MOST_WARNINGS = 100


def main() -> None:
    task, arguments, report_file, megabytes = pickle.loads(sys.stdin.buffer.read())
    _limit_memory(megabytes)
    owner = os.getpid()
    with warnings.catch_warnings(record=True) as caught:
        try:
            report = _compile(*arguments) if task == "compile" else _score(*arguments)
        except BaseException as error:
            report = {"error": _cause_of(error)}
    if re.search("MemoryError|bad_alloc", report.get("error", "")):
        report["error"] = f"it needs over {megabytes:g} MB of memory (--max-memory)"
    report["warnings"] = [str(each.message) for each in caught[:_MOST_WARNINGS]]
    if os.getpid() == owner:  # and not a copy that the grammar forked
        report_file.write_text(json.dumps(report))
    os._exit(0)  # without waiting for any thread that the grammar started


def _cause_of(error: BaseException) -> str:
    is_explained = isinstance(error, LemmatizerError | OverflowError)
    return str(error) if is_explained else f"{type(error).__name__}: {error}"


def _limit_memory(megabytes: float) -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows, or a lower limit already
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (int(megabytes * 1e6),) * 2)


def _compile(far: Path, is_draft: bool) -> dict[str, Any]:
    compile_archive(far, grammar=".", draft=is_draft)
    return {}


def _score(
    file: Path,
    sets: dict[str, list[GoldRow]],
    use_pos: bool,
    exact_case: bool,
    rule: str | None,
    token_type: str | None,
) -> dict[str, Any]:
    archive = Archive(file)
    subject: Lemmatizer | Transducer
    if archive.is_foreign or rule is not None:
        is_obvious = archive.is_foreign and (len(archive.names) == 1 or names.MAIN in archive.names)
        if is_obvious and rule not in (None, *archive.names) and not archive.is_lone_fst:
            warnings.warn(f"it has no FST named {rule!r}, so its main one was graded", stacklevel=1)
            rule = None
        subject = Transducer._of(archive, rule, token_type)
    else:
        subject = Lemmatizer(file)
    try:
        with warnings.catch_warnings(action="ignore"):  # they would name gold words
            scores = {name: quick_score(subject, rows, use_pos, exact_case) for name, rows in sets.items()}
    except Exception as error:
        secret = {repr(text) for rows in sets.values() for row in rows for text in (row.word, row.lemma)}
        cause = re.sub(
            "'[^']*'|\"[^\"]*\"", lambda each: "…" if each[0] in secret else each[0], _cause_of(error)
        )
        return {"error": cause}
    return {
        "scores": scores,
        "fingerprint": fingerprint(archive, subject._rule if isinstance(subject, Transducer) else None),
        "flag": built_in_flag(archive),
    }
