"""`lemmatizer lemmatize`: writes its input back with each word's lemma, from the FST's shortest path."""

import warnings

import click

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._commands import options
from lemmatizer._commands.rule_options import asks_for_transducer, rule_options
from lemmatizer._formats.jobs.files import batch_function
from lemmatizer._formats.jobs.outputs import OUTPUT_FORMS, write_lemmas
from lemmatizer.errors import UsageError


@click.command("lemmatize")
@options.input_options
@options.pos_option
@options.output_option
@click.option(
    "--to",
    type=click.Choice(OUTPUT_FORMS),
    default="rows",
    help="rows: the input with its lemmas (the default). lemmas: those alone, a line for each input line.",
)
@click.option(
    "--filename/--no-filename",
    default=None,
    help="End each row with the name of its file. The default with several files or a folder.",
)
@options.context_option
@options.case_option
@options.lexicon_option
@options.far_option
@rule_options
@options.engine_option
def lemmatize_command(
    inputs: options.Inputs,
    pos: str | None,
    output: str | None,
    to: str,
    filename: bool | None,
    context: bool,
    case: str,
    lexicon: tuple[str, ...],
    far: str | None,
    rule: str | None,
    token_type: str | None,
    engine: str,
) -> None:
    """Give each word its dictionary form.

    Reads word lists (a word, or a word, a tab and a tag, on each line), CSV, TSV and .xlsx tables,
    JSON Lines, CoNLL-U, word/TAG text, subtitles, Hunspell dictionaries, Anki exports, running text
    (plain, .docx, .epub or PDF), and folders of them.
    Words in running text, and untagged words in CoNLL-U, are read in their sentences.
    With no FILE and no -w, reads standard input.

    \b
    Examples:
      lemmatizer lemmatize -w geese -w saw
      lemmatizer lemmatize survey.csv --column answer -o lemmas.csv
      lemmatizer lemmatize novel.txt --from text --to lemmas
      lemmatizer lemmatize books -o lemmatized/
      lemmatizer lemmatize survey.xlsx --column comment --from text -o lemmas.xlsx
    """
    lemmatizer = None
    if not asks_for_transducer(far, rule, token_type):
        lemmatizer = Lemmatizer(far, lexicon=lexicon, case=case, engine=engine)
        lemmas_of = batch_function(lemmatizer)
    elif pos or lexicon or case != "auto":
        raise UsageError("--rule applies a transducer as it is, and takes no --pos, --lexicon or --case")
    else:
        transducer = Transducer(far, rule, engine=engine, token_type=token_type)
        if rule is None and transducer._is_generator:
            note = "it reads tags, as a generator does; use `analyze`, or `convert --inverse` first"
            warnings.warn(f"{far}: {note}", stacklevel=1)
        lemmas_of = batch_function(transducer)
        inputs = inputs.of_any_strings()
    write_lemmas(inputs, output, lemmas_of, pos, to, lemmatizer, context=context, filename=filename)
