"""`lemmatizer forms`: the whole family of each word, as rows or as another tool's dictionary."""

from dataclasses import replace

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._formats.jobs.form_lists import FORM_OUTPUTS, write_families


@click.command("forms")
@options.input_options
@click.option("--all", "is_all", is_flag=True, help="Take every word of the lexicon.")
@options.output_option
@click.option(
    "--to",
    type=click.Choice(FORM_OUTPUTS),
    default="rows",
    help="A row for each form (the default), AntConc's lemma list, or a stemmer-override dictionary.",
)
@options.tags_option
@options.pos_option
@options.lexicon_option
@options.far_option
@options.engine_option
def forms_command(
    inputs: options.Inputs,
    is_all: bool,
    output: str | None,
    to: str,
    tags: str,
    pos: str | None,
    lexicon: tuple[str, ...],
    far: str | None,
    engine: str,
) -> None:
    """List all the forms of each word, inflected or not.

    A row holds the word, a lemma, a tag and a form, and then `guessed` if the lexicon lacks the word.

    \b
    Examples:
      lemmatizer forms -w mice -w running
      lemmatizer forms words.txt --to antconc -o lemma_list.txt
      lemmatizer forms --all --to solr -o stemdict.txt
    """
    if is_all and inputs.files == ("-",):  # the default
        inputs = replace(inputs, files=())
    lemmatizer = Lemmatizer(far, lexicon=lexicon, engine=engine)
    write_families(inputs, output, lemmatizer, is_all=is_all, to=to, pos=pos, tags=tags)
