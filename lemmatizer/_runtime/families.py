"""A word's family: all the forms of the lemmas that it may belong to. It analyzes, then generates."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from lemmatizer._archive.casing import LOWER, fold
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import Search, from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer, Reading
from lemmatizer._runtime.generation import Generator
from lemmatizer._runtime.word_listing import standard_words

# How much more than the word's cheapest reading another may cost, and still bring its paradigm.
_SAME_LEMMA_MARGIN = 12  # can: canned
_OTHER_LEMMA_MARGIN = 8  # leaves: leaf; but not news: new
_GUESS_MARGIN = 4
_NAME = "PROPN"


class WordForm(NamedTuple):
    """One form of a family. `lemma + tag` is what `generate` takes."""

    lemma: str
    tag: str  # +N+Pl
    form: str
    guessed: bool


class Families:
    def __init__(self, analyzer: Analyzer, generator: Generator, user_lemmas: list[str]) -> None:
        self._user_lemmas = user_lemmas
        self._analyzer = analyzer
        self._generator = generator
        self._grammar = analyzer.grammar
        self._cells = analyzer.grammar.cells
        used = {cell.tags for cell in self._grammar.cell_of_label.values()}
        self._listed = {
            tags: cell for tags, cell in self._cells.items() if tags in used and _is_inflection(cell)
        }

    def of(self, word: str, pos: tuple[str, ...]) -> list[WordForm]:
        """The paradigm of the likeliest reading comes first."""
        readings = self._readings(word, pos)
        if known := self._known(word, readings):
            return self._paradigms(word, known)
        guessed = self._guessed(word, readings)
        return (guessed and self._of_misinflected(word, guessed[0])) or self._paradigms(word, guessed)

    def all(self, pos: tuple[str, ...]) -> list[WordForm]:
        """The standard forms of the whole lexicon, by lemma. Names are in lower case, as in the FSTs."""
        user_lexicon = self._analyzer.user_lexicon
        added = self._grammar.penalties(pos, LOWER)
        cells = {
            tags: cell
            for tags, cell in self._listed.items()
            if not _is_plural_name(cell) and (not pos or added.get(tags) == ())
        }
        words = standard_words(self._grammar, cells)
        if user_lexicon:
            words = {each for each in words if not user_lexicon.overrides(to_labels(each[0]), cells[each[1]])}
            words |= {
                (lemma, tags, form)
                for lemma in map(fold, self._user_lemmas)
                for tags, cell in cells.items()
                for form, _ in user_lexicon.forms(lemma, cell) or ()
            }
        order = {tags: at for at, tags in enumerate(cells)}
        forms = [WordForm(*each, guessed=False) for each in words if not _is_periphrastic(each[2], each[0])]
        return sorted(forms, key=lambda each: (each.lemma, order[each.tag], each.form))

    def _readings(self, word: str, pos: tuple[str, ...]) -> list[Reading]:
        readings = self._analyzer.readings(word, pos, None, _SAME_LEMMA_MARGIN)
        return [each for each in readings if each[3] <= readings[0][3] + _SAME_LEMMA_MARGIN]

    def _known(self, word: str, readings: list[Reading]) -> list[Reading]:
        known = [each for each in readings if each[4]]
        if len(known) > 1 and word.islower():  # fry is not the name Fry, nor be the symbol Be
            capitalized = self._analyzer.readings(word.capitalize(), (), None)
            common = {(lemma, tags) for lemma, _, tags, _, is_known in capitalized if is_known}
            known = known[:1] + [each for each in known[1:] if (each[0], each[2]) in common]
        return [
            each
            for each in known
            if each[0] in (word.lower(), known[0][0]) or each[3] <= known[0][3] + _OTHER_LEMMA_MARGIN
        ]

    def _guessed(self, word: str, readings: list[Reading]) -> list[Reading]:
        """Of the likeliest lemma only. A word in lower case is not guessed to be a name."""
        own = [each for each in readings if each[0] == readings[0][0] and each[2] in self._listed]
        own = [each for each in own if each[1] != _NAME or not word.islower()] or readings[:1]
        if not own or own[0][1] == _NAME or not any(map(str.isalpha, word)):
            return own[:1]
        likely = self._generator.likeliest_classes
        return own[:1] + [
            each
            for each in own[1:]
            if self._cells[each[2]].pos in likely and each[3] <= own[0][3] + _GUESS_MARGIN
        ]

    def _of_misinflected(self, word: str, guess: Reading) -> list[WordForm]:
        """The known paradigm of a guess's lemma, in the same part of speech: goed and wented give go's."""
        lemma, word_class = guess[0], self._cells[guess[2]].pos
        if fold(lemma) == fold(word):
            return []
        known = self._known(lemma, self._readings(lemma, ()))
        # A word that is inflected already takes no other suffix: mices, micing.
        is_inflected = all(fold(each[0]) != fold(lemma) for each in known)
        own = [each for each in known if is_inflected or self._cells[each[2]].pos == word_class]
        return self._paradigms(lemma, own)

    def _paradigms(self, word: str, chosen: list[Reading]) -> list[WordForm]:
        paradigms: dict[tuple[str, str], list[Slot]] = {}
        for lemma, _, tags, _, _ in chosen:
            paradigms.setdefault((lemma, self._cells[tags].pos), []).append(self._cells[tags])
        return [
            form
            for (lemma, _), own in paradigms.items()
            for form in self._paradigm(word, lemma, own, is_known=chosen[0][4])
        ]

    def _paradigm(self, word: str, lemma: str, own: list[Slot], *, is_known: bool) -> Iterator[WordForm]:
        """`own` are the cells that the word itself fills. They are shown even if others of their kind are
        not: a possessive, say."""
        filled = {
            cell: self._forms(lemma, cell, is_known)
            for cell in self._cells.values()
            if cell.pos == own[0].pos
            and (cell in own or (cell.tags in self._listed and not _is_plural_name(cell)))
        }
        # An irregular form selects its own sense: mice does not go with mouses, nor lay with lied.
        regular = {cell: self._regular(lemma, cell) for cell, forms in filled.items() if len(forms) > 1}
        irregular = [cell for cell, form in regular.items() if form != fold(filled[cell][0])]
        if any(fold(filled[cell][0]) == fold(word) for cell in irregular):
            for cell in irregular:
                filled[cell] = [form for form in filled[cell] if fold(form) != regular[cell]]
        if not any(filled.values()):
            filled[own[0]] = [word]
        for cell, forms in filled.items():
            yield from (WordForm(lemma, cell.tags, form, not is_known) for form in forms)

    def _forms(self, lemma: str, cell: Slot, is_known: bool) -> list[str]:
        generator = self._generator
        forms = generator.forms(lemma, cell, None)
        return [
            form
            for form, cost in forms
            if not _is_periphrastic(form, lemma)
            and (not is_known or generator.has_standard([(form, cost)], lemma, cell))
        ]

    def _regular(self, lemma: str, cell: Slot) -> str | None:
        """The form that the spelling rules alone give."""
        output = self._inflector.best(to_labels(fold(lemma)) + cell.tags)
        return output and from_labels(output)

    @cached_property
    def _inflector(self) -> Search:
        return self._grammar.inflector(shows_labels=False)


def _is_inflection(cell: Slot) -> bool:
    """False of what treebanks split in two (dog's, isn't), and of the parts that they leave (ca, 'll)."""
    return cell.is_standard and "+" not in cell.penn and not cell.tags.endswith("+Short")


def _is_plural_name(cell: Slot) -> bool:
    """Any name can be made plural, but few ever are: Parises."""
    return cell.upos == _NAME and "Number=Plur" in cell.features


def _is_periphrastic(form: str, lemma: str) -> bool:
    """more beautiful is two words, and no form of either."""
    return form.count(" ") > lemma.count(" ")
