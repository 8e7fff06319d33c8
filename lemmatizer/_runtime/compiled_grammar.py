"""An archive's machines under one set of costs: the searches that answer for a word."""

from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache, partial

from lemmatizer._archive import Archive, machines
from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.marks import CASE_CLASSES, GUESS, NONSTANDARD, Mark, flag_label, is_cost, is_tag
from lemmatizer._archive.pricing import Surcharges, for_tag, keeps_case, price, with_case
from lemmatizer._engine import FIRST_MARK, Search
from lemmatizer.errors import ArchiveError, UsageError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from lemmatizer._archive.slots import Slot

MOST_TAGS = 512  # in any cache that has an entry for each
_MOST_SEARCHES = 2048
_MARKS_WRITTEN = 256  # flags, and the signposts of grammars/symbols/marks.py


class View:
    """What a search writes besides the lemma, and which paths it may take."""

    LEMMA = "the case class, unless the word is in lower case"
    READINGS = "that, and the tag"
    KNOWN = "the tag; no guesses"
    STANDARD = "the tag; no guesses, and no rule broken"
    TRACE = "every mark"


_RULED_OUT = {View.KNOWN: (GUESS,), View.STANDARD: (GUESS, NONSTANDARD)}


class CompiledGrammar:
    def __init__(self, archive: Archive, changed_costs: Mapping[str, float] | None = None) -> None:
        self.archive = archive
        self.costs = archive.manifest["costs"]
        if changed_costs:
            from lemmatizer._sources.costs import change_costs

            self.costs = change_costs(self.costs, changed_costs)
        self.is_repriced = self.costs != archive.manifest["costs"]
        part = archive.manifest["parts"][machines.INFLECTION]
        self.untraced_costs = part.get("untraced_costs", [])
        for name in self.untraced_costs:
            if self.costs[name] != archive.manifest["costs"][name]:
                cause = f"the cost {name} is built in as a weight; give its new value to `compile`"
                raise UsageError(cause, archive.path)
        self.facts = part["facts"]
        self.marks: list[Mark] = [(name, amount) for name, amount in part["marks"]]
        self._searches: dict[tuple[str, tuple[str, ...], str], Search] = {}
        self._for_tag = lru_cache(MOST_TAGS)(partial(for_tag, self.facts, self.marks))

    @cached_property
    def slots(self) -> "dict[str, Slot]":
        """By their tags."""
        from lemmatizer._archive.slots import Slot

        return {slot.tags: slot for slot in map(Slot._make, self.facts["slots"])}

    @cached_property
    def slot_at(self) -> "dict[str, Slot]":
        """By the label of their tags, which is the last of a reading."""
        marks = enumerate(self.marks, FIRST_MARK)
        return {chr(label): self.slots[name] for label, (name, _) in marks if is_tag(name)}

    def surcharges(self, pos: tuple[str, ...], shape: str) -> Surcharges:
        return with_case(self.facts, self._for_tag(pos), shape)

    def search(self, view: str, pos: tuple[str, ...] = (), shape: str = LOWER) -> Search:
        """Reads a folded word."""
        search = self._searches.get((view, pos, shape))
        if search is None:
            if len(self._searches) >= _MOST_SEARCHES:
                self._searches.clear()
            search = self._searches[view, pos, shape] = self._new_search(view, pos, shape)
        return search

    def other_search(
        self, *names: str, flags: Mapping[str, float] | None = None, showing: Iterable[int] = ()
    ) -> Search:
        """Of a machine that is not inflection's, or a cascade of two. It writes no marks but `flags`, each
        at its price, and the labels in `showing`."""
        for name in names:
            if name not in self.archive.names:
                cause = f"it has no machine {name!r}; compile it from a grammar with all the built-in parts"
                raise ArchiveError(cause, self.archive.path)
        prices = [(0.0, True)] * _MARKS_WRITTEN
        for flag, cost in (flags or {}).items():
            prices[flag_label(flag) - FIRST_MARK] = (cost, False)
        for label in showing:
            prices[label - FIRST_MARK] = (0.0, False)
        return self.archive.search(names[0], tuple(prices), *names[1:])

    def shortcuts(self, pos: tuple[str, ...]) -> list[int]:
        """Where the archive's shortcuts start for this tag, as the manifest has it; empty if nowhere."""
        starts = {} if self.is_repriced else self.archive.manifest.get("starts", {})
        if len(pos) < 2:
            return starts.get("".join(pos), [])
        # A coarse tag with a fine one mostly says what the fine one says alone.
        own = self.surcharges(pos, LOWER), keeps_case(self.facts, pos)
        alike = (
            tag
            for tag in pos[::-1]
            if own == (self.surcharges((tag,), LOWER), keeps_case(self.facts, (tag,)))
        )
        return next((starts[tag] for tag in alike if tag in starts), [])

    def _new_search(self, view: str, pos: tuple[str, ...], shape: str) -> Search:
        added = self.surcharges(pos, shape) | dict.fromkeys(_RULED_OUT.get(view, ()))
        prices = tuple(
            (price(mark, self.costs, added), not _shows(view, shape, mark[0]))
            if fixed is None
            else (fixed, view != View.TRACE)
            for mark, fixed in zip(self.marks, self._fixed_prices, strict=True)
        )
        return self.archive.machine(self._machine(view, added)).search(prices, flag=flag_label(GUESS))

    @cached_property
    def _fixed_prices(self) -> list[float | None]:
        """Of the marks that are costs, on which no tag or letter case bears."""
        return [price(mark, self.costs, {}) if is_cost(mark[0]) else None for mark in self.marks]

    def _machine(self, view: str, added: Surcharges) -> str:
        """Format 1 has quicker copies of the traced machine, without some of its marks."""
        if self.archive.manifest["format"] > 1 or self.is_repriced or view in (View.TRACE, View.STANDARD):
            return machines.TRACED
        prices_tags = any(costs != () for name, costs in added.items() if is_tag(name))
        return machines.BEST if view == View.LEMMA and not prices_tags else machines.READINGS


def _shows(view: str, shape: str, name: str) -> bool:
    if view == View.TRACE:
        return True
    if name in CASE_CLASSES:
        return shape != LOWER and view in (View.LEMMA, View.READINGS)
    return is_tag(name) and view != View.LEMMA
