"""`lemmatizer init`: copies the built-in grammar or an exercise into a folder."""

import shlex
from pathlib import Path

import click

from lemmatizer._commands.options import FILE
from lemmatizer._workbench.teaching.folders import LANGUAGES, init


@click.command("init")
@click.argument("folder", type=FILE, metavar="DIR")
@click.option("--exercise", is_flag=True, help="Write a small grammar with tasks, for a course.")
@click.option(
    "--language",
    type=click.Choice(LANGUAGES),
    default="english",
    help="Of the exercise: English verbs, the default, or Turkish nouns.",
)
def init_command(folder: str, exercise: bool, language: str) -> None:
    """Write an editable copy of the grammar, data and costs.

    It overwrites nothing.

    \b
    Examples:
      lemmatizer init my-english
      lemmatizer init --exercise homework
      lemmatizer init --exercise --language turkish harmony
    """
    files = init(folder, exercise=exercise, language=language)
    output = [] if language == "english" else ["-o", str(Path(folder) / f"{language}.far")]
    command = shlex.join(["lemmatizer", "compile", "--grammar", folder, *output])
    click.echo(f"Wrote {len(files)} files. Next: {command}", err=True)
