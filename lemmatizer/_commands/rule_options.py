"""The options --rule and --token-type, which apply one FST of any archive in place of the lemmatizer."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import click

from lemmatizer._archive.far import is_fst
from lemmatizer._runtime.token_types import TOKEN_TYPES
from lemmatizer.errors import UsageError


def rule_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as `rule` and `token_type`."""
    rule = click.option(
        "--rule", metavar="NAME", help="Apply this transducer of the archive, whoever built it."
    )
    token_type = click.option(
        "--token-type",
        type=click.Choice(TOKEN_TYPES),
        help="What the labels of --rule are, if that is unclear.",
    )
    return rule(token_type(command))


def asks_for_transducer(far: str | None, rule: str | None, token_type: str | None) -> bool:
    """A file with one FST needs no --rule."""
    if rule is not None or (far is not None and _holds_one_fst(Path(far))):
        return True
    if token_type:
        raise UsageError("--token-type goes with --rule")
    return False


def _holds_one_fst(path: Path) -> bool:
    if path.is_file():  # a pipe can be read only once
        with suppress(OSError), path.open("rb") as file:
            return is_fst(file.read(4))
    return False
