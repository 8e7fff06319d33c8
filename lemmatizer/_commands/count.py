"""`lemmatizer count`: a lemma frequency list."""

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands import options
from lemmatizer._formats.jobs.counting import write_counts
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer


@click.command("count")
@options.input_options
@click.option("--count-column", metavar="NAME|N", help="The column of counts to add up; 0 for none.")
@options.output_option
@click.option("--by-pos", is_flag=True, help="A row for each part of speech of a lemma.")
@click.option(
    "--min-count",
    type=click.IntRange(min=0),
    default=1,
    metavar="N",
    help="Leave out lemmas rarer than this.",
)
@options.pos_option
@options.context_option
@options.case_option
@options.lexicon_option
@options.far_option
@options.engine_option
def count_command(
    inputs: options.Inputs,
    count_column: str | None,
    output: str | None,
    by_pos: bool,
    min_count: int,
    pos: str | None,
    context: bool,
    case: str,
    lexicon: tuple[str, ...],
    far: str | None,
    engine: str,
) -> None:
    """Count the lemmas of texts, the commonest first.

    Reads plain text, .docx, .epub and PDF files, folders of them, CoNLL-U, a column of sentences, or a list
    of words with counts, which it adds up. A row holds a lemma, its count, the number of files that have it,
    and its forms. Punctuation and numbers are left out.

    \b
    Examples:
      lemmatizer count books -o counts.xlsx
      lemmatizer count survey.csv --column answer --by-pos --min-count 5
    """
    reader = BatchLemmatizer.of(
        Lemmatizer(far, lexicon=lexicon, case=case, engine=engine), pos, context=context
    )
    write_counts(inputs, output or "-", reader, by_pos=by_pos, min_count=min_count, count_column=count_column)
