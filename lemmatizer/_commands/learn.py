"""`lemmatizer learn`: fills the blank grammar from a treebank or a table."""

import shlex
import time
from pathlib import Path

import click

from lemmatizer import learn_grammar
from lemmatizer._commands.options import FILE


@click.command("learn")
@click.argument("tables", type=FILE, nargs=-1, required=True, metavar="TABLE...")
@click.option(
    "-o", "--output", type=FILE, required=True, metavar="FOLDER", help="Where to write the grammar."
)
@click.option("--columns", metavar="LIST", help="What a table's columns hold, such as lemma,word,pos.")
@click.option("--encoding", metavar="NAME", help="The tables' encoding. By default it is detected.")
def learn_command(tables: tuple[str, ...], output: str, columns: str | None, encoding: str | None) -> None:
    """Learn a grammar from words with their lemmas.

    A TABLE is a UD treebank, a UniMorph table, or rows of form and lemma, with or without tags.
    The result is a folder to read, correct and compile. It overwrites nothing.

    \b
    Examples:
      lemmatizer learn train.conllu -o finnish
      lemmatizer learn lemmas.tsv --columns lemma,word -o welsh
    """
    started = time.monotonic()

    def report(step: str) -> None:
        click.echo(f"[{time.monotonic() - started:3.0f} s] {step}", err=True)

    rows = learn_grammar(tables, output, columns=columns, encoding=encoding, progress=report)
    if rows:
        click.echo("Held-out accuracy, case ignored:\nwords\tcount\twith tag\twithout tag")
    else:
        click.echo("There are too few words to hold any out, so there is no accuracy to give.")
    for words, *scores in rows:
        shares = (f"{score.accuracy:.1%}" if score else "-" for score in scores)
        click.echo("\t".join([words, str(scores[-1].total), *shares]))
    archive = Path(output) / f"{Path(output).resolve().name}.far"
    click.echo(f"Next: {shlex.join(['lemmatizer', 'compile', '--grammar', output, '-o', str(archive)])}")
