"""What follows a stem: the suffixes and tags of data/paradigms.tsv."""

from enum import IntEnum, auto
from functools import cache

from pynini import Fst, accep, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Slot, Sources, flag, minimal

from ..symbols.alphabet import BOUNDARY, morphemic
from .lexicon import Cell, InflectionClass, paid
from .phrases import tail


class StemKind(IntEnum):
    """What the spelling rules will do to a guessed stem."""

    DOUBLING = auto()
    SILENT_E = auto()
    TAKING_ES = auto()
    OPEN = auto()  # it ends in a vowel that is spoken
    OTHER = auto()

    def extra_letters(self, suffix: str | None) -> int:
        """By how many letters it is longer than the shortest stem that the word could have."""
        if not suffix:
            return 0
        if suffix == "s":
            return 0 if self is StemKind.TAKING_ES else 1
        return {StemKind.DOUBLING: 0, StemKind.SILENT_E: 2}.get(self, 1)


class Endings:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._costs = sources.costs
        # The parts of speech that take new words, in the table's order.
        self.open_classes = [*dict.fromkeys(slot.pos for slot in sources.slots if slot.guess_cost)]
        # Many classes share an ending.
        self._regular_ending = cache(self._new_regular_ending)
        self.regular = cache(self._regular)
        self.listed = cache(self._listed)

    def _regular(self, inflection: InflectionClass) -> Fst:
        """The endings of the slots that a class of known words fills by rule."""
        return _any_of([*map(self._regular_ending, inflection.cells)])

    def _new_regular_ending(self, cell: Cell) -> Fst:
        ending = self._suffix(cell.slot) + self.listed(cell.slot)
        return paid(self._costs, cell.bill) + (ending if cell.is_standard else flag("@nonstandard") + ending)

    def _listed(self, slot: Slot, with_tail: bool = True) -> Fst:
        """What follows a finished form, such as geese."""
        following = tail(slot.pos, self._sources) if with_tail else accep("")
        return following + self._costs(slot.cost) + self._tags(slot, priced=True)

    def guessed(self, pos: str, kind: StemKind) -> Fst:
        """The endings of an unknown stem. New words are not spread over the slots as old ones are."""
        return _any_of(
            [
                self._costs("stem_letter", kind.extra_letters(slot.suffix))
                + self._costs("s_after_vowel", kind is StemKind.OPEN and slot.suffix == "s")
                # Twice a guess, so that `generate` prefers `more` wherever the guesser offers that.
                + (flag("@guess") if slot.suffix and "Degree=" in slot.features else "")
                + self._suffix(slot)
                + tail(pos, self._sources)
                + self._costs(slot.guess_cost)
                + self._tags(slot, priced=True)
                for slot in self._slots(pos)
                if slot.guess_cost
            ]
        )

    def unpriced(self) -> Fst:
        """Every regular ending, free of its slot's cost."""
        slots = [slot for slot in self._sources.slots if slot.suffix is not None and not slot.builds_on]
        return _any_of([self._suffix(slot) + self._tags(slot, priced=False) for slot in slots])

    def of(self, tags: str) -> Fst:
        """What follows a form that has no suffix, and fills the slot with these tags."""
        slot = next((slot for slot in self._sources.slots if slot.tags == tags), None)
        if slot is None:
            raise ValueError(f"paradigms.tsv has no slot with the tags {tags}")
        return self.listed(slot, with_tail=False)

    def _slots(self, pos: str) -> list[Slot]:
        return [slot for slot in self._sources.slots if slot.pos == pos and not slot.builds_on]

    def _tags(self, slot: Slot, priced: bool) -> Fst:
        """The slot's own tag, or a further suffix and its tag: cat^s+N+Pl, cat^s^'s+N+Pl+Poss."""
        return union(
            self._sources.tag(slot.tags),
            *(
                self._suffix(outer)
                + self._costs(outer.cost if priced else "")
                + self._sources.tag(outer.tags)
                for outer in self._sources.slots
                if (outer.pos, outer.builds_on) == (slot.pos, slot.name)
            ),
        )

    @staticmethod
    def _suffix(slot: Slot) -> Fst:
        return insert(BOUNDARY + morphemic(slot.suffix)) if slot.suffix else accep("")


def _any_of(endings: list[Fst]) -> Fst:
    return minimal(union(Fst(), *endings))
