"""`lemmatizer explain`: a word's n-best readings, with each one's weight broken down by named cost."""

from collections.abc import Iterator

import click
from rich.console import RenderableType

from lemmatizer import Lemmatizer
from lemmatizer._archive.casing import fold
from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import load_lemmatizer
from lemmatizer._commands.options import _as_text, far_option, lexicon_option, pos_option
from lemmatizer._commands.report import Cell, literal, show, table
from lemmatizer._streams.textfile import clean
from lemmatizer._workbench.explaining.explanation import Explanation, Payment, Reading, explain
from lemmatizer._workbench.explaining.in_context import WordInContext, explain_in
from lemmatizer._workbench.paths.inspector import UNNAMED

_REMEDIES_SHOWN = 8


@click.command("explain")
@click.argument("word")
@click.option("-n", type=click.IntRange(min=1), default=3, metavar="N", help="Show N readings, not 3.")
@click.option(
    "--want", metavar="READING", help="Say how far this lemma or reading lost, and what would help."
)
@click.option("--in", "sentence", metavar="SENTENCE", help="Add what the word's neighbours there cost.")
@pos_option
@cost_options
@lexicon_option
@far_option
def explain_command(
    word: str,
    n: int,
    want: str | None,
    sentence: str | None,
    pos: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
) -> None:
    """Show a word's best readings side by side, with the rules and costs of each.

    \b
    Examples:
      lemmatizer explain travelled
      lemmatizer explain saw --want saw --set irregular=0.5
      lemmatizer explain leaves --want leaf+N+Pl
      lemmatizer explain lives --in "She lives here."
    """
    word = clean(_as_text(word))
    want = want and clean(_as_text(want))
    english = load_lemmatizer(far, costs_file, settings, lexicon)
    unlabelled = english._grammar.untraced_costs
    if sentence is None:
        show(_blocks(explain(english, word, n, pos=pos, want=want), word, want, unlabelled))
        return
    sentence = _as_text(sentence)
    places = explain_in(english, word, sentence, pos=pos)
    # The sentence may write the word in another case, which bears on its costs.
    word = next(token for token in english._tokenizer.split(sentence) if fold(token) == fold(word))
    heading, *alone = _blocks(explain(english, word, n, pos=pos), word, None, unlabelled)
    in_sentence = [block for place in places for block in _in_sentence(english, place, word, n, want)]
    show([*in_sentence, f"Alone, {heading}", *alone])


def _in_sentence(
    english: Lemmatizer, place: WordInContext, word: str, n: int, want: str | None
) -> Iterator[RenderableType]:
    yield f"{word} → {place.lemma}"
    if not place.readings:
        return
    best = place.readings[0]
    yield " ".join(f"[{text}]" if at == place.place else text for at, text in enumerate(best.path))
    lemma, cells = english._generator.split(want or "")
    wanted = [
        each
        for each in place.readings
        if fold(each.lemma) == fold(lemma) and (not cells or each.tags in {cell.tags for cell in cells})
    ][:1]
    cheapest_alone = min(place.readings, key=lambda each: (each.own, each.is_borrowed))
    shown = [each for at, each in enumerate(place.readings) if at < n or each in (*wanted, cheapest_alone)]
    rows: list[list[Cell]] = [
        [
            each.lemma + each.tags + " (as a name)" * each.is_borrowed,
            *(f"{cost:.2f}" for cost in (each.own, each.traits, each.neighbours)),
            literal(f"{each.cost:.2f}", "bold"),
        ]
        for each in shown
    ]
    yield table(["reading", "own costs", "traits", "neighbours", "total"], rows, " >>>>")
    if place.lemma != best.lemma:
        yield f"{word} is in a name of several words, so it stays as it is written."
    if want is not None and not wanted:
        yield f"{want} is not among the readings that neighbours choose from; try --want without --in."
    elif wanted:
        gap = wanted[0].cost - best.cost
        yield f"{want} already wins." if wanted[0] is best else f"{want} loses by {gap:.2f} here."


def _blocks(
    explanation: Explanation, word: str, want: str | None, unlabelled: list[str]
) -> Iterator[RenderableType]:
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
    if any(UNNAMED in reading.payments for reading in columns.values()):
        also = f", and {', '.join(unlabelled)}, which the compiler could not trace" if unlabelled else ""
        yield f"{UNNAMED} is the weights that the grammar gives as bare numbers{also}."
    if want is not None:
        yield from _verdict(explanation, want)


def _rows(readings: list[Reading]) -> Iterator[list[Cell]]:
    yield ["lexical", *(literal(reading.lexical, "bold") for reading in readings)]
    yield ["morphemic", *(reading.morphemic for reading in readings)]
    yield ["surface", *(reading.surface for reading in readings)]
    yield ["stem", *("Known" if reading.known else "Guess" for reading in readings)]
    yield ["rules", *("\n".join(map(str, reading.rules)) or "none" for reading in readings)]
    yield []
    names = dict.fromkeys(name for reading in readings for name in reading.payments)
    for name in sorted(names, key=lambda name: name == UNNAMED):
        yield [name, *(_amount(name, reading.payments.get(name)) for reading in readings)]
    yield [literal("total", "bold"), *(literal(f"{reading.cost:5.2f}", "bold") for reading in readings)]


def _amount(name: str, payment: Payment | None) -> str:
    if payment is None:
        return ""
    return f"{payment.cost:5.2f}" + (
        "" if payment.times == 1 or name == UNNAMED else f" (×{payment.times:g})"
    )


def _verdict(explanation: Explanation, want: str) -> Iterator[RenderableType]:
    if explanation.wanted is None:
        missing = f"is {want}" if "+" in want.rstrip("+") else f"has the lemma {want}"
        yield f"No reading {missing}, so no cost can help: it needs a lexicon entry or a rule."
        return
    if explanation.wanted == explanation.readings[0]:
        yield f"{want} already wins."
        return
    gap = explanation.wanted.cost - explanation.readings[0].cost
    same_lemma = explanation.wanted.lemma == explanation.lemma
    tie = "by the order of the tags" if same_lemma else "to the shorter lemma"
    loss = f"{want} loses by {gap:.2f}." if gap else f"{want} ties, and a tie goes {tie}."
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
