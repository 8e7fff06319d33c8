"""`lemmatizer tune`: learns the costs from gold lemmas with a log-linear model, and writes a cost file."""

import random
from collections.abc import Iterator

import click
from rich.console import RenderableType

from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import (
    check_output,
    gold_options,
    load_lemmatizer,
    no_pos_option,
    read_all,
)
from lemmatizer._commands.options import FILE, far_option, lexicon_option
from lemmatizer._commands.report import percent, show, table
from lemmatizer._sources.bounds import read_bounds
from lemmatizer._sources.costs import check_costs_output, parse_settings
from lemmatizer._workbench.fitting.recompiling import with_costs
from lemmatizer._workbench.fitting.tuning import Tuning, tune

_CHANGES_SHOWN = 15
_HIGHEST_RANDOM_COST = 10


@click.command("tune")
@gold_options
@click.option("-o", "--output", type=FILE, required=True, metavar="FILE.toml", help="Write the costs here.")
@no_pos_option
@click.option("--pos-only", is_flag=True, help="Train only with the tags. By default it trains both ways.")
@click.option(
    "--held-out", type=float, default=0.2, metavar="SHARE", help="Keep this share of lemmas for testing; 0.2."
)
@click.option("--keep", metavar="NAME", multiple=True, help="Leave this cost as it is. Repeatable.")
@click.option("--bounds", type=FILE, metavar="FILE", help="Hold costs within `name = [least, most]`.")
@click.option(
    "--weight", "weights", metavar="GOLD=N", multiple=True, help="Count this file N times. Repeatable."
)
@click.option(
    "--hide",
    type=float,
    default=0.0,
    metavar="SHARE",
    help="Also train as if the lexicon lacked the rare words, with this share of their weight.",
)
@click.option("--from-random", is_flag=True, help="Start from costs drawn between 0 and 10.")
@click.option("--seed", type=int, default=0, help="Chooses the held-out lemmas and any random costs.")
@cost_options
@lexicon_option
@far_option
def tune_command(
    gold: tuple[str, ...],
    columns: str | None,
    encoding: str | None,
    exact_case: bool,
    output: str,
    no_pos: bool,
    pos_only: bool,
    held_out: float,
    keep: tuple[str, ...],
    bounds: str | None,
    weights: tuple[str, ...],
    hide: float,
    from_random: bool,
    seed: int,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
) -> None:
    """Learn the costs from words with known lemmas.

    It starts from the archive's costs, or from --costs and --set. Use the result with --costs.

    \b
    Examples:
      lemmatizer tune words.tsv treebank.conllu -o tuned.toml
      lemmatizer tune practice.csv --far english.far --no-pos -o tuned.toml
    """
    if no_pos and pos_only:
        raise click.UsageError("give --no-pos or --pos-only, not both")
    if output == "-":
        raise click.UsageError("the report goes to standard output, so -o needs a file")
    check_output(output, gold, "costs_file")
    check_costs_output(output)
    lemmatizer = load_lemmatizer(far, costs_file, settings, lexicon)
    if from_random:
        draw, free = random.Random(seed), [name for name in lemmatizer._grammar.costs if name not in keep]
        lemmatizer = with_costs(
            lemmatizer, {name: round(draw.uniform(0, _HIGHEST_RANDOM_COST), 2) for name in free}
        )
    tuning = tune(
        lemmatizer,
        read_all(gold, columns, encoding),
        use_pos=False if no_pos else True if pos_only else None,
        exact_case=exact_case,
        held_out=held_out,
        keep=keep,
        bounds=read_bounds(bounds) if bounds else None,
        weights=parse_settings(weights),
        hide=hide,
        seed=seed,
        progress=True,
    )
    tuning.save(output, like=costs_file)
    show(_blocks(tuning, output))


def _blocks(tuning: Tuning, output: str) -> Iterator[RenderableType]:
    start, costs = tuning.start, tuning.costs
    moved = sorted(
        (name for name in costs if costs[name] != start[name]),
        key=lambda name: -abs(costs[name] - start[name]),
    )
    if moved:
        changes = [(name, f"{start[name]:.2f}", f"{costs[name]:.2f}") for name in moved[:_CHANGES_SHOWN]]
        yield table(["largest changes", "before", "after"], changes, " >>")
    trials = [
        (
            trial.gold,
            "with" if trial.with_pos else "without",
            f"{trial.before.total:,} {'held out' if trial.held_out else 'trained on'}",
            percent(trial.before.accuracy),
            percent(trial.after.accuracy),
        )
        for trial in tuning.trials
    ]
    yield table(["gold", "tags", "rows", "before", "after"], trials, "  >>>")
    yield f"Wrote {output}: {len(moved)} of {len(costs)} costs changed."
