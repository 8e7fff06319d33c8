"""The options that commands share, and the loop of a batch command.

@click.command()
@input_options
@output_option
@far_option
def stem(inputs: Inputs, output: str | None, far: str | None) -> None:
    english = Lemmatizer(far)
    write_each(inputs, output, lambda word: [f"{word.text}\\t{english.stem(word.text)}"])
"""

import dataclasses
import functools
from collections.abc import Callable, Iterable

import click

from lemmatizer._archive.pos import parse_pos
from lemmatizer._formats.batch import FORMATS, ReadOptions, Word
from lemmatizer._formats.inputs import Inputs
from lemmatizer._streams.writing import text_output
from lemmatizer.errors import UsageError

__all__ = [
    "FILE",
    "Inputs",
    "Word",
    "case_option",
    "encoding_option",
    "engine_option",
    "far_option",
    "input_options",
    "lexicon_option",
    "output_option",
    "pos_option",
    "write_each",
]

_WORDS_A_WRITE = 200

# For shell completion only: whoever opens the file reports what is wrong with it.
FILE = click.Path(readable=False, allow_dash=True)


def _checked_pos(ctx: click.Context, param: click.Parameter, pos: str | None) -> str | None:
    if pos and not ctx.resilient_parsing:
        parse_pos(pos)
    return pos or None


far_option = click.option("--far", type=FILE, metavar="FILE", help="Use this archive, not the built-in one.")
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
pos_option = click.option(
    "--pos",
    metavar="TAG",
    callback=_checked_pos,
    help="Part of speech of words that come with none: UD (NOUN), Penn (NNS) or WordNet (n).",
)
output_option = click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write here, whole or not at all."
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The input's encoding, if not UTF-8, UTF-16 or Windows-1252."
)

_INPUT_OPTIONS = (
    click.argument("files", nargs=-1, type=FILE, metavar="[FILE]..."),
    click.option("-w", "--word", "words", metavar="WORD", multiple=True, help="Take this word. Repeatable."),
    click.option(
        "--from", "format", type=click.Choice(FORMATS), help="Input format. Only text is never detected."
    ),
    click.option("--column", metavar="NAME|N", help="The column of words in a table, counted from 1."),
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
        given = {field.name: others.pop(field.name) for field in dataclasses.fields(ReadOptions)}
        options = ReadOptions(**given)  # type: ignore[arg-type]
        command(inputs=Inputs(files or (() if words else ("-",)), [*map(_as_text, words)], options), **others)

    decorated: Callable[..., None] = with_inputs
    for option in reversed(_INPUT_OPTIONS):
        decorated = option(decorated)
    return decorated


def _as_text(argument: str) -> str:
    """Python leaves undecoded the bytes that the locale does not know."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise UsageError(f"the word {argument!a} is not UTF-8") from None


def write_each(inputs: Inputs, output: str | None, lines_for: Callable[[Word], Iterable[str]]) -> int:
    """Write the lines, given without endings, for each word as it arrives. Returns how many there were."""
    count = 0
    with inputs.progress("Working", output) as bar, text_output(output) as write:
        for words in inputs.word_blocks(bar.advance):
            for start in range(0, len(words), _WORDS_A_WRITE):
                lines = [line for word in words[start : start + _WORDS_A_WRITE] for line in lines_for(word)]
                write("\n".join([*lines, ""]))
                count += len(lines)
                bar.advance(0)
    return count
