"""A reading's tags in UD, UniMorph and Penn terms, and the way back from those to its slot."""

from functools import cached_property

from lemmatizer._archive.casing import fold
from lemmatizer._archive.slots import Slot
from lemmatizer._runtime.compiled_grammar import CompiledGrammar

_OTHER_TAG_SETS = ("ud", "unimorph", "penn")
_Name = frozenset[str]


class TagSets:
    def __init__(self, grammar: CompiledGrammar) -> None:
        used = {slot.tags for slot in grammar.slot_at.values()}
        self._slots = {tags: slot for tags, slot in grammar.slots.items() if tags in used}
        self._own: dict[str, dict[str, Slot]] = {}  # for the words that word_tags.tsv lists
        for lemmas, all_tags, features, penn in grammar.facts.get("word_tags", ()):
            for slot in filter(None, map(self._slots.get, all_tags.split())):
                own = slot._replace(features=features, penn=penn or slot.penn)
                for lemma in lemmas.split():
                    self._own.setdefault(fold(lemma), {})[slot.tags] = own

    def slot(self, lemma: str, tags: str) -> Slot:
        """The slot with these native tags, as this lemma has it: who+Pron is WP, not PRP."""
        return self._own.get(fold(lemma), self._slots).get(tags) or self._slots[tags]

    def named(self, lemma: str, tags: str) -> list[Slot]:
        """The slots that tags in any of the sets may mean, in order: +DT is singular or plural."""
        if tags in self._slots:
            return [self._slots[tags]]
        name, own = _name(tags), list(self._own.get(fold(lemma), {}).values())
        exact = {slot.tags for slot in own if name in _names(slot)} | self._by_name.get(name, set())
        found = exact or self._nearest(name, [*own, *self._slots.values()])
        return [slot for slot in self._slots.values() if slot.tags in found]

    @cached_property
    def spellings(self) -> list[str]:
        """For a hint about misspelt tags."""
        others = (slot.written_in(tag_set) for slot in self._slots.values() for tag_set in _OTHER_TAG_SETS)
        return [*self._slots, *others]

    @cached_property
    def _by_name(self) -> dict[_Name, set[str]]:
        by_name: dict[_Name, set[str]] = {}
        for slot in self._slots.values():
            for name in _names(slot):
                by_name.setdefault(name, set()).add(slot.tags)
        return by_name

    @staticmethod
    def _nearest(given: _Name, slots: list[Slot]) -> set[str]:
        """UD features that leave some of a slot's out, or that add some as a treebank does."""
        if len(given) < 2 or sum("=" not in part for part in given) != 1:
            return set()
        names = [(slot, _name(slot.written_in("ud"))) for slot in slots if slot.upos in given]
        near = [(len(name ^ given), slot.tags) for slot, name in names if name > given]
        near = near or [(len(name ^ given), slot.tags) for slot, name in names if name < given]
        return {tags for distance, tags in near if distance == min(near)[0]}


def _name(tags: str) -> _Name:
    """Features may come in any order."""
    return frozenset(tags[1:].replace(";", "|").split("|"))


def _names(slot: Slot) -> list[_Name]:
    return [_name(slot.written_in(tag_set)) for tag_set in _OTHER_TAG_SETS]
