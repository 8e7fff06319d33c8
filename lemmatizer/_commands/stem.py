"""`lemmatizer stem`: the Porter stemmer, applied as an FST."""

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._commands.options import Inputs, write_each


@click.command("stem")
@options.input_options
@options.output_option
@options.far_option
@options.engine_option
def stem_command(inputs: Inputs, output: str | None, far: str | None, engine: str) -> None:
    """Print each word's Porter stem, which need not be a word.

    \b
    Examples:
      lemmatizer stem -w ponies -w generalizations
      lemmatizer stem --from text essay.txt
    """
    lemmatizer = Lemmatizer(far, engine=engine)
    write_each(inputs, output, lambda word: [(word.text, lemmatizer.stem(word.text))], echoes=True)
