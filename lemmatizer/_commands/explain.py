from collections.abc import Iterator

import click
from rich.console import RenderableType

from lemmatizer._archive.casing import fold
from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import repriced
from lemmatizer._commands.options import _as_text, far_option, pos_option
from lemmatizer._commands.report import Cell, plain, show, table
from lemmatizer._streams.textfile import clean
from lemmatizer._workbench.explanation import Explanation, Payment, Reading, explain

_REMEDIES_SHOWN = 8


@click.command("explain")
@click.argument("word")
@click.option("-n", type=click.IntRange(min=1), default=3, metavar="N", help="Show N readings, not 3.")
@click.option("--want", metavar="LEMMA", help="Say how far this lemma lost, and what would change that.")
@pos_option
@cost_options
@far_option
def explain_command(
    word: str,
    n: int,
    want: str | None,
    pos: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    far: str | None,
) -> None:
    """Show a word's best readings side by side, with the rules and costs of each.

    \b
    Examples:
      lemmatizer explain travelled
      lemmatizer explain saw --want saw --set irregular=0.5
    """
    word = clean(_as_text(word))
    explanation = explain(repriced(far, costs_file, settings), word, n, pos=pos, want=want)
    show(_blocks(explanation, word, want))


def _blocks(explanation: Explanation, word: str, want: str | None) -> Iterator[RenderableType]:
    if not explanation.readings:
        yield f"{word} has no reading, so it is its own lemma."
        return
    yield f"{word} → {explanation.lemma}"
    columns = {str(rank): reading for rank, reading in enumerate(explanation.readings, 1)}
    if (wanted := explanation.wanted) is not None:
        rank = next((rank for rank, reading in columns.items() if reading == wanted), "")
        columns = {f"{key} (wanted)" if key == rank else key: reading for key, reading in columns.items()}
        columns |= {} if rank else {"wanted": wanted}
    # A narrow table is easier to read than a folded one.
    headings = list(columns)
    for start in range(0, len(headings), 4):
        part = headings[start : start + 4]
        yield table(["", *part], _rows([columns[heading] for heading in part]))
    if want is not None:
        yield from _verdict(explanation, want)


def _rows(readings: list[Reading]) -> Iterator[list[Cell]]:
    yield ["lexical", *(plain(reading.lexical, "bold") for reading in readings)]
    yield ["morphemic", *(reading.morphemic for reading in readings)]
    yield ["surface", *(reading.surface for reading in readings)]
    yield ["stem", *("Known" if reading.known else "Guess" for reading in readings)]
    yield ["rules", *("\n".join(map(str, reading.rules)) or "none" for reading in readings)]
    yield []
    for name in dict.fromkeys(name for reading in readings for name in reading.payments):
        yield [name, *(_amount(reading.payments.get(name)) for reading in readings)]
    yield [plain("total", "bold"), *(plain(f"{reading.cost:5.2f}", "bold") for reading in readings)]


def _amount(payment: Payment | None) -> str:
    if payment is None:
        return ""
    return f"{payment.cost:5.2f}" + ("" if payment.times == 1 else f" (×{payment.times:g})")


def _verdict(explanation: Explanation, want: str) -> Iterator[RenderableType]:
    if explanation.wanted is None:
        yield f"No reading has the lemma {want}, so no cost can help: it needs a lexicon entry or a rule."
        return
    if fold(explanation.lemma) == fold(want):
        yield f"{want} already wins."
        return
    gap = explanation.wanted.cost - explanation.readings[0].cost
    loss = f"{want} loses by {gap:.2f}." if gap else f"{want} ties, and a tie goes to the shorter lemma."
    if not explanation.remedies:
        yield f"{loss} No one cost can make it win."
        return
    yield f"{loss} Any one of these makes it win:"
    yield table(
        ["change", "now"],
        [
            (f"--set {name}={value:g}", f"{current:g}")
            for name, current, value in explanation.remedies[:_REMEDIES_SHOWN]
        ],
        " >",
    )
