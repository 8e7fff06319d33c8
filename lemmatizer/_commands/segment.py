"""`lemmatizer segment`: morphological segmentation, from a word to its morphemes."""

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._commands.lookup_rows import NO_PATH, count_option
from lemmatizer._commands.options import Inputs, Word, write_each


@click.command("segment")
@options.input_options
@options.output_option
@count_option
@click.option("--strict", is_flag=True, help="Make no guesses: print +? for a word that English lacks.")
@options.pos_option
@options.lexicon_option
@options.far_option
@options.engine_option
def segment_command(
    inputs: Inputs,
    output: str | None,
    n: int | None,
    strict: bool,
    pos: str | None,
    lexicon: tuple[str, ...],
    far: str | None,
    engine: str,
) -> None:
    """Split each word into its morphemes.

    A line holds the word, its morphemes, and the lexical form that `generate` takes. N is at most 1,000.

    \b
    Examples:
      lemmatizer segment -w impossibilities
      lemmatizer segment --strict -w resourcefully -w resourcely
    """
    lemmatizer = Lemmatizer(far, lexicon=lexicon, engine=engine)

    def rows_for(word: Word) -> list[list[str]]:
        found = lemmatizer.segment(word.text, n or 1, pos=word.pos or pos, strict=strict)
        return [[word.text, str(each), each.lexical] for each in found] or [[word.text, NO_PATH]]

    write_each(inputs, output, rows_for, echoes=True)
