"""Finds the first spelling rule that loses a wanted form.

A string is *viable* while the rules still to come could turn it into that form, if they might apply in any
order or not at all. The form is lost at the first rule that leaves no viable string: one that makes a wrong
change, or that comes before its context has been made.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from lemmatizer._engine import from_labels
from lemmatizer._workbench.paths.cascade import Cascade, Trace
from lemmatizer._workbench.paths.derivations import Derivations
from lemmatizer._workbench.paths.inspector import PathInspector


class Move(NamedTuple):
    """A change to the order of the rules."""

    rule: str
    side: str  # before or after
    other: str


@dataclass(frozen=True)
class Loss:
    lexical: str
    wanted: str  # the surface form; empty if any would do
    forms: tuple[str, ...]  # what happens instead: the morphemic form, then the string after each rule
    surface: str | None  # what those end in; None if a rule has no output
    rule: str | None  # None if no order of the rules gives the wanted form
    rules_passed: int  # before that one
    move: Move | None  # the nearest order that does give it


def find_loss(
    inspector: PathInspector, lemma: str, tags: Sequence[str], word: str, obligatory: Collection[str] = ()
) -> Loss | None:
    """Where the lemma, with the likeliest of these tags, stops being able to become the word.

    None if the rules do give the word, or the morphotactics has no such lexical form.
    """
    derivations, cascade = Derivations(inspector), Cascade(inspector.grammar.archive, obligatory)
    target = inspector.analyzer.query(word)[0]
    losses, seen = [], set()
    for each, morphemic in derivations.morphemic_forms(inspector.as_listed(lemma), tags):
        if _gives(cascade, morphemic, cascade.order, target):
            return None
        trace, rule, is_viable = _follow(cascade, morphemic, target)
        ending = cascade.surface(trace.forms[-1])
        if is_viable or each not in seen:  # a costlier form, such as a guess, is otherwise beside the point
            losses.append(((is_viable, _likeness(ending, target)), each, trace, rule, ending))
        seen.add(each)
    if not losses:
        return None
    (is_viable, _), each, (_, forms), rule, ending = max(losses, key=lambda loss: loss[0])
    moves = _moves(cascade.order) if is_viable else ()
    return Loss(
        lexical=lemma + each,
        wanted=word,
        forms=tuple(map(derivations.shown, forms)),
        surface=derivations.shown(ending) if len(forms) > len(cascade.order) else None,
        rule=rule,
        rules_passed=cascade.order.index(rule) if rule else 0,
        move=next((move for move, order in moves if _gives(cascade, forms[0], order, target)), None),
    )


def _likeness(form: str, target: str) -> tuple[int, int]:
    """Fewest characters to change first, and then nearest in length."""
    form, target = from_labels(form), from_labels(target)
    edits = SequenceMatcher(None, form, target).get_opcodes()
    changed = sum(max(end - start, to - at) for kind, start, end, at, to in edits if kind != "equal")
    return -changed, -abs(len(form) - len(target))


def _gives(cascade: Cascade, morphemic: str, order: Sequence[str], target: str) -> bool:
    return any(
        not target or cascade.spells(forms[-1], target) for _, forms in cascade.traces(morphemic, order)
    )


def _follow(cascade: Cascade, morphemic: str, target: str) -> tuple[Trace, str | None, bool]:
    """A trace that stays viable for as long as any, the rule that ends that, and whether it ever was."""
    was_viable = is_viable = bool(target) and cascade.can_reach(morphemic, target, cascade.order)
    beam, loser = [Trace(0.0, (morphemic,))], None
    for done, rule in enumerate(cascade.order, 1):
        if not (following := cascade.step(beam, rule)):
            return beam[0], loser or rule, was_viable
        rest = cascade.order[done:]
        viable = [each for each in following if is_viable and cascade.can_reach(each.forms[-1], target, rest)]
        if is_viable and not viable:
            loser, is_viable = rule, False
        beam = viable or following
    return beam[0], loser, was_viable


def _moves(order: list[str]) -> Iterator[tuple[Move, list[str]]]:
    """Each way to move one rule, with the order that results. The shortest moves come first."""
    for distance in range(1, len(order)):
        for start, rule in enumerate(order):
            others = order[:start] + order[start + 1 :]
            for end, side in ((start + distance, "after"), (start - distance, "before")):
                if 0 <= end < len(order):
                    yield Move(rule, side, order[end]), [*others[:end], rule, *others[end:]]
