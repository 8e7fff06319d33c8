"""`lemmatizer init`: copies the built-in grammar, an exercise or the blank grammar into a folder."""

import click

from lemmatizer._commands.grammar_steps import compile_command_line
from lemmatizer._commands.options import FILE
from lemmatizer._workbench.teaching.folders import LANGUAGES, init


@click.command("init")
@click.argument("folder", type=FILE, metavar="DIR")
@click.option("--exercise", is_flag=True, help="Write a small grammar with tasks, for a course.")
@click.option("--blank", is_flag=True, help="Write a grammar for a language of your own, driven by tables.")
@click.option(
    "--language",
    type=click.Choice(LANGUAGES),
    default="english",
    help="Of the exercise: English verbs, the default, or Turkish nouns.",
)
def init_command(folder: str, exercise: bool, blank: bool, language: str) -> None:
    """Write an editable copy of the grammar, data and costs.

    It overwrites nothing.

    \b
    Examples:
      lemmatizer init my-english
      lemmatizer init --blank german
      lemmatizer init --exercise homework
      lemmatizer init --exercise --language turkish harmony
    """
    files = init(folder, exercise=exercise, language=language, blank=blank)
    command = compile_command_line(folder, None if blank else language)
    click.echo(f"Wrote {len(files)} files. Next: {command}", err=True)
