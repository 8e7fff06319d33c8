"""Generation by inflection classes. A lemma of the lexicon has the forms that it gives, and no guesses.

There may be thousands of cells, so no search is set up for each. One search of the inverted analyzer finds
all of a lemma's forms, and analyzing those tells their cells.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from lemmatizer._archive import names
from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.exported import exported_costs, inverse_search
from lemmatizer._archive.feature_labels import CLASS, GUESS, NONSTANDARD, flag_label, is_tag
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FIRST_FEATURE_LABEL, FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import MAX_WORD_LENGTH, Cache
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.generation import Form, Generator
from lemmatizer._runtime.tabular.user_lexicon import TabularLexicon, inflector_input
from lemmatizer._runtime.tag_sets import TagSets

_CACHED_LEMMAS = 256
_CELLS_GUESSED = 8  # of those that the tags may mean

Paradigm = dict[str, list[Form]]  # by the cells' tags, each with its cheapest form first


class Known(NamedTuple):
    lemma: str  # as the lexicon spells it
    paradigm: Paradigm  # of all its parts of speech; the forms are folded


class TabularGenerator(Generator):
    def __init__(self, analyzer: Analyzer, tag_sets: TagSets) -> None:
        super().__init__(analyzer, tag_sets)
        self._casing = analyzer.casing
        self._paradigms = _Paradigms(analyzer)
        self._known = Cache(self._paradigms.known, _CACHED_LEMMAS)

    def as_listed(self, lemma: str) -> str:
        return next((each.lemma for each in self._known[lemma]), self._casing.fold(lemma))

    def forms(self, lemma: str, cell: Slot, n: int | None) -> list[Form]:
        return self.forms_of_any(lemma, [cell], n)

    def forms_of_any(self, lemma: str, cells: list[Slot], n: int | None) -> list[Form]:
        """The lexicon's forms, and with `n` the likeliest guesses. A lemma that it lacks gets one guess."""
        tags = {cell.tags for cell in cells}
        spelling, paradigm = self.known(lemma, tags.__contains__) or (lemma, {})
        forms = sorted((form for own in paradigm.values() for form in own), key=lambda form: form[1])
        parts_of_speech, cell_of = {cell.pos for cell in cells}, self._grammar.cells
        is_listed = self.known(lemma, lambda own: cell_of[own].pos in parts_of_speech) is not None
        if len(forms) < (n or int(not is_listed)) and len(lemma) <= MAX_WORD_LENGTH:
            spellings = {self._casing.fold(lemma), *(each.lemma for each in self._known[lemma])}
            guesses = [
                (cost, len(form), from_labels(form))
                for cell in cells[:_CELLS_GUESSED]
                for each in spellings
                for form, cost in self._grammar.archive.generator(cell.tags).paths(to_labels(each), n or 1)
            ]
            forms += [(form, cost) for cost, _, form in sorted(guesses)[: n or 1]]
        return self.as_written(forms, spelling if lemma == self._casing.lower(lemma) else lemma)[:n]

    def paradigm(self, lemma: str, pos: tuple[str, ...], n: int | None) -> dict[str, list[Form]]:
        known = self.known(lemma, self.selected_by(pos))
        spelling, paradigm = known or (lemma, self.guessed(lemma, lemma, pos))
        return {spelling + tags: self.as_written(forms, spelling)[:n] for tags, forms in paradigm.items()}

    def known(self, lemma: str, is_wanted: Callable[[str], bool]) -> Known | None:
        """The wanted cells of the entry that is spelt so, or else of one that differs in letter case."""
        for spelling, paradigm in self._known[lemma]:
            if wanted := {tags: forms for tags, forms in paradigm.items() if is_wanted(tags)}:
                return Known(spelling, wanted)
        return None

    def guessed(self, word: str, lemma: str, pos: tuple[str, ...]) -> Paradigm:
        """In the likeliest class in which the word is a form of the lemma."""
        return self._paradigms.guessed(word, self._casing.fold(lemma), pos)

    def selected_by(self, pos: tuple[str, ...]) -> Callable[[str], bool]:
        added = self._grammar.penalties(pos, LOWER)
        return lambda tags: added.get(tags) is not None

    def as_written(self, forms: Iterable[Form], lemma: str) -> list[Form]:
        costs: dict[str, float] = {}
        for form, cost in forms:
            costs.setdefault(self._casing.form_of(form, lemma), cost)
        return [*costs.items()]


class _Paradigms:
    def __init__(self, analyzer: Analyzer) -> None:
        self._grammar = grammar = analyzer.grammar
        self._user_lexicon = analyzer.user_lexicon
        self._stored = grammar.archive.stored(names.ANALYZER)
        self._name_of = {chr(at): name for at, (name, _) in enumerate(grammar.features, FIRST_FEATURE_LABEL)}
        self._order = {tags: at for at, tags in enumerate(grammar.cells)}
        costs = grammar.archive.manifest["costs"]
        self._costs = exported_costs(names.GENERATE, grammar.facts, grammar.features, costs)
        self._standard_costs = self._costs | dict.fromkeys(map(flag_label, (GUESS, NONSTANDARD)), FORBIDDEN)

    def known(self, lemma: str) -> list[Known]:
        """The entries that are spelt so, and then those that differ in letter case."""
        if len(lemma) > MAX_WORD_LENGTH:
            return []
        casing = self._grammar.casing
        folded = casing.fold(lemma)
        spellings = [lemma, folded, casing.capitalized(folded), casing.upper(folded)]
        spellings += [from_labels(output[:-1]) for output, _ in self._readings.paths(to_labels(folded))]
        if isinstance(self._user_lexicon, TabularLexicon):
            spellings += self._user_lexicon.spellings(folded)
        own = (each for each in dict.fromkeys(spellings) if casing.fold(each) == folded)
        return [Known(each, paradigm) for each in own if (paradigm := self._listed(each))]

    def _listed(self, lemma: str) -> Paradigm:
        labels, cell_of = to_labels(lemma), self._grammar.cell_of_label
        paradigm: Paradigm = defaultdict(list)
        for form, _ in self._forms.paths(labels):
            for output, cost in self._readings.paths(form):
                if output[:-1] == labels:
                    paradigm[cell_of[output[-1]].tags].append((from_labels(form), cost))
        if isinstance(user := self._user_lexicon, TabularLexicon) and user.spellings(
            self._grammar.casing.fold(lemma)
        ):
            for cell in cell_of.values():
                if (forms := user.forms(lemma, cell)) is not None:
                    paradigm[cell.tags] = forms if (lemma, cell.pos) in user.lemmas else []
        return self._in_order(paradigm)

    def guessed(self, word: str, lemma: str, pos: tuple[str, ...]) -> Paradigm:
        grammar = self._grammar
        if len(word) > MAX_WORD_LENGTH:
            return {}
        search = grammar.search(View.CLASSES, pos, grammar.casing.shape_of(word))
        for output, cost in search.paths(to_labels(grammar.casing.fold(word))):
            shown = [self._name_of[label] for label in output if label in self._name_of]
            name = "".join(each for each in shown if not is_tag(each)).removeprefix(CLASS)
            own_lemma = "".join(label for label in output if label not in self._name_of)
            if name in grammar.facts["classes"] and own_lemma == to_labels(lemma):
                return self._in_class(lemma, name, grammar.cells[next(filter(is_tag, shown))], cost)
        return {}

    def _in_class(self, lemma: str, name: str, cell: Slot, cost: float) -> Paradigm:
        """`cost` is that of the form of `cell`. The others' differ by what their rows and rules add."""
        paths = {
            each.tags: self._inflector.paths(inflector_input(name, lemma, each), 1)
            for each in self._grammar.cell_of_label.values()
            if each.pos == cell.pos
        }
        shared = cost - sum(own for _, own in paths[cell.tags])
        return self._in_order(
            {tags: [(from_labels(form), shared + own) for form, own in best] for tags, best in paths.items()}
        )

    def _in_order(self, paradigm: Paradigm) -> Paradigm:
        filled = sorted(filter(paradigm.get, paradigm), key=self._order.__getitem__)
        return {tags: sorted(paradigm[tags], key=lambda form: form[1]) for tags in filled}

    @cached_property
    def _forms(self) -> Search:
        """From a lemma of the lexicon to its standard forms."""
        return inverse_search(self._stored, self._standard_costs)

    @cached_property
    def _readings(self) -> Search:
        """From those back to a lemma and a tag, at the costs of generation."""
        costs = self._standard_costs.items()
        return self._stored.search(tuple((cost, not is_tag(self._name_of[chr(at)])) for at, cost in costs))

    @cached_property
    def _inflector(self) -> Search:
        return self._grammar.inflector(shows_labels=False)
