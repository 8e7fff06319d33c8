import shlex

import click

from lemmatizer._commands.options import FILE
from lemmatizer._workbench.folders import init


@click.command("init")
@click.argument("folder", type=FILE, metavar="DIR")
@click.option("--exercise", is_flag=True, help="Write a small grammar of verbs, with all its costs at zero.")
def init_command(folder: str, exercise: bool) -> None:
    """Write an editable copy of the grammar, data and costs.

    It overwrites nothing.

    \b
    Examples:
      lemmatizer init my-english
      lemmatizer init --exercise homework
    """
    files = init(folder, exercise=exercise)
    click.echo(
        f"Wrote {len(files)} files. Next: lemmatizer compile --grammar {shlex.quote(folder)}", err=True
    )
