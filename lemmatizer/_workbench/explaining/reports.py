"""Lays out explanations as lines and tables, for the command and for a notebook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from lemmatizer._archive.toolkits.symbolic import IDENTITY, UNKNOWN
from lemmatizer._workbench.display import Block, Table, in_groups
from lemmatizer._workbench.paths.inspector import UNNAMED

if TYPE_CHECKING:
    from lemmatizer._workbench.explaining.arc_by_arc import Paths, Transition
    from lemmatizer._workbench.explaining.explanation import Explanation, Payment, Reading
    from lemmatizer._workbench.explaining.losses import Loss
    from lemmatizer._workbench.explaining.steps import Derivation, Steps

_REMEDIES_SHOWN = 8
_SYMBOLS_SHOWN = 30
_UNCHANGED = "·"

Column = TypeVar("Column")


def of_readings(explanation: Explanation) -> Iterator[Block]:
    word, want = explanation._word, explanation._want
    if not explanation.readings:
        yield f"{word} has no reading, so it is its own lemma."
        yield from _loss(explanation.loss) if explanation.loss else ()
        return
    yield f"{word} → {explanation.lemma}"
    columns = _numbered(explanation.readings, explanation.wanted)
    for group in in_groups(len(columns)):
        rows = [*_reading_rows([*columns.values()][group])]
        yield Table(["", *[*columns][group]], rows, bold=("lexical", "total"))
    if any(UNNAMED in reading.payments for reading in columns.values()):
        untraced = ", ".join(explanation._untraced_costs)
        also = f", and {untraced}, which the compiler could not trace" if untraced else ""
        yield f"{UNNAMED} is the weights that the grammar gives as bare numbers{also}."
    if want is not None:
        yield from verdict(explanation, want)


def _numbered(best: list[Column], wanted: Column | None) -> dict[str, Column]:
    """The columns by their headings."""
    columns = {f"{rank} (wanted)" if each == wanted else str(rank): each for rank, each in enumerate(best, 1)}
    return columns if wanted is None or wanted in best else columns | {"wanted": wanted}


def _reading_rows(readings: list[Reading]) -> Iterator[list[str]]:
    yield ["lexical", *(reading.lexical for reading in readings)]
    yield ["morphemic", *(reading.morphemic for reading in readings)]
    yield ["surface", *(reading.surface for reading in readings)]
    yield ["stem", *("Known" if reading.known else "Guess" for reading in readings)]
    if any(reading.inflection_class for reading in readings):
        yield ["class", *(reading.inflection_class for reading in readings)]
    yield ["rules", *("\n".join(map(str, reading.rules)) or "none" for reading in readings)]
    yield []
    names = dict.fromkeys(name for reading in readings for name in reading.payments)
    for name in sorted(names, key=lambda name: name == UNNAMED):
        yield [name, *(_amount(name, reading.payments.get(name)) for reading in readings)]
    yield ["total", *(f"{reading.cost:5.2f}" for reading in readings)]


def _amount(name: str, payment: Payment | None) -> str:
    if payment is None:
        return ""
    return f"{payment.cost:5.2f}" + (
        "" if payment.times == 1 or name == UNNAMED else f" (×{payment.times:g})"
    )


def verdict(explanation: Explanation, want: str) -> Iterator[Block]:
    loss = explanation.loss
    if explanation.wanted is None:
        missing = f"is {want}" if "+" in want.rstrip("+") else f"has the lemma {want}"
        if loss and loss.rule:
            yield f"No reading {missing}, so no cost can help."
            yield from _loss(loss)
        else:
            yield f"No reading {missing}, so no cost can help: it needs a lexicon entry or a rule."
        return
    if loss and loss.move:  # a new cost would only hide this fault
        yield from _loss(loss, can_skip=True)
    if explanation.wanted == explanation.readings[0]:
        yield f"{want} already wins."
        return
    gap = explanation.wanted.cost - explanation.readings[0].cost
    same_lemma = explanation.wanted.lemma == explanation.lemma
    tie = "by the order of the tags" if same_lemma else "to the shorter lemma"
    outcome = f"{want} loses by {gap:.2f}." if gap else f"{want} ties, and a tie goes {tie}."
    if not explanation.remedies:
        yield f"{outcome} No one cost can make it win."
        return
    yield f"{outcome} Any one of these makes it win:"
    remedies = explanation.remedies[:_REMEDIES_SHOWN]
    yield Table(
        ["change", "now"], [(f"--set {name}={new:g}", f"{now:g}") for name, now, new in remedies], " >"
    )


def of_steps(steps: Steps) -> Iterator[Block]:
    text, want, loss = steps.text, steps.want, steps.loss
    if not steps.derivations:
        yield f"{text} has no {'form' if steps.is_lexical else 'reading'}."
    else:
        best = steps.derivations[0]
        yield f"{text} → {best.surface if steps.is_lexical else best.lexical}"
    columns = {
        heading: _derivation_cells(derivation, steps.order)
        for heading, derivation in _numbered(steps.derivations, steps.wanted).items()
    }
    if loss and not steps.wanted:
        # A lexical form's table may show what happens instead already.
        shown = [(each.morphemic, *(step.form for step in each.steps)) for each in steps.derivations]
        columns |= (
            {} if loss.forms in shown else {"instead" if want else "stuck": _loss_cells(loss, steps.order)}
        )
    names = ["lexical", "morphemic", *steps.order, "surface", "total"]
    for group in in_groups(len(columns)):
        rows = [*zip(names, *[*columns.values()][group], strict=True)]
        yield Table(["", *[*columns][group]], rows, bold=("lexical", "surface"))
    if loss:
        yield from _loss(loss, can_skip=steps.wanted is not None)
    elif want and not steps.wanted:
        yield (
            f"No spelling rule loses {want}. Look in the lexicon and the morphotactics, at --pos, "
            "and at whatever else is composed with the rules."
        )


def _derivation_cells(derivation: Derivation, order: list[str]) -> list[str]:
    cells, before = [], derivation.morphemic
    for _, form, how in derivation.steps:
        note = "" if how in ("", "fired") else f"({how})"
        cells.append(note or _UNCHANGED if form == before else f"{form} {note}".rstrip())
        before = form
    cells = cells or [""] * len(order)
    return [derivation.lexical, derivation.morphemic, *cells, derivation.surface, f"{derivation.cost:.2f}"]


def _loss_cells(loss: Loss, order: list[str]) -> list[str]:
    cells = [_UNCHANGED if after == before else after for before, after in pairwise(loss.forms)]
    cells = [*cells, "(no output)", *[""] * len(order)][: len(order)]
    return [loss.lexical, loss.forms[0], *cells, loss.surface or "", ""]


def _loss(loss: Loss, can_skip: bool = False) -> Iterator[str]:
    goal = f"{loss.lexical} → {loss.wanted}" if loss.wanted else loss.lexical
    if loss.rule is None:
        yield (
            f"No order of the rules turns {loss.forms[0]} into {loss.wanted}: "
            "it needs a new rule, a wider context in one, or a lexicon entry."
        )
        return
    before, *later = loss.forms[loss.rules_passed :]
    if not later:
        what = f"has no output for {before}"
    else:
        what = f"does not apply to {before}" if later[0] == before else f"turns {before} into {later[0]}"
    yield f"{goal} {'has to skip' if can_skip else 'is lost at'} {loss.rule}, which {what}."
    if loss.move:
        yield f"With {' '.join(loss.move)}, the rules give {loss.wanted}{' with no skip' * can_skip}."


def of_paths(explanation: Paths) -> Iterator[Block]:
    word = explanation.word
    side = " (applied in the inverse direction)" if explanation.is_inverse else ""
    for rank, path in enumerate(explanation.paths, 1):
        yield f"{rank}. {word} → {path.output or 'ε'}{side * (rank == 1)}"
        totals = [("final", "", "", "", f"{path.final_weight:g}"), ("total", "", "", "", f"{path.weight:g}")]
        yield _arc_table(path.transitions, totals)
    if not explanation.dead_end:
        return
    read, unread, transitions, expected = explanation.dead_end
    if not unread:
        where = "It is read to its end, but no final state is reached"
    else:
        where = f"It gets stuck {f'after “{read}”' if read else 'at the start'}, with “{unread}” unread"
    yield f"{word} has no path{side}. {where}."
    if transitions:
        yield _arc_table(transitions, [])
    more = f" and {len(expected) - _SYMBOLS_SHOWN:,} more" if len(expected) > _SYMBOLS_SHOWN else ""
    shown = " ".join(map(_symbol, expected[:_SYMBOLS_SHOWN]))
    yield f"What could come next: {shown}{more}" if expected else "No arc reads anything further."


def _arc_table(transitions: list[Transition], totals: Sequence[Sequence[str]]) -> Table:
    rows = [
        (str(source), str(target), _symbol(read), _symbol(written), f"{weight:g}")
        for source, read, written, weight, target in transitions
    ]
    return Table(["from", "to", "reads", "writes", "weight"], [*rows, *totals], ">>  >", bold=["total"])


def _symbol(text: str) -> str:
    return "(any other)" if text in (IDENTITY, UNKNOWN) else text.replace(" ", "␣") or "ε"
