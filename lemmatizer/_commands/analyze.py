"""`lemmatizer analyze`: morphological analysis, as the n-best list of each word's readings."""

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._commands.options import Inputs, Word, write_each
from lemmatizer._runtime.lemmatizer import TAG_SETS

NO_PATH = "+?"  # as foma and HFST print it

count_option = click.option("-n", type=click.IntRange(min=1), metavar="N", help="Print the N cheapest.")


@click.command("analyze")
@options.input_options
@options.output_option
@count_option
@click.option("--tags", type=click.Choice(TAG_SETS), default="native", help="How to write the tags.")
@click.option("--probabilities", is_flag=True, help="Add each reading's share of all the word's readings.")
@options.pos_option
@options.case_option
@options.lexicon_option
@options.far_option
@options.engine_option
def analyze_command(
    inputs: Inputs,
    output: str | None,
    n: int | None,
    tags: str,
    probabilities: bool,
    pos: str | None,
    case: str,
    lexicon: tuple[str, ...],
    far: str | None,
    engine: str,
) -> None:
    """Print each word's readings, cheapest first.

    A line holds the word, the reading, its cost, and Known or Guess. A blank line ends each word.

    \b
    Examples:
      lemmatizer analyze -w foxes -n 3
      lemmatizer analyze words.txt --tags ud
    """
    english = Lemmatizer(far, lexicon=lexicon, case=case, engine=engine)

    def rows_for(word: Word) -> list[list[str]]:
        text, tag = word.text, word.pos or pos
        rows = [
            [text, lemma + written, f"{cost:.2f}", "Known" if known else "Guess"]
            for lemma, _, written, cost, known in english._readings(text, n, tag, tags)
        ]
        if probabilities:
            shares = english.probabilities(text, pos=tag, tags=tags).values()
            rows = [[*row, f"{share:.4f}"] for row, share in zip(rows, shares, strict=False)]
        return [*(rows or [[text, NO_PATH]]), []]

    write_each(inputs, output, rows_for, echoes=True)
