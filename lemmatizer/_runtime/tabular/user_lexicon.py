"""A user's lexicon, whose entries name the archive's inflection classes."""

from collections.abc import Iterator, Sequence
from os import PathLike

from lemmatizer._archive.slots import UNKNOWN_TAGS, Slot
from lemmatizer._engine import Paths, from_labels, to_labels
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._runtime.user_lexicon import MOST_SPELLINGS, NONSTANDARD_LABEL, UserLexicon
from lemmatizer._sources.language.entries import ClassLexiconReader
from lemmatizer._sources.lexicon import REGULAR, Bill, Entry


def inflector_input(inflection_class: str, folded_lemma: str, cell: Slot) -> str:
    return to_labels(f"{{{inflection_class}}}{folded_lemma}{cell.tags}")


class TabularLexicon(UserLexicon):
    def __init__(self, grammar: CompiledGrammar, entries: Sequence[Entry]) -> None:
        super().__init__(grammar, entries)
        self.lemmas = {(entry.lemma, entry.pos) for entry in entries}
        self._spellings: dict[str, list[str]] = {}
        for entry in entries:
            self._spellings.setdefault(self._fold(entry.lemma), []).append(entry.lemma)

    @staticmethod
    def read(grammar: CompiledGrammar, paths: Sequence[str | PathLike[str]]) -> list[Entry]:
        return _Reader(grammar).read(paths)

    def spellings(self, folded: str) -> list[str]:
        return self._spellings.get(folded, [])

    def bears_on(self, word: str, built_in_lemma: str) -> bool:
        return super().bears_on(word, self._folded(built_in_lemma))

    def overrides(self, lemma: str, cell: Slot) -> bool:
        return super().overrides(self._folded(lemma), cell)

    def lemma_of(self, entry: Entry) -> str:
        return to_labels(entry.lemma)

    def _folded(self, lemma: str) -> str:
        return to_labels(self._fold(from_labels(lemma)))

    def _inflect(self, entry: Entry, cell: Slot) -> Iterator[tuple[Bill, Paths]]:
        """An entry pays what the starter's morphotactics.py would charge it."""
        extra = tuple((name, 1.0) for name in entry.extra_costs)
        stem = (("lemma_rarity", entry.rarity), *extra)
        for rank, form in enumerate(entry.forms_of(cell)):
            if form == REGULAR:
                for name in entry.spellings:
                    text = inflector_input(name, self._fold(entry.lemma), cell)
                    yield (*stem, ("regular", 1.0)), self._inflector.paths(text, MOST_SPELLINGS)
                continue
            own = [
                ("form_rarity", rarity) for *key, rarity in entry.form_rarities if key == [cell.name, form]
            ]
            counts = (*extra, *own) if own else (*stem, ("irregular", 1.0), ("variant", float(rank > 0)))
            yield counts, [(to_labels(self._fold(form)), 0.0)]

    def _is_standard(self, rank: int, output: str) -> bool:
        """A class may fill a cell in several ways."""
        return NONSTANDARD_LABEL not in output


class _Reader(ClassLexiconReader):
    """The archive lacks the classes' patterns, so it tries each lemma on the inflector."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self._cells = [cell for cell in grammar.cells.values() if cell.tags != UNKNOWN_TAGS]
        super().__init__(self._cells, grammar.facts["classes"], grammar.costs)
        self._inflector, self._fold = grammar.inflector(shows_labels=False), grammar.casing.fold

    def _parse(self, fields: list[str]) -> Entry:
        entry = super()._parse(fields)
        lemma = self._fold(entry.lemma)
        for name in entry.spellings:
            texts = (inflector_input(name, lemma, cell) for cell in self._cells if cell.pos == entry.pos)
            if all(self._inflector.best(text) is None for text in texts):
                raise ValueError(f"the class {name} gives no form of {entry.lemma}; its patterns do not fit")
        return entry
