"""Spell checking: a vocabulary that accepts words, and an edit transducer that leads into it."""

from collections.abc import Iterator
from functools import cached_property

from lemmatizer._archive.casing import CAPITALS, LOWER, fold, shape_of
from lemmatizer._archive.machines import EDITS, VOCABULARY
from lemmatizer._archive.marks import ACRONYM, NAME, flag_label
from lemmatizer._engine import FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.generation import Form, Generator

_NAME_LABEL, _ACRONYM_LABEL = chr(flag_label(NAME)), chr(flag_label(ACRONYM))


class Speller:
    def __init__(self, analyzer: Analyzer, generator: Generator) -> None:
        self._analyzer = analyzer
        self._generator = generator
        self._grammar = analyzer.grammar

    @cached_property
    def _vocabulary(self) -> dict[bool, Search]:
        return self._by_case(VOCABULARY, names_in_lower_case=FORBIDDEN)

    @cached_property
    def _corrector(self) -> dict[bool, Search]:
        return self._by_case(EDITS, VOCABULARY, names_in_lower_case=self._cost("suggested_name"))

    def _by_case(self, *names: str, names_in_lower_case: float) -> dict[bool, Search]:
        """The searches for a word in lower case (True), and for any other."""
        return {
            is_lower: self._grammar.other_search(*names, flags=dict.fromkeys((NAME, ACRONYM), price))
            for is_lower, price in ((True, names_in_lower_case), (False, 0.0))
        }

    def check(self, word: str) -> bool:
        if not _is_word(word) or self.accepts(word):
            return True
        parts = _parts(word)
        return parts != [word] and all(map(self.check, parts))

    def accepts(self, word: str) -> bool:
        """Whether it is a standard form of a known or strictly derived word."""
        labels = to_labels(fold(word))
        if self._vocabulary[shape_of(word) == LOWER].best(labels) is not None:
            return True
        user_lexicon = self._analyzer.user_lexicon
        return user_lexicon is not None and user_lexicon.has_form(labels)

    def suggest(self, word: str, n: int) -> list[str]:
        if not n or self.check(word):
            return []
        found = [*self._reinflections(word)]
        margin = self._cost("suggestion_margin")
        limit = min([self._cost("dearest_suggestion"), *(cost + margin for _, cost in found)])
        corrector = self._corrector[shape_of(word) == LOWER]
        found += corrector.paths(to_labels(fold(word)), n + 1, margin=margin, limit=limit)
        found.sort(key=lambda path: path[1])
        spellings = (_written(labels, word) for labels, cost in found if cost <= found[0][1] + margin)
        return [*dict.fromkeys(spelling for spelling in spellings if spelling != word)][:n] or self._by_parts(
            word
        )

    def _reinflections(self, word: str) -> Iterator[Form]:
        """goed reads as go+V+Past, and the lexicon spells that went."""
        slots = self._grammar.slots
        for lemma, _, tags, _, _ in self._analyzer.readings(word, (), None):
            slot = slots[tags]
            if slot.suffix and self._is_listed(lemma, slot.pos):
                for form, cost in self._generator.forms(lemma, slot, None):
                    if self.accepts(form):
                        yield to_labels(form), cost + self._cost("misinflection")

    def _is_listed(self, lemma: str, pos: str) -> bool:
        return self.accepts(lemma) and any(
            known and own == lemma and self._grammar.slots[tags].pos == pos
            for own, _, tags, _, known in self._analyzer.readings(lemma, (), None)
        )

    def _by_parts(self, word: str) -> list[str]:
        """well-recieved → well-received."""
        parts = word.split("-")
        if len(parts) == 1:
            return []
        mended = "-".join(next(iter(self.suggest(part, 1)), part) for part in parts)
        return [mended] if self.check(mended) else []

    def _cost(self, name: str) -> float:
        return self._grammar.costs.get(name, 0.0)


def _is_word(token: str) -> bool:
    """Numbers, punctuation, codes and addresses are not for a spell checker to judge."""
    return (
        len(token) <= MAX_WORD_LENGTH
        and any(map(str.isalpha, token))
        and not any(map(str.isdigit, token))
        and "://" not in token
        and "@" not in token
    )


def _parts(word: str) -> list[str]:
    return word.replace("-", " ").replace("/", " ").split()


def _written(labels: str, typed: str) -> str:
    """With the capitals that the word was typed with, or that the lexicon gives it."""
    text = from_labels(labels.lstrip(_NAME_LABEL + _ACRONYM_LABEL))
    if "’" in typed:
        text = text.replace("'", "’")
    if shape_of(typed) == CAPITALS or labels.startswith(_ACRONYM_LABEL):
        return text.upper()
    return text[:1].upper() + text[1:] if typed[:1].isupper() or labels.startswith(_NAME_LABEL) else text
