"""`lemmatizer sweep`: grid search over one cost, with the accuracy at each value."""

import click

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
from lemmatizer._workbench.fitting.sweeping import plot_format, sweep

_MOST_VALUES = 1000


def _parse_values(ctx: click.Context, param: click.Parameter, text: str | None) -> list[float] | None:
    if text is None:
        return None
    try:
        if ":" not in text:
            return [float(value) for value in text.split(",")]
        start, stop, step = map(float, text.split(":"))
        if step > 0 and 0 <= (steps := round((stop - start) / step, 6)) <= _MOST_VALUES:
            return [round(start + at * step, 6) for at in range(int(steps) + 1)]
    except ValueError:
        pass
    raise click.BadParameter(f"write a list, 0,1,5, or a rising FROM:TO:STEP of at most {_MOST_VALUES} steps")


@click.command("sweep")
@click.argument("name")
@gold_options
@no_pos_option
@click.option("--values", metavar="LIST", callback=_parse_values, help="Try these: 0,1,5 or FROM:TO:STEP.")
@click.option("--plot", type=FILE, metavar="FILE", help="Also draw the curve, as .png or .svg.")
@cost_options
@lexicon_option
@far_option
def sweep_command(
    name: str,
    gold: tuple[str, ...],
    columns: str | None,
    encoding: str | None,
    exact_case: bool,
    no_pos: bool,
    values: list[float] | None,
    plot: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
) -> None:
    """Show accuracy against the value of the cost NAME.

    \b
    Examples:
      lemmatizer sweep skip_doubling gold.tsv --plot doubling.png
      lemmatizer sweep frequency gold.tsv --values 0:2:0.25 --no-pos
    """
    if plot:
        plot_format(plot)
        check_output(plot, gold)
    lemmatizer = load_lemmatizer(far, costs_file, settings, lexicon)
    rows = [row for file in read_all(gold, columns, encoding).values() for row in file]
    result = sweep(lemmatizer, name, rows, values, use_pos=not no_pos, exact_case=exact_case, progress=True)
    now = result.scores[result.current].correct
    lines = []
    for value, score in result.scores.items():
        notes = [note for note, at in (("now", result.current), ("best", result.best)) if at == value]
        change = f"{score.correct - now:+,}" if score.correct != now else "0"
        lines.append((f"{value:g}", percent(score.accuracy), change, ", ".join(notes)))
    show([table([name, "accuracy", "rows gained", ""], lines, ">>>")])
    if plot:
        result.plot(plot)
