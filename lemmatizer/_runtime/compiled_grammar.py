"""An archive under one set of costs: its tables, and the searches of its analyzer."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from functools import cached_property, partial

from lemmatizer._archive import Archive, names
from lemmatizer._archive.casing import DEFAULT_CASING, LOWER, AlphabetCasing
from lemmatizer._archive.feature_labels import (
    CASE_CLASSES,
    CLASS,
    GUESS,
    NONSTANDARD,
    Feature,
    flag_label,
    is_cost,
    is_tag,
)
from lemmatizer._archive.label_costs import (
    Penalties,
    keeps_case,
    label_cost,
    tag_penalties,
    with_case_penalties,
)
from lemmatizer._archive.pos import UD_TAGS
from lemmatizer._archive.records import is_tabular
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FIRST_FEATURE_LABEL, Search
from lemmatizer._runtime.caching import Cache
from lemmatizer.errors import ArchiveError, UsageError

MAX_CACHED_TAGS = 512
_MAX_CACHED_SEARCHES = 2048
_LABELS_OF_OTHER_PARTS = 256  # they write flags, and the auxiliary symbols of grammars/symbols/labels.py


class View(StrEnum):
    """Which feature labels a search of the analyzer writes besides the lemma, and which paths it may take."""

    LEMMA = "the case class, if `shows_case`"
    READINGS = "that, and the tag"
    KNOWN = "the tag; no guesses"
    STANDARD = "the tag; no guesses, and no rule broken"
    CLASSES = "the inflection class, and the tag"
    TRACE = "every feature label"


_FORBIDDEN_FLAGS = {View.KNOWN: (GUESS,), View.STANDARD: (GUESS, NONSTANDARD)}


class CompiledGrammar:
    def __init__(self, archive: Archive, changed_costs: Mapping[str, float] | None = None) -> None:
        self.archive = archive
        self.costs = archive.manifest["costs"]
        if changed_costs:
            from lemmatizer._sources.costs import change_costs

            self.costs = change_costs(self.costs, changed_costs)
        self.has_changed_costs = self.costs != archive.manifest["costs"]
        part = archive.manifest["parts"][names.INFLECTION]
        self.untraced_costs = part.get("untraced_costs", [])
        for name in self.untraced_costs:
            if self.costs[name] != archive.manifest["costs"][name]:
                cause = f"the cost {name} is built in as a weight; give its new value to `compile`"
                raise UsageError(cause, archive.path)
        self.facts = part["facts"]
        self.is_tabular = is_tabular(self.facts)  # if so, the classes in tabular/ serve it
        self.casing = AlphabetCasing(self.facts["case_folding"]) if self.is_tabular else DEFAULT_CASING
        self.features: list[Feature] = [(name, count) for name, count in part["features"]]
        self._searches: dict[tuple[View, tuple[str, ...], str], Search] = {}
        self._tag_penalties = Cache(partial(tag_penalties, self.facts, self.features), MAX_CACHED_TAGS)

    @cached_property
    def cells(self) -> dict[str, Slot]:
        """The paradigm cells, by their tags."""
        return {cell.tags: cell for cell in map(Slot._make, self.facts["cells"])}

    @cached_property
    def cell_of_label(self) -> dict[str, Slot]:
        """The same by the feature label of their tags, which is the last label of a reading."""
        features = enumerate(self.features, FIRST_FEATURE_LABEL)
        return {chr(label): self.cells[name] for label, (name, _) in features if is_tag(name)}

    def penalties(self, pos: tuple[str, ...], shape: str) -> Penalties:
        if self.is_tabular:  # Penn's tags are of English, and another language's own may be spelt like them
            pos = tuple(tag for tag in pos if tag in UD_TAGS)
        return with_case_penalties(self.facts, self._tag_penalties[pos], shape)

    def shows_case(self, shape: str) -> bool:
        """Whether a lemma's case class bears on how it is written, for a word of this shape."""
        return shape != LOWER or self.is_tabular

    def search(self, view: View, pos: tuple[str, ...] = (), shape: str = LOWER) -> Search:
        """Of the analyzer, for a folded word with that tag and letter case."""
        search = self._searches.get((view, pos, shape))
        if search is None:
            if len(self._searches) >= _MAX_CACHED_SEARCHES:
                self._searches.clear()
            search = self._searches[view, pos, shape] = self._new_search(view, pos, shape)
        return search

    def other_search(
        self, *cascade: str, flags: Mapping[str, float] | None = None, showing: Iterable[int] = ()
    ) -> Search:
        """Of an FST of another part, or a cascade of two. The only feature labels that it writes are
        `flags`, each at its cost, and those in `showing`."""
        for name in cascade:
            if name not in self.archive.names:
                cause = f"it has no FST {name!r}; compile it from a grammar with all the built-in parts"
                if self.is_tabular:
                    cause = "segment, check and stem need parts that only the English grammar has"
                raise ArchiveError(cause, self.archive.path)
        costs = [(0.0, True)] * _LABELS_OF_OTHER_PARTS
        for flag, cost in (flags or {}).items():
            costs[flag_label(flag) - FIRST_FEATURE_LABEL] = (cost, False)
        for label in showing:
            costs[label - FIRST_FEATURE_LABEL] = (0.0, False)
        return self.archive.search(cascade[0], tuple(costs), *cascade[1:])

    def inflector(self, *, shows_labels: bool) -> Search:
        """From any stem and tags to its forms. In format 1, the rules' costs are as they were compiled."""
        name = names.INFLECTOR if names.INFLECTOR in self.archive.names else names.WEIGHTED_INFLECTOR
        costs = tuple((label_cost(each, self.costs, {}), not shows_labels) for each in self.features)
        return self.archive.search(name, costs)

    def suffix_edit_starts(self, pos: tuple[str, ...]) -> list[int]:
        """As the manifest has them for this tag; none if the transducer does not hold for it."""
        starts = {} if self.has_changed_costs else self.archive.manifest.get("suffix_edit_starts", {})
        if len(pos) < 2:
            return starts.get("".join(pos), [])

        def effect(tags: tuple[str, ...]) -> tuple[Penalties, bool]:
            return self.penalties(tags, LOWER), keeps_case(self.facts, tags)

        # A coarse tag with a fine one mostly says what the fine one says alone.
        return next((starts[tag] for tag in pos[::-1] if tag in starts and effect((tag,)) == effect(pos)), [])

    def _new_search(self, view: View, pos: tuple[str, ...], shape: str) -> Search:
        penalties = self.penalties(pos, shape) | dict.fromkeys(_FORBIDDEN_FLAGS.get(view, ()))
        shows_case = self.shows_case(shape)
        costs = tuple(
            (label_cost(feature, self.costs, penalties), not _shows(view, shows_case, feature[0]))
            if named is None
            else (named, view is not View.TRACE)
            for feature, named in zip(self.features, self._named_costs, strict=True)
        )
        search = self.archive.stored(names.ANALYZER).search(costs)
        if not self.is_tabular:
            return search
        from lemmatizer._runtime.tabular.deepening import DeepeningSearch

        return DeepeningSearch(search)

    @cached_property
    def _named_costs(self) -> list[float | None]:
        """Of the features that are costs, on which no tag or letter case bears."""
        return [label_cost(each, self.costs, {}) if is_cost(each[0]) else None for each in self.features]


def _shows(view: View, shows_case: bool, name: str) -> bool:
    if view is View.TRACE:
        return True
    if name in CASE_CLASSES:
        return shows_case and view in (View.LEMMA, View.READINGS)
    return view is not View.LEMMA if is_tag(name) else view is View.CLASSES and name.startswith(CLASS)
