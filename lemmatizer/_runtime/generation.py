"""Generation: from a lemma and tags to its forms, and from a bare lemma to its paradigms."""

from functools import cached_property
from itertools import chain

from lemmatizer._archive.casing import DEFAULT_CASING, LOWER, fold
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._hints import did_you_mean
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.tag_sets import TagSets
from lemmatizer.errors import UsageError

_CANDIDATES = 8  # more than any cell has standard forms
_CLASSES_GUESSED = 2
_OBSCURE = 8  # a part of speech that costs this much more than the word's best is left out: happied

Form = tuple[str, float]


class Generator:
    def __init__(self, analyzer: Analyzer, tag_sets: TagSets) -> None:
        self._analyzer = analyzer
        self._grammar = analyzer.grammar
        self._label_of = {cell.tags: label for label, cell in self._grammar.cell_of_label.items()}
        self._tag_sets = tag_sets

    @cached_property
    def likeliest_classes(self) -> set[str]:
        """The parts of speech that come first in paradigms.tsv: nouns and verbs."""
        guessed = dict.fromkeys(cell.pos for cell in self._grammar.cells.values() if cell.guess_cost)
        return set(list(guessed)[:_CLASSES_GUESSED])

    def split(self, lexical: str) -> tuple[str, list[Slot]]:
        """The lemma, and the cells that its tags name. A lemma may itself hold a plus sign: c+++N+Sg."""
        if "+" not in lexical:
            return lexical, []
        for start, character in enumerate(lexical[: MAX_WORD_LENGTH + 1]):
            if (
                character == "+"
                and start
                and (cells := self._tag_sets.named(lexical[:start], lexical[start:]))
            ):
                return lexical[:start], cells
        lemma, plus, tags = lexical.partition("+")
        by_lower_case = {known.lower(): known for known in self._tag_sets.spellings}
        if lemma and (tags[:1].isupper() or f"+{tags.lower()}" in by_lower_case):
            close = by_lower_case.get(f"+{tags.lower()}", plus + tags)
            raise UsageError(f"unknown tags {plus + tags!r}{did_you_mean(close, self._tag_sets.spellings)}")
        return lexical, []

    def as_listed(self, lemma: str) -> str:
        """As the FSTs spell it."""
        return fold(lemma)

    def forms_of_any(self, lemma: str, cells: list[Slot], n: int | None) -> list[Form]:
        """For tags that name several cells: the standard forms of them all, or else the first one's guess."""
        if len(cells) == 1:
            return self.forms(lemma, cells[0], n)
        filled = [(cell, forms) for cell in cells if (forms := self.forms(lemma, cell, n))]
        standard = [
            forms for cell, forms in filled if cell.is_standard and self.has_standard(forms, lemma, cell)
        ]
        others = [forms for _, forms in filled if forms not in standard]
        costs: dict[str, float] = {}
        for form, cost in chain.from_iterable(standard + others if n else standard or others[:1]):
            costs.setdefault(form, cost)
        return list(costs.items())[:n]

    def forms(self, lemma: str, cell: Slot, n: int | None) -> list[Form]:
        """With no `n`: the cheapest form, and any others that the lexicon holds to be standard."""
        if len(lemma) > MAX_WORD_LENGTH:
            return []
        user_lexicon = self._analyzer.user_lexicon
        if user_lexicon and (listed := user_lexicon.forms(lemma, cell)) is not None:
            return [(DEFAULT_CASING.form_of(form, lemma), cost) for form, cost in listed[:n]]
        costs: dict[str, float] = {}
        search = self._grammar.archive.generator(cell.tags)
        for spelling in {lemma, fold(lemma)}:  # the lexicon spells I with its capital
            for form, cost in search.paths(to_labels(spelling), n or _CANDIDATES):
                costs[form] = min(cost, costs.get(form, cost))
        ranked = sorted(costs, key=lambda form: (costs[form], len(form), form))
        if n is None and len(ranked) > 1:
            is_tied = costs[ranked[0]] == costs[ranked[1]]
            standard = [form for form in ranked[not is_tied :] if self._is_standard(form, lemma, cell)]
            # Of forms that tie for first place, a standard one takes it.
            is_led = is_tied and standard and costs[standard[0]] == costs[ranked[0]]
            ranked = standard if is_led else [*dict.fromkeys([ranked[0], *standard])]
        return [(DEFAULT_CASING.form_of(from_labels(form), lemma), costs[form]) for form in ranked[:n]]

    def paradigm(self, lemma: str, pos: tuple[str, ...], n: int | None) -> dict[str, list[Form]]:
        """The forms of each paradigm that the lemma is known to have, or else of the likeliest guesses."""
        added = self._grammar.penalties(pos, LOWER)
        wanted = [cell for cell in self._grammar.cells.values() if added.get(cell.tags) == () or not pos]
        cells = self._grammar.cells
        own = [r for r in self._analyzer.readings(lemma, (), None) if fold(r[0]) == fold(lemma)]
        known = [(cells[tags].pos, cost) for _, _, tags, cost, is_known in own if is_known]
        known = [
            (word_class, cost) for word_class, cost in known if any(cell.pos == word_class for cell in wanted)
        ]
        if lemma.islower():  # fry has no paradigm as the name Fry, unless it has no other
            capitalized = self._analyzer.readings(lemma.capitalize(), (), None)
            common = {
                cells[tags].pos for own, _, tags, _, is_known in capitalized if is_known and own == lemma
            }
            known = [reading for reading in known if reading[0] in common] or known
        classes = {word_class for word_class, cost in known if cost <= known[0][1] + _OBSCURE}
        if not known:
            classes = {cell.pos for cell in wanted} if pos else self.likeliest_classes
        paradigm = {}
        for cell in wanted:
            if cell.pos in classes and cell.tags in self._label_of and cell.is_standard:
                forms = self.forms(lemma, cell, n)
                if forms and (not known or self.has_standard(forms, lemma, cell)):
                    paradigm[lemma + cell.tags] = forms
        return paradigm

    def has_standard(self, forms: list[Form], lemma: str, cell: Slot) -> bool:
        return any(self._is_standard(to_labels(fold(form)), lemma, cell) for form, _ in forms)

    def _is_standard(self, form: str, lemma: str, cell: Slot) -> bool:
        if self._analyzer.user_lexicon and self._analyzer.user_lexicon.forms(lemma, cell):
            return True
        readings = dict(self._grammar.search(View.STANDARD).paths(form))
        return any(
            to_labels(spelling) + self._label_of[cell.tags] in readings for spelling in (lemma, fold(lemma))
        )
