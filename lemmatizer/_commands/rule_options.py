"""The options --rule and --token-type, which apply one FST of any archive in place of the lemmatizer."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import click

from lemmatizer._archive import Archive, names
from lemmatizer._archive.far import is_far
from lemmatizer._runtime.token_types import TOKEN_TYPES
from lemmatizer.errors import UsageError

rule_option = click.option("--rule", metavar="NAME", help="Use this FST of the archive, whoever built it.")
token_type_option = click.option(
    "--token-type", type=click.Choice(TOKEN_TYPES), help="What the FST's labels are, if that is unclear."
)
inverse_option = click.option("--inverse", is_flag=True, help="Apply the FST in the other direction.")


def rule_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as `rule` and `token_type`."""
    return rule_option(token_type_option(command))


def asks_for_transducer(far: str | None, rule: str | None, token_type: str | None) -> bool:
    """A file with one FST needs no --rule, nor does one of another toolkit's."""
    if rule is not None or (far is not None and _needs_no_rule(Path(far))):
        return True
    if token_type:
        raise UsageError("--token-type goes with --rule")
    return False


def refuse_with_transducer(**given: object) -> None:
    """Refuses those of the lemmatizer's options that were given, by their names."""
    if options := [f"--{name}" for name, value in given.items() if value]:
        raise UsageError(f"a transducer is applied as it is, and takes no {' or '.join(options)}")


def _needs_no_rule(path: Path) -> bool:
    if path.is_file():  # a pipe can be read only once
        with suppress(OSError), path.open("rb") as file:
            if not is_far(memoryview(file.read(4))):
                return True
            archive = Archive(path)
            return archive.is_foreign and (len(archive.names) == 1 or names.MAIN in archive.names)
    return False
