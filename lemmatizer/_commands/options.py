"""The options that commands share, and `write_each`, the loop of a command that works word by word.

Such a command looks like this:

@click.command()
@input_options
@output_option
@far_option
def stem(inputs: Inputs, output: str | None, far: str | None) -> None:
    lemmatizer = Lemmatizer(far)
    write_each(inputs, output, lambda word: [(word.text, lemmatizer.stem(word.text))])
"""

import dataclasses
import functools
from collections.abc import Callable
from pathlib import Path

import click

from lemmatizer._archive.pos import parse_pos
from lemmatizer._commands.failures import BAD_DATA
from lemmatizer._formats.batch import FORMATS, ReadOptions, Word
from lemmatizer._formats.jobs.inputs import Inputs
from lemmatizer._formats.jobs.word_rows import write_each
from lemmatizer._runtime.lemmatizer import TAG_SETS
from lemmatizer._streams.destinations import check_not_input
from lemmatizer.errors import UsageError

__all__ = [
    "FILE",
    "Inputs",
    "Word",
    "case_option",
    "check_not_an_option_file",
    "context_option",
    "encoding_option",
    "engine_option",
    "far_option",
    "input_options",
    "lexicon_option",
    "output_option",
    "pos_option",
    "tags_option",
    "write_each",
]

_READ_OPTIONS = ("lexicon", "far", "against", "costs_file")

# For shell completion only: whoever opens the file reports what is wrong with it.
FILE = click.Path(readable=False, allow_dash=True)


def _checked_pos(ctx: click.Context, param: click.Parameter, pos: str | None) -> str | None:
    if pos and not ctx.resilient_parsing:
        parse_pos(pos)
    return pos or None


def _noted_far(ctx: click.Context, param: click.Parameter, far: str | None) -> str | None:
    is_near_grammar = any((folder / "grammars").is_dir() for folder in (Path(), Path(far or ".").parent))
    if is_near_grammar and not ctx.resilient_parsing and not ctx.params.get("grammar"):
        from lemmatizer._commands.folder_notes import note_archive

        note_archive(far, ctx.params.get("costs_file"))
    return far


far_option = click.option(
    "--far", type=FILE, metavar="FILE", callback=_noted_far, help="Use this archive, not the built-in one."
)
engine_option = click.option(
    "--engine",
    type=click.Choice(["auto", "openfst"]),
    default="auto",
    help="openfst: search with Pynini, the slow reference.",
)
lexicon_option = click.option(
    "--lexicon", type=FILE, metavar="FILE", multiple=True, help="Add or override words. Repeatable."
)
case_option = click.option(
    "--case",
    type=click.Choice(["auto", "lower", "keep"]),
    default="auto",
    help="Letter case of lemmas. auto: lower, but for names and acronyms.",
)
context_option = click.option(
    "--context/--no-context",
    default=True,
    help="Read the untagged words of text and CoNLL-U in their sentences (the default), or each alone.",
)
pos_option = click.option(
    "--pos",
    metavar="TAG",
    callback=_checked_pos,
    help="Part of speech of words that come with none: NOUN, NNS, n, NN2, adjective and the like.",
)
tags_option = click.option(
    "--tags", type=click.Choice(TAG_SETS), default="native", help="How to write the tags."
)
output_option = click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="FILE",
    help="Write here, whole or not at all: text, or .csv, .tsv, .xlsx or .gz by name. "
    "FOLDER/ gets a file for each input.",
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The input's encoding, if not UTF-8, UTF-16 or Windows-1252."
)

_INPUT_OPTIONS = (
    click.argument("files", nargs=-1, type=FILE, metavar="[FILE]..."),
    click.option("-w", "--word", "words", metavar="WORD", multiple=True, help="Take this word. Repeatable."),
    click.option("--from", "format", type=click.Choice(FORMATS), help="Input format, if it is not detected."),
    click.option(
        "--column",
        metavar="NAME|N",
        help="The column (from 1) or JSON field of words; with --from text, of text.",
    ),
    click.option("--pos-column", metavar="NAME|N", help="The column of tags; 0 for none."),
    click.option("--delimiter", metavar="CHAR", help="What separates a table's cells, or 'tab'."),
    click.option("--header/--no-header", default=None, help="Whether the first row names the columns."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    encoding_option,
)


def input_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add FILE..., -w and the options that describe a file. The command gets them all as `inputs`."""

    @functools.wraps(command)
    def with_inputs(files: tuple[str, ...], words: tuple[str, ...], **others: object) -> None:
        check_not_an_option_file(click.get_current_context().params.get("output"))
        names = [field.name for field in dataclasses.fields(ReadOptions) if field.name in others]
        given = {name: others.pop(name) for name in names}
        options = ReadOptions(**given)  # type: ignore[arg-type]
        inputs = Inputs(files or (() if words else ("-",)), [*map(_as_text, words)], options)
        command(inputs=inputs, **others)
        if inputs.unread:
            click.get_current_context().exit(BAD_DATA)

    decorated: Callable[..., None] = with_inputs
    for option in reversed(_INPUT_OPTIONS):
        decorated = option(decorated)
    return decorated


def _as_text(argument: str) -> str:
    """Decode an argument as UTF-8. Python leaves undecoded the bytes that the locale does not know."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise UsageError(f"the word {argument!a} is not UTF-8") from None


def check_not_an_option_file(output: str | None, *unless: str) -> None:
    """Refuse an output that is also the lexicon, the archive or another file that an option reads."""
    context = click.get_current_context()
    for option in context.command.params:
        if option.name in _READ_OPTIONS and option.name not in unless:
            value = context.params[option.name] or ()
            paths = [value] if isinstance(value, str) else value
            check_not_input(output, paths, f"the file of {option.opts[-1]}")
