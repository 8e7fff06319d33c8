"""A user's lexicon, laid over an archive at run time. The archive's own rules spell its regular forms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from os import PathLike

from lemmatizer._archive import machines
from lemmatizer._archive.casing import LOWER, fold
from lemmatizer._archive.marks import flag_label, without_class
from lemmatizer._archive.pricing import price
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import from_labels, on_grid, to_labels
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Bill, Entry, LexiconReader

Paths = list[tuple[str, float]]


def read_entries(grammar: CompiledGrammar, paths: Sequence[str | PathLike[str]]) -> list[Entry]:
    return LexiconReader(list(grammar.slots.values()), grammar.facts["spelling_marks"], grammar.costs).read(
        paths
    )


class UserLexicon:
    def __init__(self, grammar: CompiledGrammar, entries: Sequence[Entry]) -> None:
        self._grammar = grammar
        self._inflector = grammar.archive.search(machines.INFLECTOR)
        self._overridden = {(to_labels(fold(entry.lemma)), entry.pos) for entry in entries}
        self._lemmas = {lemma for lemma, _ in self._overridden}
        self._forms: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        self._readings: dict[str, list[tuple[Entry, str, float]]] = defaultdict(list)
        for entry in entries:
            for label, slot in grammar.slot_at.items():
                if slot.pos == entry.pos:
                    cell = self._forms[fold(entry.lemma), slot.tags]
                    for form, cost in self._inflect(entry, slot):
                        cell[form] = min(cost, cell.get(form, cost))
                        self._readings[to_labels(form)].append((entry, label, cost))

    def bears_on(self, word: str, built_in_lemma: str) -> bool:
        return word in self._readings or built_in_lemma in self._lemmas

    def forms(self, lemma: str, slot: Slot) -> list[tuple[str, float]] | None:
        """None for a lemma that is left to the archive."""
        cell = self._forms.get((fold(lemma), slot.tags))
        return None if cell is None else sorted(cell.items(), key=lambda form: form[1])

    def merge(
        self, paths: Paths, known: dict[str, float], word: str, pos: tuple[str, ...], shape: str
    ) -> Paths:
        """The archive's paths less those of overridden lemmas, plus ours, which also join `known`."""
        grammar = self._grammar
        kept = {
            output: cost
            for output, cost in paths
            if (without_class(output)[:-1], grammar.slot_at[output[-1]].pos) not in self._overridden
        }
        added = grammar.surcharges(pos, shape) if word in self._readings else {}
        for entry, label, cost in self._readings.get(word, ()):
            cost += sum(
                price((name, 1), grammar.costs, added) for name in (grammar.slot_at[label].tags, entry.case)
            )
            output = to_labels(fold(entry.lemma)) + label
            known[output] = cost
            output = output if shape == LOWER else chr(flag_label(entry.case)) + output
            if cost < kept.get(output, float("inf")):
                kept[output] = cost
        return sorted(kept.items(), key=lambda path: (path[1], len(path[0]), path[0]))

    def _inflect(self, entry: Entry, slot: Slot) -> Iterator[tuple[str, float]]:
        inner = next(
            (s for s in self._grammar.slots.values() if (s.pos, s.name) == (slot.pos, slot.builds_on)), slot
        )
        slots = tuple((each.cost, 1.0) for each in {slot, inner})
        for form in entry.forms_of(inner):
            bill = slots + entry.form_bill(inner, form)
            if form != REGULAR:
                outer_suffix = (slot.suffix or "") if slot.builds_on else ""
                yield fold(form) + outer_suffix, self._total(entry.stem_bill() + bill)
                continue
            for spelling in entry.spellings:
                paid = self._total(entry.stem_bill(spelling) + bill)
                yield from ((text, paid + cost) for text, cost in self._regular(entry.lemma, spelling, slot))

    def _regular(self, lemma: str, spelling: str, slot: Slot) -> list[tuple[str, float]]:
        mark = "" if spelling == PLAIN else chr(self._grammar.facts["spelling_marks"][spelling])
        paths = self._inflector.paths(to_labels(fold(lemma)) + mark + slot.tags, 1)
        return [(from_labels(form), cost) for form, cost in paths]

    def _total(self, bill: Bill) -> float:
        return sum(on_grid(self._grammar.costs.get(name, 0) * times) for name, times in bill)
