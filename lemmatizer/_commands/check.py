"""`lemmatizer check`: spell checking, with ranked corrections."""

from functools import lru_cache

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._commands.options import Inputs, write_each

_CACHE_SIZE = 1 << 15


@click.command("check")
@options.input_options
@options.output_option
@click.option("-n", type=click.IntRange(min=0), default=5, metavar="N", help="Suggest at most N words (5).")
@options.lexicon_option
@options.far_option
@options.engine_option
def check_command(
    inputs: Inputs, output: str | None, n: int, lexicon: tuple[str, ...], far: str | None, engine: str
) -> None:
    """List the misspelt words, with suggestions.

    A line holds a word and its corrections, the likeliest first. The exit status is 1 if any word is listed.

    \b
    Examples:
      lemmatizer check -w tryed -w recieve
      lemmatizer check --from text essay.txt --lexicon jargon.tsv
    """
    lemmatizer = Lemmatizer(far, lexicon=lexicon, engine=engine)

    @lru_cache(_CACHE_SIZE)
    def rows_for(word: str) -> list[tuple[str, str]]:
        return [] if lemmatizer.check(word) else [(word, ", ".join(lemmatizer.suggest(word, n)))]

    if write_each(inputs, output, lambda word: rows_for(word.text)):
        click.get_current_context().exit(1)
