"""What follows a stem: the suffixes and tags of data/paradigms.tsv."""

from enum import IntEnum, auto
from functools import cache

from pynini import Fst, accep, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Slot, Sources, flag, minimal

from ..symbols.alphabet import BOUNDARY, morphemic
from .lexicon import InflectionClass, RegularCell, paying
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
        self.open_classes = [*dict.fromkeys(cell.pos for cell in sources.slots if cell.guess_cost)]
        # Many classes share an ending.
        self._regular_ending = cache(self._new_regular_ending)
        self.regular = cache(self._regular)
        self.listed = cache(self._listed)

    def _regular(self, inflection: InflectionClass) -> Fst:
        """The endings of the cells that a class of known words fills by rule."""
        return _any_of([*map(self._regular_ending, inflection.regular)])

    def _new_regular_ending(self, regular: RegularCell) -> Fst:
        ending = self._suffix(regular.cell) + self.listed(regular.cell)
        ending = ending if regular.is_standard else flag("@nonstandard") + ending
        return paying(self._costs, regular.counts) + ending

    def _listed(self, cell: Slot, with_tail: bool = True) -> Fst:
        """What follows a finished form, such as geese."""
        following = tail(cell.pos, self._sources) if with_tail else accep("")
        return following + self._costs(cell.cost) + self._tags(cell, weighted=True)

    def guessed(self, pos: str, kind: StemKind) -> Fst:
        """The endings of an unknown stem. New words are not spread over the cells as old ones are."""
        return _any_of(
            [
                self._costs("stem_letter", kind.extra_letters(cell.suffix))
                + self._costs("s_after_vowel", kind is StemKind.OPEN and cell.suffix == "s")
                # Twice a guess, so that `generate` prefers `more` wherever the guesser offers that.
                + (flag("@guess") if cell.suffix and "Degree=" in cell.features else "")
                + self._suffix(cell)
                + tail(pos, self._sources)
                + self._costs(cell.guess_cost)
                + self._tags(cell, weighted=True)
                for cell in self._cells(pos)
                if cell.guess_cost
            ]
        )

    def unweighted(self) -> Fst:
        """Every regular ending, free of its cell's cost."""
        cells = [cell for cell in self._sources.slots if cell.suffix is not None and not cell.builds_on]
        return _any_of([self._suffix(cell) + self._tags(cell, weighted=False) for cell in cells])

    def of(self, tags: str) -> Fst:
        """What follows a form that has no suffix, and fills the cell with these tags."""
        return self.listed(self.cell(tags), with_tail=False)

    def cell(self, tags: str) -> Slot:
        cell = next((cell for cell in self._sources.slots if cell.tags == tags), None)
        if cell is None:
            raise ValueError(f"paradigms.tsv has no cell with the tags {tags}")
        return cell

    def _cells(self, pos: str) -> list[Slot]:
        return [cell for cell in self._sources.slots if cell.pos == pos and not cell.builds_on]

    def _tags(self, cell: Slot, weighted: bool) -> Fst:
        """The cell's own tag, or a further suffix and its tag: cat^s+N+Pl, cat^s^'s+N+Pl+Poss."""
        return union(
            self._sources.tag(cell.tags),
            *(
                self._suffix(outer)
                + self._costs(outer.cost if weighted else "")
                + self._sources.tag(outer.tags)
                for outer in self._sources.slots
                if (outer.pos, outer.builds_on) == (cell.pos, cell.name)
            ),
        )

    @staticmethod
    def _suffix(cell: Slot) -> Fst:
        return insert(BOUNDARY + morphemic(cell.suffix)) if cell.suffix else accep("")


def _any_of(endings: list[Fst]) -> Fst:
    return minimal(union(Fst(), *endings))
