"""`lemmatizer grade`: scores students' submissions against gold files, as JSON lines or a table."""

import json
from collections.abc import Iterator
from typing import Any

import click

from lemmatizer._commands.gold_options import check_output, gold_file_options, no_pos_option, read_all
from lemmatizer._commands.options import FILE
from lemmatizer._commands.report import literal
from lemmatizer._commands.rule_options import rule_options
from lemmatizer._streams.delimited import Integer
from lemmatizer._streams.destinations import JSON_LINES, check_not_input
from lemmatizer._streams.reading import kind_suffix
from lemmatizer._streams.row_output import row_output
from lemmatizer._streams.writing import text_output
from lemmatizer._workbench.teaching.grading import MAX_MEMORY, MAX_SIZE, TIMEOUT, Grade, grade_all

_LONGEST_CELL = 2000


@click.command("grade")
@click.argument("submissions", nargs=-1, required=True, type=click.Path(exists=True), metavar="SUBMISSION...")
@click.option(
    "--gold", type=FILE, metavar="FILE", multiple=True, required=True, help="Score this. Repeatable."
)
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write a row for each: .csv, .tsv or .xlsx; or .jsonl."
)
@gold_file_options
@no_pos_option
@rule_options
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=TIMEOUT,
    metavar="SECONDS",
    help=f"The time that each has to compile in, and again to be scored in; {TIMEOUT}.",
)
@click.option(
    "--max-size",
    type=click.IntRange(min=1),
    default=MAX_SIZE,
    metavar="MB",
    help=f"What a zip may unpack to; {MAX_SIZE}.",
)
@click.option(
    "--max-memory",
    type=click.IntRange(1, 10**9),
    default=MAX_MEMORY,
    metavar="MB",
    help=f"The memory that each may use; {MAX_MEMORY}.",
)
def grade_command(
    submissions: tuple[str, ...],
    gold: tuple[str, ...],
    output: str | None,
    columns: str | None,
    encoding: str | None,
    no_pos: bool,
    **options: Any,
) -> None:
    """Score what students hand in, and flag copies.

    Grading a grammar folder or a foma script RUNS ITS CODE, with your rights. There is no sandbox.

    A submission is a grammar folder, an archive or a transducer, zipped or not. A folder or zip of them all
    will do. One that cannot be run scores 0, with the reason. Without -o, each gets a line of JSON.

    \b
    Examples:
      lemmatizer grade submissions.zip --gold unseen.csv --no-pos -o grades.xlsx
      lemmatizer grade homework --gold practice.csv
    """
    check_output(output, gold)
    check_not_input(output, submissions, "a submission")
    sets = read_all(gold, columns, encoding)
    is_to_file = output not in (None, "-")

    def grades() -> list[Grade]:
        return grade_all(
            submissions,
            sets,
            ignore=[*gold, *filter(None, [output])],
            progress=_announce if is_to_file else None,
            use_pos=not no_pos,
            **options,
        )

    # The output is opened first, so that a bad name fails before the work is done.
    if not is_to_file or kind_suffix(output or "") in JSON_LINES:
        with text_output(output) as write:
            results = grades()
            write("".join(json.dumps(_as_json(each)) + "\n" for each in results))
    else:
        with row_output(
            output, lambda: not all(cell.isascii() for row in rows for cell in row)
        ) as write_rows:
            results = grades()
            rows = [[*map(_as_cell, row)] for row in _rows(results, list(sets))]
            write_rows(rows)
    if is_to_file:
        failed, flagged = sum(bool(each.error) for each in results), sum(bool(each.flags) for each in results)
        click.echo(f"Wrote {output}: {len(results)} graded, {failed} not run, {flagged} flagged.", err=True)


def _announce(result: Grade) -> None:
    outcome = "not run" if result.error else f"{result.score.accuracy:.2%}"
    click.echo(f"{outcome:>7}  {literal(result.submission)}", err=True)


def _as_json(result: Grade) -> dict[str, object]:
    return {
        "submission": result.submission,
        **result.score.figures(),
        "by_file": {name: score.figures() for name, score in result.scores.items()},
        "warnings": result.warnings,
        "error": result.error,
        **({"flags": result.flags} if result.flags else {}),
        **({"graded": result.graded} if result.graded else {}),
    }


def _rows(results: list[Grade], gold: list[str]) -> Iterator[list[str]]:
    files = gold if len(gold) > 1 else []
    yield ["submission", "accuracy", "correct", "total", *files, "flags", "error", "warnings", "graded"]
    for each in results:
        yield [
            each.submission,
            f"{each.score.accuracy:.4f}",
            *map(Integer, each.score),
            *(Integer(each.scores[file].correct) for file in files),
            "; ".join(each.flags),
            each.error or "",
            "; ".join(each.warnings),
            each.graded,
        ]


def _as_cell(text: str) -> str:
    """A student chooses the names and the messages, and one must not keep the table from being written."""
    return text if isinstance(text, Integer) else literal(text[:_LONGEST_CELL]).plain
