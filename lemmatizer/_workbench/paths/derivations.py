"""Recovers a path's derivation: its morphemic form (hope^ed#), and the spelling rules that led to the word.

Composition hides that middle level. It is found again by applying the morphotactics FST to the path's
output, and then, where feature labels do not tell, the rule FSTs one at a time.
"""

from collections.abc import Collection
from functools import cached_property
from itertools import islice
from math import inf

from lemmatizer._archive import names
from lemmatizer._archive.feature_labels import is_tag
from lemmatizer._archive.label_costs import label_cost
from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels, quantize, to_labels
from lemmatizer._workbench.paths.cascade import Cascade
from lemmatizer._workbench.paths.inspector import PathInspector, RuleUse
from lemmatizer._workbench.paths.trellis import Trellis

_MOST_FORMS = 100  # morphemic forms of one lemma


class Derivations:
    def __init__(self, inspector: PathInspector) -> None:
        self._inspector = inspector
        self.inflection_class = inspector.inflection_class
        self._archive = inspector.grammar.archive
        # Where several rules share a cost, its feature label does not show which of them wrote it.
        sharing = [rules for rules in inspector.rules_by_cost.values() if len(rules) > 1]
        part = self._archive.manifest["parts"][names.INFLECTION]
        self._unlabelled_rules = set(part.get("untraced_rules", ())).union(
            *sharing, map(" or ".join, sharing)
        )

    def shown(self, form: str) -> str:
        """A string of labels as text, with its auxiliary symbols by name."""
        symbols = self._inspector.grammar.facts["symbols"]
        return from_labels(form.translate({int(label): to_labels(text) for label, text in symbols.items()}))

    def morphemic_forms(self, lemma: str, tags: Collection[str]) -> list[tuple[str, str]]:
        """What the morphotactics makes of the lemma with any of these tags: tags and labels, best first."""
        grammar = self._inspector.grammar
        features = dict(enumerate(grammar.features, FIRST_FEATURE_LABEL))
        tags_of = {label: name for label, (name, _) in features.items() if name in tags}
        free = {
            label: label_cost(feature, grammar.costs, {})
            for label, feature in features.items()
            if label in tags_of or not is_tag(feature[0])
        }
        trellis = Trellis(self._archive.arrays(names.MORPHOTACTICS), to_labels(lemma), free)
        return [
            (
                "".join(tags_of.get(arc.ilabel, "") for arc in arcs),
                "".join(chr(arc.olabel) for arc in arcs if arc.olabel),
            )
            for arcs, _ in islice(trellis.paths(tags_of), _MOST_FORMS)
        ]

    def rules(self, output: str, word: str) -> tuple[RuleUse, ...]:
        """The rules that wrote a feature label, and those without a label of their own that fired."""
        labelled = self._inspector.rules(output)
        if not self._unlabelled_rules or not output:
            return labelled
        fired = self._rules_that_fire(self.morphemic(output, word), self._inspector.analyzer.query(word)[0])
        uses = [use for use in labelled if not (use.how == "fired" and use.rule in self._unlabelled_rules)]
        uses += [RuleUse(rule, "fired") for rule in fired if rule in self._unlabelled_rules]
        order = self.cascade.order
        return tuple(sorted(uses, key=lambda use: order.index(use.rule) if use.rule in order else len(order)))

    def morphemic(self, output: str, word: str) -> str:
        """The morphemic form, as labels. It is empty where the archive cannot tell.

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
        forms = [
            form
            for form, _ in self._archive.search(names.MORPHOTACTICS).paths(inspector.without_rules(output))
        ]
        if output and not forms:  # some other label came from the spelling, such as a cost outside the rules
            lemma = from_labels(output.translate(inspector.strip_features))
            forms = [form for _, form in self.morphemic_forms(lemma, [inspector.tags(output)])]
        return min(
            forms,
            key=lambda form: abs(dict(spelling.paths(form)).get(surface, inf) - rule_cost),
            default="",
        )

    @cached_property
    def cascade(self) -> Cascade:
        return Cascade(self._archive)

    def _rules_that_fire(self, morphemic: str, surface: str) -> tuple[str, ...]:
        """Those of the cheapest derivation."""
        cascade = self.cascade
        fitting = [
            (len(trace.forms[-1]), trace.cost, trace.fired(cascade.order))
            for trace in cascade.traces(morphemic, cascade.order)
            if cascade.spells(trace.forms[-1], surface)
        ]
        return min(fitting)[2] if fitting else ()
