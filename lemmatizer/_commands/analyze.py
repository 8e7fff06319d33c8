"""`lemmatizer analyze`: morphological analysis, as the n-best list of each word's readings."""

import click

from lemmatizer import Analysis, Lemmatizer
from lemmatizer._commands import options
from lemmatizer._commands.options import Inputs, Word, write_each
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer
from lemmatizer._formats.jobs.word_rows import NO_PATH, WordInContext

__all__ = ["NO_PATH", "analyze_command", "count_option"]

count_option = click.option("-n", type=click.IntRange(min=1), metavar="N", help="Print the N cheapest.")


@click.command("analyze")
@options.input_options
@options.output_option
@count_option
@options.tags_option
@click.option("--probabilities", is_flag=True, help="Add each reading's share of all the word's readings.")
@options.pos_option
@options.context_option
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
    context: bool,
    case: str,
    lexicon: tuple[str, ...],
    far: str | None,
    engine: str,
) -> None:
    """Print each word's readings, cheapest first.

    A line holds the word, the reading, its cost, and Known or Guess. A blank line ends each word.
    In running text, the reading that the sentence chooses comes first.

    \b
    Examples:
      lemmatizer analyze -w foxes -n 3
      lemmatizer analyze words.txt --tags ud
    """
    english = Lemmatizer(far, lexicon=lexicon, case=case, engine=engine)

    def rows_for(word: Word) -> list[list[str]]:
        text, tag = word.text, word.pos or pos
        readings = english._readings(
            text, n, tag, tags, word.choice if isinstance(word, WordInContext) else None
        )
        rows = [
            [text, lemma + written, f"{cost:.2f}", "Known" if known else "Guess"]
            for lemma, _, written, cost, known in readings
        ]
        if probabilities:
            shares = english.probabilities(text, pos=tag, tags=tags)
            rows = [
                [*row, f"{shares[Analysis(*each)]:.4f}"] for row, each in zip(rows, readings, strict=True)
            ]
        return [*(rows or [[text, NO_PATH]]), []]

    write_each(
        inputs, output, rows_for, echoes=True, context=BatchLemmatizer.of(english, pos, context=context)
    )
