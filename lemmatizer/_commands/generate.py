"""`lemmatizer generate`: morphological generation, from a lemma and tags to word forms."""

import click

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._commands import options
from lemmatizer._commands.lookup_rows import NO_PATH, count_option, write_outputs
from lemmatizer._commands.options import Inputs, Word, write_each
from lemmatizer._commands.rule_options import (
    asks_for_transducer,
    inverse_option,
    refuse_with_transducer,
    rule_options,
)
from lemmatizer.errors import DataError, UsageError


@click.command("generate")
@options.input_options
@options.output_option
@count_option
@options.pos_option
@options.lexicon_option
@options.far_option
@rule_options
@inverse_option
@options.engine_option
def generate_command(
    inputs: Inputs,
    output: str | None,
    n: int | None,
    pos: str | None,
    lexicon: tuple[str, ...],
    far: str | None,
    rule: str | None,
    token_type: str | None,
    inverse: bool,
    engine: str,
) -> None:
    """Print the forms of a lemma with tags, or a bare lemma's paradigms.

    A line holds the lemma and tags, a form, and its cost. Without -n, only standard forms are printed.

    \b
    Examples:
      lemmatizer generate -w fox+N+Pl
      lemmatizer generate -w go --pos VBD
      lemmatizer generate --far english.foma -w fox+N+Pl
    """
    if asks_for_transducer(far, rule, token_type):
        refuse_with_transducer(pos=pos, lexicon=lexicon)
        generator = Transducer(far, rule, engine=engine, token_type=token_type).generator()
        return write_outputs(generator, inverse, inputs, output, n)
    if inverse:
        raise click.UsageError("--inverse goes with --rule")
    lemmatizer = Lemmatizer(far, lexicon=lexicon, engine=engine)

    def rows_for(word: Word) -> list[list[str]]:
        try:
            cells = lemmatizer._cells(word.text, word.pos or pos, n)
        except UsageError as error:
            if word.file is None:
                raise
            raise DataError(error.cause, word.file, word.line) from error
        rows = [[cell, form, f"{cost:.2f}"] for cell, forms in cells.items() for form, cost in forms]
        return rows or [[word.text, NO_PATH]]

    write_each(inputs.written_in(lemmatizer._orthography), output, rows_for)
