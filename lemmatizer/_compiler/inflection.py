"""The machines that the archive holds for inflection, all derived from the grammar's one analyzer."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

import pynini
from pynini import Fst

from lemmatizer._archive import machines
from lemmatizer._archive.marks import MARK_LABELS, Mark, is_cost, is_tag
from lemmatizer._archive.pricing import price
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._compiler.shaping import Replacements, as_packed, replace_marks, serialize
from lemmatizer._engine import FIRST_MARK, can_build
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._arrays import arrays_of, minimized
from lemmatizer.toolkit._operations import is_weighted, lower_marks, marks_on_input, minimal


def gather_facts(inflection: Inflection, sources: Sources) -> InflectionFacts:
    selectors: dict[str, list[Sequence[str]]] = defaultdict(list)
    for tags, *selector in sources.table("tags.tsv", "tags", "readings", "otherwise", "cost", "case"):
        sources.costs(selector[2])  # checks the name, and records its use
        for tag in tags.split():
            selectors[tag].append(selector)
    case_costs: dict[str, dict[str, str]] = defaultdict(dict)
    for shape, names, cost in sources.table("letter_case.tsv", "shape", "marks", "cost"):
        sources.costs(cost)
        case_costs[shape] |= dict.fromkeys(names.split(), cost)
    sources.costs(inflection.guess_in_generation)
    names_of = {label: name for (name, _), label in sources._ledger.labels.items()}
    generated = {
        label: f"[{pynini.generated_symbols().find(label)}]"
        for fst in (inflection.spelling, *inflection.rules.values())
        for label in _generated_labels(fst)
    }
    return {
        "slots": list(sources.slots),
        "selectors": selectors,
        "case_costs": case_costs,
        "rules": [
            (name, sorted(filter(is_cost, {names_of[label] for label in marks_on_input(rule)})))
            for name, rule in inflection.rules.items()
        ],
        "spelling_marks": dict(inflection.spelling_marks),
        "symbols": {str(label): text for label, text in {**generated, **inflection.symbols}.items()},
        "word_tags": list(inflection.word_tags),
        "guess_in_generation": inflection.guess_in_generation,
        "lexicon_size": len({entry.lemma for entry in sources._entries}),
    }


def _generated_labels(fst: Fst) -> set[int]:
    """Those of symbols such as [Pl]."""
    arrays = arrays_of(fst)
    return {label for label in {*arrays.input_labels, *arrays.output_labels} if label >= MARK_LABELS.stop}


class InflectionShaper:
    def __init__(
        self,
        inflection: Inflection,
        facts: InflectionFacts,
        marks: Sequence[Mark],
        costs: Mapping[str, float],
    ) -> None:
        self._inflection = inflection
        self._generated = [label for label in map(int, facts["symbols"]) if label >= MARK_LABELS.stop]
        self._marks = dict(enumerate(marks, FIRST_MARK))
        self._prices = {label: price(mark, costs, {}) for label, mark in self._marks.items()}

    def jobs(self) -> dict[str, Callable[[], dict[str, bytes]]]:
        """Independent of each other; the longer is first."""
        return {"the analyzer": self._analyzer, "the rules": self._rules}

    def _analyzer(self) -> dict[str, bytes]:
        """Endings decide most, so reading from the end leaves the search the fewest choices."""
        analyzer = self._inflection.analyzer
        if is_exact := can_build() and not is_weighted(analyzer):
            traced = minimized(arrays_of(analyzer), backwards=True)
        else:
            traced = arrays_of(pynini.reverse(analyzer).optimize())
        return {
            machines.TRACED: as_packed(
                traced, is_exact, tuple((cost, True) for cost in self._prices.values())
            )
        }

    def _rules(self) -> dict[str, bytes]:
        inflection = self._inflection
        if taken := inflection.rules.keys() & {machines.SPELLING, machines.INFLECTOR, *machines.PLAIN}:
            raise ValueError(f"a rule cannot be named {min(taken)!r}, which the archive uses")
        own = {
            machines.TRACED_INFLECTOR: self._traced_inflector(),
            machines.MORPHOTACTICS: inflection.morphotactics,
        }
        rules = {**inflection.rules, machines.SPELLING: inflection.spelling}
        return {
            name: as_packed(arrays_of(fst), can_build() and not is_weighted(fst)) for name, fst in own.items()
        } | {name: serialize(self._priced(fst)) for name, fst in rules.items()}

    def _traced_inflector(self) -> Fst:
        kept: Replacements = {
            label: (list(name.encode()) if is_tag(name) else [label], 0.0)
            for label, (name, _) in self._marks.items()
        }
        return minimal(lower_marks(replace_marks(pynini.invert(self._inflection.inflector), kept).invert()))

    def _priced(self, rule: Fst) -> Fst:
        """Leaves no marks: tags are spelt, and any other marks paid for."""
        paid: Replacements = {
            label: (list(name.encode()) if is_tag(name) else [], self._prices[label])
            for label, (name, _) in self._marks.items()
        }
        kept = {label: ([label], 0.0) for label in self._generated}
        return replace_marks(pynini.invert(rule), {**paid, **kept}).invert().optimize()
