"""A word's paths through the traced machine, and what each one paid."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from lemmatizer._archive.casing import fold, shape_of
from lemmatizer._archive.marks import CASE_CLASSES, GUESS, NONSTANDARD, flag_label, is_cost
from lemmatizer._archive.pos import parse_pos
from lemmatizer._archive.pricing import Surcharges
from lemmatizer._engine import FIRST_MARK, to_labels
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError

GUESS_LABEL = chr(flag_label(GUESS))
NONSTANDARD_LABEL = chr(flag_label(NONSTANDARD))


class RuleUse(NamedTuple):
    rule: str
    how: str  # fired; skipped; or broken in some other way, as by doubling in visitted

    def __str__(self) -> str:
        return self.rule if self.how == "fired" else f"{self.rule} ({self.how})"


def comparable(lemma: str, exact_case: bool = False) -> str:
    """Two lemmas count as the same if this is."""
    return lemma if exact_case else lemma.lower()


class Tracer:
    """A *trace* is a path's output: the lemma's bytes, with every mark in its place."""

    def __init__(self, lemmatizer: Lemmatizer) -> None:
        if lemmatizer._entries:
            raise UsageError("the workbench cannot trace a run-time lexicon; use `compile --lexicon` first")
        self.analyzer = lemmatizer._analyzer
        self.grammar = self.analyzer.grammar
        self.marks = {chr(label): mark for label, mark in enumerate(self.grammar.marks, FIRST_MARK)}
        rule_of = {cost: rule for rule, costs in self.grammar.facts["rules"] for cost in costs}
        self.rule_at = {label: rule_of[name] for label, (name, _) in self.marks.items() if name in rule_of}
        self._all_but_classes = dict.fromkeys(
            ord(label) for label, (name, _) in self.marks.items() if name not in CASE_CLASSES
        )

    def paths(self, word: str, pos: str | None, margin: float = inf) -> list[tuple[str, float]]:
        """Each trace with its weight, cheapest first."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        search = self.grammar.search(View.TRACE, parse_pos(pos or ""), shape_of(word))
        return search.paths(to_labels(fold(word)), margin=margin)

    def answer(self, word: str, pos: str | None) -> str:
        return self.analyzer.lemma(word, parse_pos(pos or ""))

    def lemmas(self, paths: list[tuple[str, float]], word: str, pos: str | None) -> list[str]:
        """Each path's lemma, as it would be printed."""
        tags = parse_pos(pos or "")
        outputs = [trace.translate(self._all_but_classes) for trace, _ in paths]
        spelt = {output: self.analyzer.spell(output, word, tags) for output in set(outputs)}
        return [spelt[output] for output in outputs]

    def tags(self, trace: str) -> str:
        return "".join(self.grammar.slot_at[label].tags for label in trace if label in self.grammar.slot_at)

    def surcharges(self, word: str, pos: str | None) -> Surcharges:
        return self.grammar.surcharges(parse_pos(pos or ""), shape_of(word))

    def payments(self, trace: str, added: Surcharges) -> Iterator[tuple[str, float]]:
        """The name of each cost on the path, and how many times it is paid there."""
        for label in filter(self.marks.__contains__, trace):
            name, amount = self.marks[label]
            if is_cost(name):
                yield name, amount
            else:
                yield from ((cost, 1.0) for cost in added.get(name) or ())

    def rules(self, trace: str) -> tuple[RuleUse, ...]:
        return tuple(
            RuleUse(self.rule_at[label], self._how(label, trace.startswith(NONSTANDARD_LABEL, after)))
            for after, label in enumerate(trace, 1)
            if label in self.rule_at
        )

    def _how(self, label: str, is_nonstandard: bool) -> str:
        if not is_nonstandard:
            return "fired"
        return "skipped" if self.marks[label][0].startswith("skip_") else "broken"

    def without_rules(self, trace: str) -> str:
        """The trace as the morphotactics wrote it."""
        for label in self.rule_at.keys() & set(trace):
            trace = trace.replace(label + NONSTANDARD_LABEL, "").replace(label, "")
        return trace
