"""`lemmatizer evaluate` for YAML paradigm tests: a line for each failure, and status 1 if there is any."""

import json
import sys
from collections.abc import Iterator
from typing import Any

from lemmatizer._commands.failures import BAD_DATA
from lemmatizer._commands.report import literal, percent
from lemmatizer._streams.row_output import row_output
from lemmatizer._streams.writing import text_output
from lemmatizer._workbench.scoring.paradigm_tests import Check, ParadigmTests
from lemmatizer._workbench.scoring.sets import SetScore

_COLUMNS = ("file", "line", "test", "direction", "input", "missing", "unexpected")


def report_paradigms(tests: ParadigmTests, beta: float | None, errors: str | None, as_json: bool) -> None:
    """beta: None to leave out precision, recall and F."""
    failures = [{column: getattr(check, column) for column in _COLUMNS} for check in tests.failures]
    if errors:
        with row_output(errors) as write_rows:
            write_rows([_COLUMNS, *([*map(_cell, failure.values())] for failure in failures)])
    with text_output(None) as write:
        if as_json:
            total = len(tests.checks)
            report: dict[str, Any] = {
                "passed": total - len(failures),
                "failed": len(failures),
                "total": total,
            }
            report |= {} if beta is None else tests.sets.figures(beta)
            write(json.dumps(report | {"failures": failures}, ensure_ascii=False, indent=2) + "\n")
        else:
            write("".join(f"{literal(line).plain}\n" for line in _lines(tests, beta)))
    if failures:
        sys.exit(BAD_DATA)


def set_line(score: SetScore, beta: float) -> str:
    return (
        f"Over all outputs: precision {percent(score.precision)} ({score.correct:,} of {score.given:,}), "
        f"recall {percent(score.recall)} ({score.correct:,} of {score.wanted:,}), "
        f"F{beta:g} {percent(score.f(beta))}"
    )


def _cell(value: object) -> str:
    return ", ".join(value) if isinstance(value, list) else str(value)


def _lines(tests: ParadigmTests, beta: float | None) -> Iterator[str]:
    yield from map(_failure, tests.failures)
    for direction in dict.fromkeys(check.direction for check in tests.checks):
        passed = [check.passed for check in tests.checks if check.direction == direction]
        yield f"{direction}: {sum(passed):,} of {len(passed):,} passed"
    if beta is not None:
        yield set_line(tests.sets, beta)


def _failure(check: Check) -> str:
    faults = {"missing": check.missing, "unexpected": check.unexpected}
    said = "; ".join(f"{name} {_cell(outputs)}" for name, outputs in faults.items() if outputs)
    return f"{check.file}:{check.line}: {check.test}: {check.direction} {check.input}: {said}"
