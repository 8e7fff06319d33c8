"""`lemmatizer grade`: scores students' submissions against gold files, and prints JSON lines."""

import json

import click

from lemmatizer._commands.gold_options import gold_file_options, no_pos_option, read_all
from lemmatizer._commands.options import FILE
from lemmatizer._commands.rule_options import rule_options
from lemmatizer._streams.writing import text_output
from lemmatizer._workbench.teaching.grading import SECONDS_TO_COMPILE, grade


@click.command("grade")
@click.argument("submissions", nargs=-1, required=True, type=click.Path(exists=True), metavar="SUBMISSION...")
@click.option(
    "--gold", type=FILE, metavar="FILE", multiple=True, required=True, help="Score this. Repeatable."
)
@gold_file_options
@no_pos_option
@rule_options
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=SECONDS_TO_COMPILE,
    metavar="SECONDS",
    help=f"The time that a folder has to compile in; {SECONDS_TO_COMPILE}.",
)
def grade_command(
    submissions: tuple[str, ...],
    gold: tuple[str, ...],
    columns: str | None,
    encoding: str | None,
    exact_case: bool,
    no_pos: bool,
    rule: str | None,
    token_type: str | None,
    timeout: float,
) -> None:
    """Score grammar folders or archives, and print a line of JSON for each.

    One that cannot be run scores 0, and its line says why. A folder's Python is run, with your rights.

    \b
    Example:
      lemmatizer grade submissions/* --gold unseen.csv --no-pos
    """
    sets = read_all(gold, columns, encoding)
    for submission in submissions:
        result = grade(
            submission,
            sets,
            use_pos=not no_pos,
            exact_case=exact_case,
            rule=rule,
            token_type=token_type,
            timeout=timeout,
        )
        report = {
            "submission": submission,
            **result.score.figures(),
            "by_file": {name: score.figures() for name, score in result.scores.items()},
            "warnings": result.warnings,
            "error": result.error,
        }
        with text_output(None) as write:
            write(json.dumps(report) + "\n")
