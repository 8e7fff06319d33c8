"""Options and helpers that the workbench commands share: reading gold files, and loading a lemmatizer."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from lemmatizer import Lemmatizer
from lemmatizer._commands.cost_options import changed_costs
from lemmatizer._commands.options import FILE, check_not_an_option_file, encoding_option
from lemmatizer._streams.destinations import check_not_input
from lemmatizer._workbench.fitting.recompiling import with_costs
from lemmatizer._workbench.scoring.gold import GoldRow, read_gold
from lemmatizer.errors import DataError

no_pos_option = click.option(
    "--no-pos", is_flag=True, help="Give the lemmatizer the words without their tags."
)


def gold_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as `gold`, `columns`, `encoding` and `exact_case`."""
    return click.argument("gold", nargs=-1, required=True, type=FILE)(gold_file_options(command))


def gold_file_options(command: Callable[..., None]) -> Callable[..., None]:
    columns = click.option(
        "--columns", metavar="ROLES", help="What each column holds, such as lemma,word,pos; - skips one."
    )
    exact_case = click.option("--exact-case", is_flag=True, help="Count wrong letter case as an error.")
    return columns(encoding_option(exact_case(command)))


def read_all(gold: Sequence[str], columns: str | None, encoding: str | None) -> dict[str, list[GoldRow]]:
    return {path: read_gold(path, columns=columns, encoding=encoding) for path in dict.fromkeys(gold)}


def check_output(output: str | None, gold: Sequence[str], *unless: str) -> None:
    """Fail early if the output would replace a file that the command reads, or has no folder."""
    if output is None:
        return
    check_not_input(output, gold, "a gold file")
    check_not_an_option_file(output, *unless)
    if not Path(output).parent.is_dir():
        raise DataError("its folder does not exist", output)


def load_lemmatizer(
    far: str | None, costs_file: str | None, settings: Sequence[str], lexicon: Sequence[str] = ()
) -> Lemmatizer:
    """The lemmatizer that --far, --costs, --set and --lexicon describe."""
    lemmatizer = Lemmatizer(far, lexicon=lexicon)
    return with_costs(lemmatizer, changed_costs(costs_file, settings, lemmatizer._grammar.costs))
