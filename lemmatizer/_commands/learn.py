"""`lemmatizer learn`: fills the blank grammar from a treebank or a table."""

import click

from lemmatizer import learn_grammar
from lemmatizer._commands.grammar_steps import compile_command_line, step_reporter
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
    rows = learn_grammar(tables, output, columns=columns, encoding=encoding, progress=step_reporter())
    if rows:
        click.echo("Held-out accuracy, case ignored:\nwords\tcount\twith tag\twithout tag")
    else:
        click.echo("There are too few words to hold any out, so there is no accuracy to give.")
    for words, with_tag, without_tag in rows:
        shares = (f"{score.accuracy:.1%}" if score else "-" for score in (with_tag, without_tag))
        click.echo("\t".join([words, str(without_tag.total), *shares]))
    click.echo(f"Next: {compile_command_line(output)}")
