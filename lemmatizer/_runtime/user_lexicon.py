"""A user's lexicon, laid over an archive at run time. The archive's own rules spell its regular forms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import NamedTuple

from lemmatizer._archive import machines
from lemmatizer._archive.casing import LOWER, fold
from lemmatizer._archive.marks import MARK_LABELS, NONSTANDARD, flag_label, without_class
from lemmatizer._archive.pricing import price
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FORBIDDEN, from_labels, on_grid, to_labels
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Bill, Entry, LexiconReader

Paths = list[tuple[str, float]]

_MOST_SPELLINGS = 16
_NO_MARKS = dict.fromkeys(MARK_LABELS)
_NONSTANDARD_LABEL = chr(flag_label(NONSTANDARD))


class UserReading(NamedTuple):
    """One way in which an entry comes to be a word."""

    entry: Entry
    tag_label: str
    bill: Bill
    rule_marks: str  # those that the spelling rules wrote
    cost: float


def read_entries(grammar: CompiledGrammar, paths: Sequence[str | PathLike[str]]) -> list[Entry]:
    return LexiconReader(list(grammar.slots.values()), grammar.facts["spelling_marks"], grammar.costs).read(
        paths
    )


class UserLexicon:
    def __init__(self, grammar: CompiledGrammar, entries: Sequence[Entry]) -> None:
        self._grammar = grammar
        # An archive that lacks the traced machine has its rules' costs as they were compiled.
        is_traced = machines.TRACED_INFLECTOR in grammar.archive.names
        self._inflector = grammar.archive.search(
            machines.TRACED_INFLECTOR if is_traced else machines.INFLECTOR,
            tuple((price(mark, grammar.costs, {}), False) for mark in grammar.marks),
        )
        self._overridden = {(to_labels(fold(entry.lemma)), entry.pos) for entry in entries}
        self._lemmas = {lemma for lemma, _ in self._overridden}
        self._forms: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        self._readings: dict[str, list[UserReading]] = defaultdict(list)
        self._best_spellings: set[str] = set()
        for entry in entries:
            for label, slot in grammar.slot_at.items():
                if slot.pos == entry.pos:
                    cell = self._forms[fold(entry.lemma), slot.tags]
                    for bill, paths in self._inflect(entry, slot):
                        for rank, (output, cost) in enumerate(paths):
                            form, cost = output.translate(_NO_MARKS), cost + self._total(bill)
                            marks = "".join(each for each in output if ord(each) in MARK_LABELS)
                            self._readings[form].append(UserReading(entry, label, bill, marks, cost))
                            if not rank:
                                if slot.is_standard and not entry.doubtful:
                                    self._best_spellings.add(form)
                                cell[from_labels(form)] = min(cost, cell.get(from_labels(form), cost))

    def bears_on(self, word: str, built_in_lemma: str) -> bool:
        return word in self._readings or built_in_lemma in self._lemmas

    def has_form(self, word: str) -> bool:
        """False of a misspelling, though that has a reading."""
        return word in self._best_spellings

    def forms(self, lemma: str, slot: Slot) -> list[tuple[str, float]] | None:
        """None for a lemma that is left to the archive."""
        cell = self._forms.get((fold(lemma), slot.tags))
        return None if cell is None else sorted(cell.items(), key=lambda form: form[1])

    def overrides(self, lemma: str, slot: Slot) -> bool:
        return (lemma, slot.pos) in self._overridden

    def readings(self, word: str, pos: tuple[str, ...], shape: str) -> Iterator[UserReading]:
        """Those that the word's tag allows, with what its tag and letter case add to their costs."""
        grammar = self._grammar
        added = grammar.surcharges(pos, shape) if word in self._readings else {}
        for reading in self._readings.get(word, ()):
            names = (grammar.slot_at[reading.tag_label].tags, reading.entry.case)
            cost = reading.cost + sum(price((name, 1), grammar.costs, added) for name in names)
            if cost != FORBIDDEN:
                yield reading._replace(cost=cost)

    def merge(
        self, paths: Paths, known: dict[str, float], word: str, pos: tuple[str, ...], shape: str
    ) -> Paths:
        """The archive's paths less those of overridden lemmas, plus ours, which also join `known`."""
        grammar = self._grammar
        kept = {
            output: cost
            for output, cost in paths
            if not self.overrides(without_class(output)[:-1], grammar.slot_at[output[-1]])
        }
        for entry, label, _, _, cost in self.readings(word, pos, shape):
            output = to_labels(fold(entry.lemma)) + label
            if not entry.doubtful:
                known[output] = cost
            output = output if shape == LOWER else chr(flag_label(entry.case)) + output
            if cost < kept.get(output, float("inf")):
                kept[output] = cost
        return sorted(kept.items(), key=lambda path: (path[1], len(path[0]), path[0]))

    def _inflect(self, entry: Entry, slot: Slot) -> Iterator[tuple[Bill, Paths]]:
        """For each listed form and each spelling mark: what it pays, and its spellings, the best first."""
        inner = next(
            (s for s in self._grammar.slots.values() if (s.pos, s.name) == (slot.pos, slot.builds_on)), slot
        )
        slots = tuple((each.cost, 1.0) for each in dict.fromkeys((inner, slot)))
        for form in entry.forms_of(inner):
            bill = slots + entry.form_bill(inner, form)
            if form != REGULAR:
                outer_suffix = (slot.suffix or "") if slot.builds_on else ""
                yield (
                    entry.stem_bill(inner, form) + bill,
                    [(to_labels(fold(entry.spelt(form)) + outer_suffix), 0.0)],
                )
                continue
            for spelling in entry.spellings:
                yield (
                    entry.stem_bill(inner, form, spelling) + bill,
                    self._regular(entry.lemma, spelling, slot),
                )

    def _regular(self, lemma: str, spelling: str, slot: Slot) -> Paths:
        mark = "" if spelling == PLAIN else chr(self._grammar.facts["spelling_marks"][spelling])
        paths = self._inflector.paths(to_labels(fold(lemma)) + mark + slot.tags, _MOST_SPELLINGS)
        return sorted(paths, key=lambda path: (path[1], _NONSTANDARD_LABEL in path[0]))

    def _total(self, bill: Bill) -> float:
        return sum(on_grid(self._grammar.costs.get(name, 0) * times) for name, times in bill)
