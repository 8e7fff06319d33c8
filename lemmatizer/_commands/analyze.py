"""`lemmatizer analyze`: morphological analysis, as the n-best list of each word's readings."""

import click

from lemmatizer import Analysis, Lemmatizer, Transducer
from lemmatizer._commands import options
from lemmatizer._commands.lookup_rows import NO_PATH, count_option, write_outputs
from lemmatizer._commands.options import Inputs, Word, write_each
from lemmatizer._commands.rule_options import (
    asks_for_transducer,
    inverse_option,
    refuse_with_transducer,
    rule_options,
)
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer
from lemmatizer._formats.jobs.word_rows import WordInContext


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
@rule_options
@inverse_option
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
    rule: str | None,
    token_type: str | None,
    inverse: bool,
    engine: str,
) -> None:
    """Print each word's readings, with their costs.

    A line holds the word, the reading, its cost, and Known or Guess. A blank line ends each word.
    The cheapest reading comes first; in running text, the one that the sentence chooses. Costs
    and probabilities are those of the word alone.

    \b
    Examples:
      lemmatizer analyze -w foxes -n 3
      lemmatizer analyze words.txt --tags ud
      lemmatizer analyze --far english.foma -w foxes
    """
    if asks_for_transducer(far, rule, token_type):
        refuse_with_transducer(
            tags=tags != "native", probabilities=probabilities, pos=pos, case=case != "auto", lexicon=lexicon
        )
        analyzer = Transducer(far, rule, engine=engine, token_type=token_type).analyzer()
        return write_outputs(analyzer, inverse, inputs, output, n, ends_with_blank_row=True)
    if inverse:
        raise click.UsageError("--inverse goes with --rule, or with another tool's transducer")
    lemmatizer = Lemmatizer(far, lexicon=lexicon, case=case, engine=engine)

    def rows_for(word: Word) -> list[list[str]]:
        text, tag = word.text, word.pos or pos
        readings = lemmatizer._readings(
            text, n, tag, tags, word.choice if isinstance(word, WordInContext) else None
        )
        rows = [
            [text, lemma + written, f"{cost:.2f}", "Known" if known else "Guess"]
            for lemma, _, written, cost, known in readings
        ]
        if probabilities:
            shares = lemmatizer.probabilities(text, pos=tag, tags=tags)
            rows = [
                [*row, f"{shares[Analysis(*each)]:.4f}"] for row, each in zip(rows, readings, strict=True)
            ]
        return [*(rows or [[text, NO_PATH]]), []]

    in_batches = BatchLemmatizer.of(lemmatizer, pos, context=context)
    write_each(inputs.written_in(in_batches.orthography), output, rows_for, echoes=True, context=in_batches)
