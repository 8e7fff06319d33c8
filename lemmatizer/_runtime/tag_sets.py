"""A reading's tags in UD, UniMorph and Penn terms, and the way back from those to its cell."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain

from lemmatizer._archive.casing import fold
from lemmatizer._archive.slots import UNKNOWN_TAGS, Slot
from lemmatizer._runtime.compiled_grammar import CompiledGrammar

_OTHER_TAG_SETS = ("ud", "unimorph", "penn")
_Name = frozenset[str]


class TagSets:
    def __init__(self, grammar: CompiledGrammar) -> None:
        used = {cell.tags for cell in grammar.cell_of_label.values()}
        self._cells = {tags: cell for tags, cell in grammar.cells.items() if tags in used}
        self._named = {
            tags: cell for tags, cell in self._cells.items() if tags != UNKNOWN_TAGS or not grammar.is_tabular
        }
        self._order = {tags: at for at, tags in enumerate(self._cells)}
        self._own: dict[str, dict[str, Slot]] = {}  # for the words that word_tags.tsv lists
        for lemmas, all_tags, features, penn in grammar.facts.get("word_tags", ()):
            for cell in filter(None, map(self._cells.get, all_tags.split())):
                own = cell._replace(features=features, penn=penn or cell.penn)
                for lemma in lemmas.split():
                    self._own.setdefault(fold(lemma), {})[cell.tags] = own

    def cell(self, lemma: str, tags: str) -> Slot:
        """The cell with these native tags, as this lemma has it: who+Pron is WP, not PRP."""
        return self._own.get(fold(lemma), self._cells).get(tags) or self._cells[tags]

    def named(self, lemma: str, tags: str) -> list[Slot]:
        """The cells that tags in any of the sets may mean, in order: +DT is singular or plural."""
        if tags in self._named:
            return [self._cells[tags]]
        name, own = _name(tags), list(self._own.get(fold(lemma), {}).values())
        exact = {cell.tags for cell in own if name in _names(cell)} | self._by_name.get(name, set())
        found = exact or self._nearest(name, chain(_ud_names(own), self._ud_names))
        return [self._cells[each] for each in sorted(found, key=self._order.__getitem__)]

    @cached_property
    def spellings(self) -> list[str]:
        """For a hint about misspelt tags."""
        others = (cell.written_in(tag_set) for cell in self._named.values() for tag_set in _OTHER_TAG_SETS)
        return [*self._named, *others]

    @cached_property
    def _by_name(self) -> dict[_Name, set[str]]:
        by_name: dict[_Name, set[str]] = {}
        for cell in self._named.values():
            for name in _names(cell):
                by_name.setdefault(name, set()).add(cell.tags)
        return by_name

    @cached_property
    def _ud_names(self) -> list[tuple[Slot, _Name]]:
        return _ud_names(self._named.values())

    @staticmethod
    def _nearest(given: _Name, cells: Iterable[tuple[Slot, _Name]]) -> set[str]:
        """UD features that leave some of a cell's out, or that add some as a treebank does."""
        if len(given) < 2 or sum("=" not in part for part in given) != 1:
            return set()
        names = [(cell, name) for cell, name in cells if cell.upos in given]
        near = [(len(name ^ given), cell.tags) for cell, name in names if name > given]
        near = near or [(len(name ^ given), cell.tags) for cell, name in names if name < given]
        least, _ = min(near, default=(0, ""))
        return {tags for distance, tags in near if distance == least}


def _name(tags: str) -> _Name:
    """Features may come in any order."""
    return frozenset(tags[1:].replace(";", "|").split("|"))


def _ud_names(cells: Iterable[Slot]) -> list[tuple[Slot, _Name]]:
    return [(cell, _name(cell.written_in("ud"))) for cell in cells]


def _names(cell: Slot) -> list[_Name]:
    return [_name(cell.written_in(tag_set)) for tag_set in _OTHER_TAG_SETS]
