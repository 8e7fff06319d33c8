"""Recovers a path's derivation: its morphemic form (hope^ed#), and the spelling rules that led to the word.

Composition hides that middle level. It is found again by applying the morphotactics FST to the path's
output, and then, where feature labels do not tell, the rule FSTs one at a time.
"""

from functools import cached_property
from math import inf

from lemmatizer._archive import far, names
from lemmatizer._archive.feature_labels import FENCE, flag_label
from lemmatizer._archive.stored_fst import StoredFst
from lemmatizer._engine import (
    ARC,
    FIRST_FEATURE_LABEL,
    STATE,
    Paths,
    Search,
    from_labels,
    quantize,
    to_labels,
)
from lemmatizer._workbench.paths.inspector import PathInspector, RuleUse

_MOST_FORMS = 64  # the beam width: forms kept after each rule


class Derivations:
    def __init__(self, inspector: PathInspector) -> None:
        self._inspector = inspector
        self._archive = inspector.grammar.archive
        # Where several rules share a cost, its feature label does not show which of them wrote it.
        sharing = [rules for rules in inspector.rules_by_cost.values() if len(rules) > 1]
        part = self._archive.manifest["parts"][names.INFLECTION]
        self._unlabelled_rules = set(part.get("untraced_rules", ())).union(
            *sharing, map(" or ".join, sharing)
        )

    def morphemic(self, output: str, word: str) -> str:
        """The morphemic form, for display. It is empty where the archive cannot tell."""
        symbols = self._inspector.grammar.facts["symbols"]
        form = self._morphemic(output, word)
        return from_labels(form.translate({int(label): to_labels(text) for label, text in symbols.items()}))

    def rules(self, output: str, word: str) -> tuple[RuleUse, ...]:
        """The rules that wrote a feature label, and those without a label of their own that fired."""
        labelled = self._inspector.rules(output)
        if not self._unlabelled_rules or not output:
            return labelled
        fired = self._rules_that_fire(self._morphemic(output, word), self._inspector.analyzer.query(word)[0])
        uses = [use for use in labelled if not (use.how == "fired" and use.rule in self._unlabelled_rules)]
        uses += [RuleUse(rule, "fired") for rule in fired if rule in self._unlabelled_rules]
        order = list(self._rule_searches)
        return tuple(sorted(uses, key=lambda use: order.index(use.rule) if use.rule in order else len(order)))

    def _morphemic(self, output: str, word: str) -> str:
        """The morphemic form, as labels.

        Stems that differ only in an auxiliary symbol for spelling can share an output. Choose the form that
        the spelling rules turn into this word at the cost that they have on this path.
        """
        inspector, surface = self._inspector, self._inspector.analyzer.query(word)[0]
        output = inspector.as_in_archive(output, word)
        rule_features = [inspector.feature_of[label] for label in output if label in inspector.rule_at]
        rule_cost = sum(
            quantize(amount * self._archive.manifest["costs"][name]) for name, amount in rule_features
        )
        spelling = self._archive.search(names.SPELLING)
        # If removing the rules' labels leaves no path, keep just the labels that the morphotactics reads.
        # That handles a cost that is used outside the listed rules, or both in and out of them.
        forms = self._forms(inspector.without_rules(output)) or self._forms(
            "".join(
                label
                for label in output
                if ord(label) < FIRST_FEATURE_LABEL or ord(label) in self._lexical_labels
            )
        )
        return min(
            (form for form, _ in forms),
            key=lambda form: abs(dict(spelling.paths(form)).get(surface, inf) - rule_cost),
            default="",
        )

    def _forms(self, lexical: str) -> Paths:
        """What the morphotactics make of it. Any auxiliary symbol may be skipped, as the spelling's own."""
        pairs = sorted({(ord(label), ord(label)) for label in lexical} | {(flag_label(FENCE), 0)})
        arcs = b"".join(ARC.pack(read, written, 0, 0) for read, written in pairs)
        arrays = far.Arrays(memoryview(STATE.pack(0, 0, len(pairs), 0, 1)), memoryview(arcs), 0)
        skipper = StoredFst("", memoryview(far.as_const_fst(arrays)), self._archive.engine)
        return skipper.search(then=self._archive.stored(names.MORPHOTACTICS)).paths(lexical)

    @cached_property
    def _lexical_labels(self) -> set[int]:
        return set(self._archive.arrays(names.MORPHOTACTICS).input_labels)

    @cached_property
    def _rule_searches(self) -> dict[str, Search]:
        return {name: self._archive.search(name) for name, _ in self._inspector.grammar.facts["rules"]}

    def _rules_that_fire(self, morphemic: str, surface: str) -> tuple[str, ...]:
        """Beam search down the rule cascade, for the rules that fire on the cheapest derivation."""
        beam: dict[str, tuple[float, tuple[str, ...]]] = {morphemic: (0.0, ())}
        for rule, search in self._rule_searches.items():
            steps = [
                (cost + more, (*fired, rule) if rewritten != form else fired, rewritten)
                for form, (cost, fired) in beam.items()
                for rewritten, more in search.paths(form, _MOST_FORMS)
            ]
            beam = {rewritten: (cost, fired) for cost, fired, rewritten in sorted(steps)[:_MOST_FORMS][::-1]}
        fitting = [(len(form), *best) for form, best in beam.items() if _spells(form, surface)]
        return min(fitting)[2] if fitting else ()


def _spells(form: str, surface: str) -> bool:
    """Whether the form spells the word, ignoring boundaries and other auxiliary symbols."""
    rest = surface
    for label in form:
        if rest.startswith(label):
            rest = rest[1:]
        elif label.isascii() and label.islower():
            return False
    return not rest
