"""A word's paths through the traced machine, and what each one paid."""

from collections.abc import Iterator
from copy import copy
from math import inf
from typing import NamedTuple

from lemmatizer._archive import machines
from lemmatizer._archive.casing import fold
from lemmatizer._archive.marks import CASE_CLASSES, GUESS, MARK_LABELS, NONSTANDARD, Mark, flag_label, is_cost
from lemmatizer._archive.pos import parse_pos
from lemmatizer._archive.pricing import Surcharges
from lemmatizer._engine import FIRST_MARK, on_grid, to_labels
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.user_lexicon import Paths, UserReading

GUESS_LABEL = chr(flag_label(GUESS))
NONSTANDARD_LABEL = chr(flag_label(NONSTANDARD))
UNNAMED = "(unnamed)"  # a cost of 1, paid as many times as a path has weight that no mark accounts for
_ROUNDING = 0.004  # of weights that were pushed along a path


class RuleUse(NamedTuple):
    rule: str
    how: str  # fired; skipped; or broken in some other way, as by doubling in visitted

    def __str__(self) -> str:
        return self.rule if self.how == "fired" else f"{self.rule} ({self.how})"


def comparable(lemma: str, exact_case: bool = False) -> str:
    """Two lemmas count as the same if this is."""
    return lemma if exact_case else lemma.lower()


class Tracer:
    """A *trace* is a path's output: the lemma's bytes, with every mark in its place.

    What the archive has no mark for gets one here: the bill of a `--lexicon` entry, and unnamed weight.
    """

    def __init__(self, lemmatizer: Lemmatizer) -> None:
        self.analyzer = lemmatizer._analyzer
        self.grammar = self.analyzer.grammar
        self._lexicon = self.analyzer.user_lexicon
        part = self.grammar.archive.manifest["parts"][machines.INFLECTION]
        self._has_unnamed = bool(part.get("has_weights") or self._lexicon)
        if self._has_unnamed:
            self.grammar = copy(self.grammar)
            self.grammar.costs = self.grammar.costs | {UNNAMED: 1.0}
        self._added_labels: dict[Mark, str] = {}
        self._user_traces: set[str] = set()
        self.marks = {chr(label): mark for label, mark in enumerate(self.grammar.marks, FIRST_MARK)}
        self.no_marks = dict.fromkeys(map(ord, self.marks))  # for `str.translate`
        self.rules_paying: dict[str, list[str]] = {}
        for rule, costs in self.grammar.facts["rules"]:
            for cost in costs:
                self.rules_paying.setdefault(cost, []).append(rule)
        self.rule_at = {
            label: " or ".join(self.rules_paying[name])
            for label, (name, _) in self.marks.items()
            if name in self.rules_paying
        }
        self._all_but_classes = dict.fromkeys(
            ord(label) for label, (name, _) in self.marks.items() if name not in CASE_CLASSES
        )

    def paths(self, word: str, pos: str | None, margin: float = inf) -> list[tuple[str, float]]:
        """Each trace with its weight, cheapest first."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        (labels, shape), tags = self.analyzer.query(word), parse_pos(pos or "")
        search = self.analyzer.grammar.search(View.TRACE, tags, shape)
        paths = search.paths(labels, margin=inf if self._lexicon else margin)
        if self._lexicon:
            paths = [
                (trace, cost)
                for trace, cost in paths
                if not self._lexicon.overrides(
                    trace.translate(self.no_marks), self.grammar.slots[self.tags(trace)]
                )
            ]
            paths += [(self._trace(each), each.cost) for each in self._lexicon.readings(labels, tags, shape)]
            paths.sort(key=lambda path: path[1])
            paths = [path for path in paths if path[1] <= paths[0][1] + margin]
        return self._with_unnamed(paths, self.surcharges(word, pos)) if self._has_unnamed else paths

    def _trace(self, reading: UserReading) -> str:
        entry, bill = (
            reading.entry,
            [mark for mark in reading.bill if mark[0] in self.grammar.costs and mark[1]],
        )
        stem = chr(flag_label(entry.case)) + "".join(map(self._label, bill)) + to_labels(fold(entry.lemma))
        self._user_traces.add(trace := stem + reading.rule_marks + reading.tag_label)
        return trace

    def _with_unnamed(self, paths: Paths, added: Surcharges) -> Paths:
        costs, completed = self.grammar.costs, []
        for trace, cost in paths:
            rest = cost - sum(on_grid(amount * costs[name]) for name, amount in self.payments(trace, added))
            completed.append((trace + (self._label((UNNAMED, rest)) if abs(rest) > _ROUNDING else ""), cost))
        return completed

    def _label(self, mark: Mark) -> str:
        if mark not in self._added_labels:
            label = self._added_labels[mark] = chr(MARK_LABELS.stop + len(self._added_labels))
            self.marks[label] = mark
            self.no_marks[ord(label)] = self._all_but_classes[ord(label)] = None
        return self._added_labels[mark]

    def like_in_archive(self, trace: str, word: str) -> str:
        """The trace as the archive has it. For a `--lexicon` entry, that of a path with the same reading and
        rules, such as a guess; or nothing."""
        if trace and self.marks.get(trace[-1], ("",))[0] == UNNAMED:
            trace = trace[:-1]
        if trace not in self._user_traces:
            return trace
        paths = self.analyzer.grammar.search(View.TRACE).paths(self.analyzer.query(word)[0])
        return next((other for other, _ in paths if self._outline(other) == self._outline(trace)), "")

    def _outline(self, trace: str) -> tuple[str, str, set[RuleUse]]:
        return trace.translate(self.no_marks), self.tags(trace), set(self.rules(trace))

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
        return self.grammar.surcharges(parse_pos(pos or ""), self.analyzer.query(word)[1])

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
