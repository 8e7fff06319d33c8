"""The machines that the archive holds for inflection, all derived from the grammar's one analyzer."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

import pynini
from pynini import Fst

from lemmatizer._archive import machines
from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.marks import (
    CASE_CLASSES,
    GUESS,
    MARK_LABELS,
    NONSTANDARD,
    Mark,
    flag_label,
    is_cost,
    is_tag,
)
from lemmatizer._archive.pricing import InflectionFacts, Surcharges, price, surcharges
from lemmatizer._compiler.answers import best_answers
from lemmatizer._compiler.shaping import Replacements, replace_marks, serialize, weigh
from lemmatizer._engine import FIRST_MARK
from lemmatizer.toolkit import Inflection, Slot, Sources
from lemmatizer.toolkit._operations import arrays_of, lower_marks, marks_on_input

BACKWARDS = (machines.TRACED, machines.READINGS, machines.BEST)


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
        is_tame: bool,
    ) -> None:
        self._is_tame = is_tame
        self._generated = [label for label in map(int, facts["symbols"]) if label >= MARK_LABELS.stop]
        self._inflection = inflection
        self._marks = dict(enumerate(marks, FIRST_MARK))
        self._costs = costs
        self._in_lower_case = surcharges(facts, marks, (), LOWER)
        self._classes = frozenset(label for label, (name, _) in self._marks.items() if name in CASE_CLASSES)
        self._tags = frozenset(label for label, (name, _) in self._marks.items() if is_tag(name))
        self._read_at_run_time = self._classes | self._tags | {flag_label(GUESS)}
        self._second_suffix_tags = {slot.tags for slot in map(Slot._make, facts["slots"]) if slot.builds_on}

    def jobs(self) -> dict[str, Callable[[], dict[str, bytes]]]:
        """Independent of each other; the longer is first."""
        return {"the run time's machines": self._backwards, "the plain machines": self._forwards}

    def _backwards(self) -> dict[str, bytes]:
        """Endings decide most, so reading from the end leaves the search the fewest choices."""
        traced = pynini.reverse(self._inflection.analyzer).optimize()
        prices = self._prices({})
        best = serialize(weigh(traced, prices, self._classes, self._is_tame))
        in_lower_case = tuple((cost, True) for cost in self._prices(self._in_lower_case).values())
        return {
            machines.TRACED: serialize(traced),
            machines.READINGS: serialize(weigh(traced, prices, self._read_at_run_time, self._is_tame)),
            machines.BEST: best,
            machines.ANSWERS: serialize(best_answers(self._known_words(traced), best, in_lower_case)),
        }

    def _known_words(self, traced: Fst) -> Fst:
        """Less possessives, which would double their number."""
        left_out = {GUESS, NONSTANDARD, *self._second_suffix_tags}
        free: Replacements = {
            label: ([], 0.0) for label, (name, _) in self._marks.items() if name not in left_out
        }
        return replace_marks(traced, free).project("input").optimize()

    def _forwards(self) -> dict[str, bytes]:
        inflection = self._inflection
        analyzer = weigh(inflection.analyzer, self._prices({}), self._read_at_run_time, self._is_tame)
        surcharge = inflection.guess_in_generation
        dearer_guesses: Surcharges = {GUESS: (surcharge,)} if surcharge else {}
        small = {machines.SPELLING: inflection.spelling, machines.INFLECTOR: inflection.inflector}
        if taken := inflection.rules.keys() & {
            *small,
            machines.ANALYZE,
            machines.LEMMATIZE,
            machines.GENERATE,
        }:
            raise ValueError(f"a rule cannot be named {min(taken)!r}, which the archive uses")
        return {
            machines.TRACED_INFLECTOR: serialize(self._traced_inflector()),
            machines.ANALYZE: serialize(self._spell_out(analyzer, self._in_lower_case)),
            machines.LEMMATIZE: serialize(self._spell_out(analyzer, self._in_lower_case, with_tags=False)),
            machines.GENERATE: serialize(self._spell_out(analyzer, dearer_guesses).invert()),
            machines.MORPHOTACTICS: serialize(inflection.morphotactics),
            **{
                name: serialize(self._spell_out(pynini.invert(fst), {}).invert().optimize())
                for name, fst in {**inflection.rules, **small}.items()
            },
        }

    def _traced_inflector(self) -> Fst:
        kept: Replacements = {
            label: (list(name.encode()) if is_tag(name) else [label], 0.0)
            for label, (name, _) in self._marks.items()
        }
        return lower_marks(replace_marks(pynini.invert(self._inflection.inflector), kept).invert()).optimize()

    def _spell_out(self, fst: Fst, added: Surcharges, with_tags: bool = True) -> Fst:
        """Leaves no marks: tags are spelt, and any other marks paid for."""
        spelt = {label: list(self._marks[label][0].encode()) for label in self._tags if with_tags}
        paid = {label: (spelt.get(label, []), cost) for label, cost in self._prices(added).items()}
        return replace_marks(fst, paid | {label: ([label], 0.0) for label in self._generated})

    def _prices(self, added: Surcharges) -> dict[int, float]:
        return {label: price(mark, self._costs, added) for label, mark in self._marks.items()}
