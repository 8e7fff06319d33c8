"""The options --costs and --set, which override the grammar's named costs."""

from collections.abc import Callable, Collection

import click

from lemmatizer._commands.options import FILE
from lemmatizer._sources.costs import change_costs, parse_settings, read_costs


def cost_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as `costs_file` and `settings`."""
    # Eager, so that --far can tell whether an edited cost file has been given.
    costs = click.option(
        "--costs",
        "costs_file",
        type=FILE,
        metavar="FILE",
        is_eager=True,
        help="New values for some or all costs.",
    )
    settings = click.option(
        "--set", "settings", metavar="NAME=VALUE", multiple=True, help="A new value for one cost. Repeatable."
    )
    return costs(settings(command))


def changed_costs(
    costs_file: str | None, settings: Collection[str], current: dict[str, float]
) -> dict[str, float]:
    """All the costs, with the file's values laid over `current`, and the settings over those."""
    from_file = read_costs(costs_file, current) if costs_file else {}
    return change_costs(current, from_file | parse_settings(settings))
