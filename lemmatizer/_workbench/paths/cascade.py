"""Applies an archive's spelling rules one at a time, to see the strings that their composition hides."""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from lemmatizer._archive import Archive, names
from lemmatizer._engine import Paths

_MOST_FORMS = 64  # the beam width: forms kept after each rule
_MOST_REACHED = 2000  # by the search over orders
_WITHOUT_BOUNDARIES = dict.fromkeys(b"^#")


class Trace(NamedTuple):
    """One way down the cascade."""

    cost: float
    forms: tuple[str, ...]  # as labels: the morphemic form, and then the string after each rule so far

    def fired(self, order: Sequence[str]) -> tuple[str, ...]:
        steps = zip(order, self.forms, self.forms[1:], strict=False)
        return tuple(rule for rule, before, after in steps if before != after)


class Cascade:
    """obligatory: rules that may not leave a string alone if they can change it."""

    def __init__(self, archive: Archive, obligatory: Collection[str] = ()) -> None:
        self.order = [rule for rule, _ in archive.manifest["parts"][names.INFLECTION]["facts"]["rules"]]
        self._written = set(archive.arrays(names.SPELLING).output_labels) - _WITHOUT_BOUNDARIES.keys()
        search = cache(archive.search)

        @cache
        def apply(rule: str, form: str) -> Paths:
            paths = search(rule).paths(form, _MOST_FORMS)
            return [path for path in paths if path[0] != form or rule not in obligatory] or paths

        self._apply = apply

    def step(self, traces: Iterable[Trace], rule: str) -> list[Trace]:
        """The traces, each taken through one more rule. The cheapest comes first."""
        return sorted(
            Trace(cost + more, (*forms, rewritten))
            for cost, forms in traces
            for rewritten, more in self._apply(rule, forms[-1])
        )[:_MOST_FORMS]

    def traces(self, morphemic: str, order: Sequence[str]) -> list[Trace]:
        """Beam search down the rules in that order."""
        beam = [Trace(0.0, (morphemic,))]
        for rule in order:
            beam = self.step(beam, rule)
        return beam

    def surface(self, form: str) -> str:
        """The form without its boundaries, and the auxiliary symbols that the whole cascade never writes."""
        return "".join(label for label in form if ord(label) in self._written)

    def spells(self, form: str, word: str) -> bool:
        return self.surface(form) == word.translate(_WITHOUT_BOUNDARIES)

    def can_reach(self, form: str, word: str, rules: Sequence[str]) -> bool:
        """Whether some of these rules, in some order and each at most once, turn the form into the word."""
        queue = [(form, frozenset(rules))]
        reached = set(queue)
        for current, unused in queue:
            if self.spells(current, word):
                return True
            for rule in sorted(unused) if len(queue) < _MOST_REACHED else ():
                changed = {
                    (each, unused - {rule}) for each, _ in self._apply(rule, current) if each != current
                }
                queue += sorted(changed - reached)
                reached |= changed
        return False
