"""A word's family: the paradigms of the lemmas that it may belong to."""

from collections.abc import Callable

from lemmatizer._archive.slots import UNKNOWN_TAGS
from lemmatizer._engine import to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.families import WordForm
from lemmatizer._runtime.tabular.generation import Paradigm, TabularGenerator
from lemmatizer._runtime.word_listing import standard_words

# How much more than the word's cheapest reading a known one may cost, and still bring its paradigm.
_MARGIN = 8


class TabularFamilies:
    def __init__(self, analyzer: Analyzer, generator: TabularGenerator, user_lemmas: list[str]) -> None:
        self._analyzer = analyzer
        self._generator = generator
        self._user_lemmas = user_lemmas
        self._cells = analyzer.grammar.cells

    def of(self, word: str, pos: tuple[str, ...]) -> list[WordForm]:
        """The paradigm of the likeliest reading comes first. A word that is in no class has none."""
        generator, is_selected = self._generator, self._generator.selected_by(pos)
        readings = self._analyzer.readings(word, pos, None)
        known = [
            (lemma, self._cells[tags].pos, cost) for lemma, _, tags, cost, is_known in readings if is_known
        ]
        if known:
            chosen = dict.fromkeys(
                (lemma, own) for lemma, own, cost in known if cost <= known[0][2] + _MARGIN
            )
            return [form for lemma, own in chosen for form in self._known(lemma, self._of_pos(own))]
        if not readings:
            return []
        lemma, _, tags, _, _ = readings[0]
        # The lexicon may have the word only as a lemma, or have its lemma but not this form of it.
        if forms := self._known(word, is_selected) or self._known(lemma, is_selected):
            return forms
        if tags == UNKNOWN_TAGS:
            return []
        alone = {tags: [(self._analyzer.casing.fold(word), 0.0)]}
        return self._rows(lemma, generator.guessed(word, lemma, pos) or alone, guessed=True)

    def all(self, pos: tuple[str, ...]) -> list[WordForm]:
        """The standard forms of the whole lexicon, by lemma."""
        casing, user_lexicon = self._analyzer.casing, self._analyzer.user_lexicon
        is_selected = self._generator.selected_by(pos)
        order = {tags: at for at, tags in enumerate(self._cells) if is_selected(tags)}
        forms = {
            WordForm(lemma, tags, casing.form_of(form, lemma), guessed=False)
            for lemma, tags, form in standard_words(self._analyzer.grammar, order)
            if not (user_lexicon and user_lexicon.overrides(to_labels(lemma), self._cells[tags]))
        }
        forms.update(form for lemma in self._user_lemmas for form in self._known(lemma, is_selected))
        return sorted(
            forms, key=lambda each: (casing.fold(each.lemma), each.lemma, order[each.tag], each.form)
        )

    def _of_pos(self, pos: str) -> Callable[[str], bool]:
        return lambda tags: self._cells[tags].pos == pos

    def _known(self, lemma: str, is_wanted: Callable[[str], bool]) -> list[WordForm]:
        known = self._generator.known(lemma, is_wanted)
        return self._rows(*known, guessed=False) if known else []

    def _rows(self, lemma: str, paradigm: Paradigm, *, guessed: bool) -> list[WordForm]:
        return [
            WordForm(lemma, tags, form, guessed)
            for tags, forms in paradigm.items()
            for form, _ in self._generator.as_written(forms, lemma)
        ]
