"""What lies between the two ends of a trace: its morphemic form, and the rules that made the word of that."""

from functools import cached_property
from math import inf

from lemmatizer._archive import machines
from lemmatizer._engine import FIRST_MARK, Search, from_labels, on_grid, to_labels
from lemmatizer._workbench.paths.inspector import RuleUse, Tracer

_MOST_FORMS = 64  # kept after each rule


class Derivations:
    def __init__(self, tracer: Tracer) -> None:
        self._tracer = tracer
        self._archive = tracer.grammar.archive
        # A mark does not show which rule wrote it, if several pay that cost.
        sharing = [rules for rules in tracer.rules_paying.values() if len(rules) > 1]
        part = self._archive.manifest["parts"][machines.INFLECTION]
        self._untraced_rules = set(part.get("untraced_rules", ())).union(*sharing, map(" or ".join, sharing))

    def morphemic(self, trace: str, word: str) -> str:
        """As it is shown. It is empty where the archive cannot tell."""
        symbols = self._tracer.grammar.facts["symbols"]
        form = self._morphemic(trace, word)
        return from_labels(form.translate({int(label): to_labels(text) for label, text in symbols.items()}))

    def rules(self, trace: str, word: str) -> tuple[RuleUse, ...]:
        """Those that left a mark; and of those that can fire without one, each that changed the word."""
        marked = self._tracer.rules(trace)
        if not self._untraced_rules or not trace:
            return marked
        fired = self._rules_that_fire(self._morphemic(trace, word), self._tracer.analyzer.query(word)[0])
        uses = [use for use in marked if not (use.how == "fired" and use.rule in self._untraced_rules)]
        uses += [RuleUse(rule, "fired") for rule in fired if rule in self._untraced_rules]
        order = list(self._rule_searches)
        return tuple(sorted(uses, key=lambda use: order.index(use.rule) if use.rule in order else len(order)))

    def _morphemic(self, trace: str, word: str) -> str:
        """Stems that differ only in a spelling mark can share a trace. Ours is the one that the rules turn
        into this word, at what this path paid them."""
        tracer, surface = self._tracer, self._tracer.analyzer.query(word)[0]
        trace = tracer.like_in_archive(trace, word)
        rule_marks = [tracer.marks[label] for label in trace if label in tracer.rule_at]
        paid = sum(on_grid(amount * self._archive.manifest["costs"][name]) for name, amount in rule_marks)
        morphotactics = self._archive.search(machines.MORPHOTACTICS)
        spelling = self._archive.search(machines.SPELLING)
        # The second way serves a cost that is paid outside the listed rules, or both in and out of them.
        forms = morphotactics.paths(tracer.without_rules(trace)) or morphotactics.paths(
            "".join(label for label in trace if ord(label) < FIRST_MARK or ord(label) in self._lexical_labels)
        )
        return min(
            (form for form, _ in forms),
            key=lambda form: abs(dict(spelling.paths(form)).get(surface, inf) - paid),
            default="",
        )

    @cached_property
    def _lexical_labels(self) -> set[int]:
        return set(self._archive.arrays(machines.MORPHOTACTICS).input_labels)

    @cached_property
    def _rule_searches(self) -> dict[str, Search]:
        return {name: self._archive.search(name) for name, _ in self._tracer.grammar.facts["rules"]}

    def _rules_that_fire(self, morphemic: str, surface: str) -> tuple[str, ...]:
        """Applies the rules one by one, and keeps the cheapest way to the word with its boundaries."""
        ways: dict[str, tuple[float, tuple[str, ...]]] = {morphemic: (0.0, ())}
        for rule, search in self._rule_searches.items():
            steps = [
                (cost + more, (*fired, rule) if output != form else fired, output)
                for form, (cost, fired) in ways.items()
                for output, more in search.paths(form, _MOST_FORMS)
            ]
            ways = {output: (cost, fired) for cost, fired, output in sorted(steps)[:_MOST_FORMS][::-1]}
        fitting = [(len(form), *way) for form, way in ways.items() if _spells(form, surface)]
        return min(fitting)[2] if fitting else ()


def _spells(form: str, surface: str) -> bool:
    """Whether the form is the word, but for symbols that are no ASCII letters."""
    rest = surface
    for label in form:
        if rest.startswith(label):
            rest = rest[1:]
        elif label.isascii() and label.islower():
            return False
    return not rest
