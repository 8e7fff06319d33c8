"""`lemmatizer explain`: a word's n-best readings, with each one's weight broken down by named cost."""

from collections.abc import Iterable, Iterator

import click
from rich.console import RenderableType

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._archive.casing import fold
from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import load_lemmatizer
from lemmatizer._commands.options import _as_text, far_option, lexicon_option, pos_option
from lemmatizer._commands.report import literal, show, table
from lemmatizer._commands.rule_options import (
    asks_for_transducer,
    inverse_option,
    refuse_with_transducer,
    rule_options,
)
from lemmatizer._streams.textfile import clean
from lemmatizer._workbench.display import Block, Table
from lemmatizer._workbench.explaining import reports
from lemmatizer._workbench.explaining.arc_by_arc import Paths, explain_paths
from lemmatizer._workbench.explaining.explanation import explain
from lemmatizer._workbench.explaining.in_context import WordInContext, explain_in
from lemmatizer._workbench.explaining.steps import explain_steps

_MOST_ARCS_TO_INVERT = 500_000


@click.command("explain")
@click.argument("word")
@click.option("-n", type=click.IntRange(min=1), default=3, metavar="N", help="Show N readings, not 3.")
@click.option(
    "--want", metavar="READING", help="Say how far this lemma or reading lost, and what would help."
)
@click.option("--in", "sentence", metavar="SENTENCE", help="Add what the word's neighbours there cost.")
@click.option(
    "--steps",
    is_flag=True,
    help="Show the string after each rule. WORD may then be a lexical form, and --want one of its forms.",
)
@pos_option
@cost_options
@lexicon_option
@far_option
@rule_options
@inverse_option
def explain_command(
    word: str,
    n: int,
    want: str | None,
    sentence: str | None,
    steps: bool,
    pos: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
    rule: str | None,
    token_type: str | None,
    inverse: bool,
) -> None:
    """Show a word's best readings side by side, with the rules and costs of each.

    For any other transducer, show its best paths arc by arc, or where the word gets stuck.

    \b
    Examples:
      lemmatizer explain travelled
      lemmatizer explain saw --want saw --set irregular=0.5
      lemmatizer explain leaves --want leaf+N+Pl
      lemmatizer explain lives --in "She lives here."
      lemmatizer explain hope+V+Past --steps --want hoped
      lemmatizer explain foxes --far english.foma
    """
    if asks_for_transducer(far, rule, token_type):
        others = {"want": want, "in": sentence, "pos": pos, "costs": costs_file, "set": settings}
        refuse_with_transducer(**others, lexicon=lexicon)
        analyzer = Transducer(far, rule, token_type=token_type).analyzer()
        _show(reports.of_paths(_paths(analyzer, clean(_as_text(word)), n, inverse)))
        return
    if inverse:
        raise click.UsageError("--inverse goes with --rule")
    word = clean(_as_text(word))
    want = want and clean(_as_text(want))
    lemmatizer = load_lemmatizer(far, costs_file, settings, lexicon)
    if steps:
        if sentence is not None:
            raise click.UsageError("--steps shows a word alone, and takes no --in")
        _show(reports.of_steps(explain_steps(lemmatizer, word, n, pos=pos, want=want)))
        return
    if sentence is None:
        _show(reports.of_readings(explain(lemmatizer, word, n, pos=pos, want=want)))
        return
    sentence = _as_text(sentence)
    places = explain_in(lemmatizer, word, sentence, pos=pos)
    # The sentence may write the word in another case, which bears on its costs.
    word = next(token for token in lemmatizer._tokenizer.split(sentence) if fold(token) == fold(word))
    heading, *alone = reports.of_readings(explain(lemmatizer, word, n, pos=pos))
    in_sentence = [block for place in places for block in _in_sentence(lemmatizer, place, word, n, want)]
    _show([*in_sentence, f"Alone, {heading}", *alone])


def _paths(analyzer: Transducer, word: str, n: int, inverse: bool) -> Paths:
    """Unless told the direction, it takes the one that gets further with the word."""
    first = explain_paths(analyzer.inverse() if inverse else analyzer, word, n)
    if inverse or not first.dead_end or analyzer._arc_count > _MOST_ARCS_TO_INVERT:
        return first
    second = explain_paths(analyzer.inverse(), word, n)
    return second if not second.dead_end or len(second.dead_end.read) > len(first.dead_end.read) else first


def _in_sentence(
    lemmatizer: Lemmatizer, place: WordInContext, word: str, n: int, want: str | None
) -> Iterator[Block]:
    yield f"{word} → {place.lemma}"
    if not place.readings:
        return
    best = place.readings[0]
    yield " ".join(f"[{text}]" if at == place.place else text for at, text in enumerate(best.path))
    lemma, cells = lemmatizer._generator.split(want or "")
    wanted = [
        each
        for each in place.readings
        if fold(each.lemma) == fold(lemma) and (not cells or each.tags in {cell.tags for cell in cells})
    ][:1]
    cheapest_alone = min(place.readings, key=lambda each: (each.own, each.is_borrowed))
    shown = [each for at, each in enumerate(place.readings) if at < n or each in (*wanted, cheapest_alone)]
    rows = [
        [
            each.lemma + each.tags + " (as a name)" * each.is_borrowed,
            *(f"{cost:.2f}" for cost in (each.own, each.traits, each.neighbours)),
            f"{each.cost:.2f}",
        ]
        for each in shown
    ]
    yield Table(["reading", "own costs", "traits", "neighbours", "total"], rows, " >>>>")
    if place.lemma != best.lemma:
        yield f"{word} is in a name of several words, so it stays as it is written."
    if want is not None and not wanted:
        yield f"{want} is not among the readings that neighbours choose from; try --want without --in."
    elif wanted:
        gap = wanted[0].cost - best.cost
        yield f"{want} already wins." if wanted[0] is best else f"{want} loses by {gap:.2f} here."


def _show(blocks: Iterable[Block]) -> None:
    show(block if isinstance(block, str) else _rendered(block) for block in blocks)


def _rendered(block: Table) -> RenderableType:
    rows = ([literal(cell, "bold" * (row[0] in block.bold)) for cell in row] for row in block.rows)
    return table(block.headings, rows, block.align)
