"""A user's lexicon, laid over an archive at run time. The archive's own rules spell its regular forms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import NamedTuple

from lemmatizer._archive.feature_labels import FEATURE_LABELS, NONSTANDARD, flag_label, without_case_class
from lemmatizer._archive.label_costs import label_cost
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FORBIDDEN, Paths, from_labels, quantize, to_labels
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Bill, Entry, LexiconReader

MOST_SPELLINGS = 16
_NO_FEATURE_LABELS = dict.fromkeys(FEATURE_LABELS)
NONSTANDARD_LABEL = chr(flag_label(NONSTANDARD))


class UserReading(NamedTuple):
    """One way in which an entry comes to be a word."""

    entry: Entry
    tag_label: str
    counts: Bill  # of the costs that it pays
    rule_labels: str  # the feature labels that the spelling rules wrote
    cost: float


class UserLexicon:
    def __init__(self, grammar: CompiledGrammar, entries: Sequence[Entry]) -> None:
        self._grammar = grammar
        self._fold = fold = grammar.casing.fold
        self._inflector = grammar.inflector(shows_labels=True)
        self._overridden = {(to_labels(fold(entry.lemma)), entry.pos) for entry in entries}
        self._lemmas = {lemma for lemma, _ in self._overridden}
        self._forms: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        self._readings: dict[str, list[UserReading]] = defaultdict(list)
        self._best_spellings: set[str] = set()
        for entry in entries:
            for label, cell in grammar.cell_of_label.items():
                if cell.pos == entry.pos:
                    for counts, paths in self._inflect(entry, cell):
                        for rank, (output, cost) in enumerate(paths):
                            form, cost = output.translate(_NO_FEATURE_LABELS), cost + self._total(counts)
                            labels = "".join(each for each in output if ord(each) in FEATURE_LABELS)
                            self._readings[form].append(UserReading(entry, label, counts, labels, cost))
                            if self._is_standard(rank, output):
                                if cell.is_standard and not entry.doubtful:
                                    self._best_spellings.add(form)
                                forms = self._forms[fold(entry.lemma), cell.tags]
                                forms[from_labels(form)] = min(cost, forms.get(from_labels(form), cost))

    @staticmethod
    def read(grammar: CompiledGrammar, paths: Sequence[str | PathLike[str]]) -> list[Entry]:
        cells = list(grammar.cells.values())
        return LexiconReader(cells, grammar.facts["spelling_marks"], grammar.costs).read(paths)

    def lemma_of(self, entry: Entry) -> str:
        """As the analyzer would write it."""
        return to_labels(self._fold(entry.lemma))

    def bears_on(self, word: str, built_in_lemma: str) -> bool:
        return word in self._readings or built_in_lemma in self._lemmas

    def has_form(self, word: str) -> bool:
        """False of a misspelling, though that has a reading."""
        return word in self._best_spellings

    def forms(self, lemma: str, cell: Slot) -> list[tuple[str, float]] | None:
        """None for a lemma that is left to the archive."""
        lemma = self._fold(lemma)
        if (to_labels(lemma), cell.pos) not in self._overridden:
            return None
        return sorted(self._forms.get((lemma, cell.tags), {}).items(), key=lambda form: form[1])

    def overrides(self, lemma: str, cell: Slot) -> bool:
        return (lemma, cell.pos) in self._overridden

    def readings(self, word: str, pos: tuple[str, ...], shape: str) -> Iterator[UserReading]:
        """Those that the word's tag allows, with what its tag and letter case add to their costs."""
        grammar = self._grammar
        added = grammar.penalties(pos, shape) if word in self._readings else {}
        for reading in self._readings.get(word, ()):
            names = (grammar.cell_of_label[reading.tag_label].tags, reading.entry.case)
            cost = reading.cost + sum(label_cost((name, 1), grammar.costs, added) for name in names)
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
            if not self.overrides(without_case_class(output)[:-1], grammar.cell_of_label[output[-1]])
        }
        for entry, label, _, _, cost in self.readings(word, pos, shape):
            output = self.lemma_of(entry) + label
            if not entry.doubtful:
                known[output] = cost
            output = chr(flag_label(entry.case)) + output if grammar.shows_case(shape) else output
            if cost < kept.get(output, float("inf")):
                kept[output] = cost
        return sorted(kept.items(), key=lambda path: (path[1], len(path[0]), path[0]))

    def _inflect(self, entry: Entry, cell: Slot) -> Iterator[tuple[Bill, Paths]]:
        """For each listed form and each spelling mark: what it pays, and its spellings, the best first."""
        inner = next(
            (s for s in self._grammar.cells.values() if (s.pos, s.name) == (cell.pos, cell.builds_on)), cell
        )
        cell_counts = tuple((each.cost, 1.0) for each in dict.fromkeys((inner, cell)))
        for form in entry.forms_of(inner):
            counts = cell_counts + entry.form_bill(inner, form)
            if form != REGULAR:
                outer_suffix = (cell.suffix or "") if cell.builds_on else ""
                yield (
                    entry.stem_bill(inner, form) + counts,
                    [(to_labels(self._fold(entry.spelt(form)) + outer_suffix), 0.0)],
                )
                continue
            for spelling in entry.spellings:
                yield (
                    entry.stem_bill(inner, form, spelling) + counts,
                    self._regular(entry.lemma, spelling, cell),
                )

    def _regular(self, lemma: str, spelling: str, cell: Slot) -> Paths:
        mark = "" if spelling == PLAIN else chr(self._grammar.facts["spelling_marks"][spelling])
        paths = self._inflector.paths(to_labels(self._fold(lemma)) + mark + cell.tags, MOST_SPELLINGS)
        return sorted(paths, key=lambda path: (path[1], NONSTANDARD_LABEL in path[0]))

    def _is_standard(self, rank: int, output: str) -> bool:
        """Of one of the spellings that `_inflect` gives."""
        return not rank

    def _total(self, counts: Bill) -> float:
        return sum(quantize(self._grammar.costs.get(name, 0) * times) for name, times in counts)
