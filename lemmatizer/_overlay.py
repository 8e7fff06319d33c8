"""A user's lexicon, laid over an archive at run time. The archive's own rules spell its regular forms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from os import PathLike

from lemmatizer import _machines
from lemmatizer._analysis import without_class
from lemmatizer._casing import LOWER, fold
from lemmatizer._engine import from_labels, on_grid, to_labels
from lemmatizer._formats.lexicon import PLAIN, REGULAR, Entry, LexiconReader
from lemmatizer._marks import flag_label
from lemmatizer._model import Model
from lemmatizer._pricing import price
from lemmatizer._slots import Slot

Paths = list[tuple[str, float]]


def read_entries(model: Model, paths: Sequence[str | PathLike[str]]) -> list[Entry]:
    return LexiconReader(list(model.slots.values()), model.facts["spelling_marks"], model.costs).read(paths)


class Overlay:
    def __init__(self, model: Model, entries: Sequence[Entry]) -> None:
        self._model = model
        self._inflector = model.archive.search(_machines.INFLECTOR)
        self._overridden = {(to_labels(fold(entry.lemma)), entry.pos) for entry in entries}
        self._lemmas = {lemma for lemma, _ in self._overridden}
        self._forms: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        self._readings: dict[str, list[tuple[Entry, str, float]]] = defaultdict(list)
        for entry in entries:
            for label, slot in model.slot_at.items():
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
        model = self._model
        kept = {
            output: cost
            for output, cost in paths
            if (without_class(output)[:-1], model.slot_at[output[-1]].pos) not in self._overridden
        }
        added = model.surcharges(pos, shape) if word in self._readings else {}
        for entry, label, cost in self._readings.get(word, ()):
            cost += sum(
                price((name, 1), model.costs, added) for name in (model.slot_at[label].tags, entry.case)
            )
            output = to_labels(fold(entry.lemma)) + label
            known[output] = cost
            output = output if shape == LOWER else chr(flag_label(entry.case)) + output
            if cost < kept.get(output, float("inf")):
                kept[output] = cost
        return sorted(kept.items(), key=lambda path: (path[1], len(path[0]), path[0]))

    def _inflect(self, entry: Entry, slot: Slot) -> Iterator[tuple[str, float]]:
        inner = next(
            (s for s in self._model.slots.values() if (s.pos, s.name) == (slot.pos, slot.builds_on)), slot
        )
        paid = [*entry.extra_costs, *{slot.name: slot.cost, inner.name: inner.cost}.values()]
        if entry.seldom_inflected and inner.suffix:
            paid.append(inner.unattested_cost)
        base = self._cost("frequency", entry.rarity) + sum(map(self._cost, paid))
        for rank, form in enumerate(entry.forms_of(inner)):
            if form == REGULAR:
                spelt = [self._regular(entry.lemma, spelling, slot) for spelling in entry.spellings]
            else:
                spelt = [
                    [(fold(form) + ((slot.suffix or "") if slot.builds_on else ""), self._cost("irregular"))]
                ]
            for spelling_rank, forms in enumerate(spelt):
                variant = self._cost("variant") * (bool(rank) + bool(spelling_rank))
                yield from ((text, base + variant + cost) for text, cost in forms)

    def _regular(self, lemma: str, spelling: str, slot: Slot) -> list[tuple[str, float]]:
        mark = "" if spelling == PLAIN else chr(self._model.facts["spelling_marks"][spelling])
        paths = self._inflector.paths(to_labels(fold(lemma)) + mark + slot.tags, 1)
        return [(from_labels(form), cost) for form, cost in paths]

    def _cost(self, name: str, times: float = 1) -> float:
        return on_grid(self._model.costs.get(name, 0) * times)
