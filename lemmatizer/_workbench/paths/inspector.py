"""Lists the paths that accept a word, and reads each one's lemma, tags, feature counts and spelling rules.

It searches the analyzer FST that writes a feature label wherever a named cost applies. A path's output is
then the lemma's bytes with those labels in their places, and its weight is the dot product of its feature
counts and the costs.
"""

from collections.abc import Callable, Collection, Iterator
from copy import copy
from math import inf
from typing import NamedTuple

from lemmatizer._archive import names
from lemmatizer._archive.feature_labels import (
    CASE_CLASSES,
    CLASS,
    FEATURE_LABELS,
    GUESS,
    NONSTANDARD,
    Feature,
    flag_label,
    is_cost,
)
from lemmatizer._archive.label_costs import Penalties
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import FIRST_FEATURE_LABEL, Paths, quantize
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.user_lexicon import UserReading

GUESS_LABEL = chr(flag_label(GUESS))
NONSTANDARD_LABEL = chr(flag_label(NONSTANDARD))
# A feature whose cost is 1. Its count is the part of a path's weight that no feature label accounts for.
UNNAMED = "(unnamed)"
_ROUNDING = 0.004  # the error that weight pushing may leave in a path's weight


class RuleUse(NamedTuple):
    """A spelling rule that bore on a path, and how."""

    rule: str
    how: str  # fired; skipped; or broken in some other way, as by doubling in visitted

    def __str__(self) -> str:
        return self.rule if self.how == "fired" else f"{self.rule} ({self.how})"


class PathInspector:
    """Finds a word's paths, as (output, weight) pairs, and decodes their outputs.

    `feature_of` maps a label to its feature: a name and a count. Two things have no label in the archive, and
    are given one here: the features of a `--lexicon` entry, and weight that the grammar gave as a number.
    """

    def __init__(self, lemmatizer: Lemmatizer) -> None:
        self._lemmatizer = lemmatizer
        self.analyzer = lemmatizer._analyzer
        self.grammar = self.analyzer.grammar
        self._lexicon = self.analyzer.user_lexicon
        part = self.grammar.archive.manifest["parts"][names.INFLECTION]
        self._has_unnamed = bool(part.get("has_weights") or self._lexicon)
        if self._has_unnamed:
            self.grammar = copy(self.grammar)
            self.grammar.costs = self.grammar.costs | {UNNAMED: 1.0}
        self._added_labels: dict[Feature, str] = {}
        self._user_outputs: set[str] = set()
        self.feature_of = {
            chr(label): feature for label, feature in enumerate(self.grammar.features, FIRST_FEATURE_LABEL)
        }
        self.strip_features = dict.fromkeys(map(ord, self.feature_of))  # a table for `str.translate`
        self.rules_by_cost: dict[str, list[str]] = {}
        for rule, costs in self.grammar.facts["rules"]:
            for cost in costs:
                self.rules_by_cost.setdefault(cost, []).append(rule)
        self.rule_at = {
            label: " or ".join(self.rules_by_cost[name])
            for label, (name, _) in self.feature_of.items()
            if name in self.rules_by_cost
        }
        self._all_but_classes = dict.fromkeys(
            ord(label) for label, (name, _) in self.feature_of.items() if name not in CASE_CLASSES
        )

    def paths(
        self, word: str, pos: str | None, margin: float = inf, n: int | None = None
    ) -> list[tuple[str, float]]:
        """The output and weight of each path within `margin` of the best, cheapest first; at most `n`."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        (labels, shape), tags = self.analyzer.query(word), parse_pos(pos or "")
        search = self.analyzer.grammar.search(View.TRACE, tags, shape)
        paths = search.paths(labels) if self._lexicon else search.paths(labels, n, margin)
        if self._lexicon:
            paths = [
                (output, cost)
                for output, cost in paths
                if not self._lexicon.overrides(
                    output.translate(self.strip_features), self.grammar.cells[self.tags(output)]
                )
            ]
            paths += [
                (self._user_output(each), each.cost) for each in self._lexicon.readings(labels, tags, shape)
            ]
            paths.sort(key=lambda path: path[1])
            paths = [path for path in paths if path[1] <= paths[0][1] + margin][:n]
        return self._with_unnamed(paths, self.extra_costs(word, pos)) if self._has_unnamed else paths

    def _user_output(self, reading: UserReading) -> str:
        """The output that a `--lexicon` reading would have if it were a path of the FST."""
        entry = reading.entry
        counts = [feature for feature in reading.counts if feature[0] in self.grammar.costs and feature[1]]
        assert self._lexicon
        stem = chr(flag_label(entry.case)) + "".join(map(self._label, counts)) + self._lexicon.lemma_of(entry)
        self._user_outputs.add(output := stem + reading.rule_labels + reading.tag_label)
        return output

    def _with_unnamed(self, paths: Paths, extra: Penalties) -> Paths:
        """Append an UNNAMED label to each path whose features do not add up to its weight."""
        costs, completed = self.grammar.costs, []
        for output, cost in paths:
            rest = cost - sum(
                quantize(amount * costs[name]) for name, amount in self.feature_counts(output, extra)
            )
            completed.append((output + (self._label((UNNAMED, rest)) if abs(rest) > _ROUNDING else ""), cost))
        return completed

    def _label(self, feature: Feature) -> str:
        """A label for the feature, numbered after those of the archive."""
        if feature not in self._added_labels:
            label = self._added_labels[feature] = chr(FEATURE_LABELS.stop + len(self._added_labels))
            self.feature_of[label] = feature
            self.strip_features[ord(label)] = self._all_but_classes[ord(label)] = None
        return self._added_labels[feature]

    def as_in_archive(self, output: str, word: str) -> str:
        """The output without the labels that this class added.

        For a `--lexicon` entry: that of an FST path with the same reading and rules, or "" if there is none.
        """
        if output and self.feature_of.get(output[-1], ("",))[0] == UNNAMED:
            output = output[:-1]
        if output not in self._user_outputs:
            return output
        paths = self.analyzer.grammar.search(View.TRACE).paths(self.analyzer.query(word)[0])
        return next(
            (
                other
                for other, _ in paths
                if self._reading_and_rules(other) == self._reading_and_rules(output)
            ),
            "",
        )

    def _reading_and_rules(self, output: str) -> tuple[str, str, set[RuleUse]]:
        return output.translate(self.strip_features), self.tags(output), set(self.rules(output))

    def answer(self, word: str, pos: str | None) -> str:
        """The lemma that the lemmatizer gives the word alone."""
        return self.analyzer.lemma(word, parse_pos(pos or ""))

    def lemmas(self, paths: list[tuple[str, float]], word: str, pos: str | None) -> list[str]:
        """Each path's lemma, as it would be printed."""
        tags = parse_pos(pos or "")
        folded = [output.translate(self._all_but_classes) for output, _ in paths]
        labels = self.analyzer.query(word)[0]
        spelt = {lemma: self.analyzer.recased(lemma, word, labels, tags) for lemma in set(folded)}
        return [spelt[lemma] for lemma in folded]

    def lemma_key(self, wanted: str, lemmas: Collection[str]) -> Callable[[str], str]:
        """How to compare lemmas with a wanted one. Case counts where it tells two apart: Essen, essen."""
        is_exact = self._lemmatizer._orthography.lexicon_decides_capitals and wanted in lemmas
        return str if is_exact else self.grammar.casing.fold

    def as_listed(self, lemma: str) -> str:
        """The lemma as the morphotactics read it."""
        return self._lemmatizer._generator.as_listed(lemma)

    def tags(self, output: str) -> str:
        return "".join(
            self.grammar.cell_of_label[label].tags for label in output if label in self.grammar.cell_of_label
        )

    def inflection_class(self, output: str) -> str:
        """Empty for a listed form, and in a grammar that has no classes."""
        features = (self.feature_of[label][0] for label in output if label in self.feature_of)
        return next((name.removeprefix(CLASS) for name in features if name.startswith(CLASS)), "")

    def extra_costs(self, word: str, pos: str | None) -> Penalties:
        """The costs that the word's part of speech and letter case add to each tag or flag label."""
        return self.grammar.penalties(parse_pos(pos or ""), self.analyzer.query(word)[1])

    def feature_counts(self, output: str, extra: Penalties) -> Iterator[tuple[str, float]]:
        """The name and count of each cost on the path, in order. A name may come more than once."""
        for label in filter(self.feature_of.__contains__, output):
            name, amount = self.feature_of[label]
            if is_cost(name):
                yield name, amount
            else:
                yield from ((cost, 1.0) for cost in extra.get(name) or ())

    def rules(self, output: str) -> tuple[RuleUse, ...]:
        """The spelling rules whose feature labels are in the output."""
        return tuple(
            RuleUse(self.rule_at[label], self._how(label, output.startswith(NONSTANDARD_LABEL, after)))
            for after, label in enumerate(output, 1)
            if label in self.rule_at
        )

    def _how(self, label: str, is_nonstandard: bool) -> str:
        if not is_nonstandard:
            return "fired"
        return "skipped" if self.feature_of[label][0].startswith("skip_") else "broken"

    def without_rules(self, output: str) -> str:
        """The output as the morphotactics wrote it, without the spelling rules' labels."""
        for label in self.rule_at.keys() & set(output):
            output = output.replace(label + NONSTANDARD_LABEL, "").replace(label, "")
        return output
