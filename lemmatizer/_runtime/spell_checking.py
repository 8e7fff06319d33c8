"""Noisy-channel spell checking: the n best paths through an edit transducer and a weighted vocabulary."""

from collections.abc import Iterator
from functools import cached_property

from lemmatizer._archive import names
from lemmatizer._archive.casing import CAPITALS, fold, shape_of
from lemmatizer._archive.feature_labels import ACRONYM, NAME, flag_label
from lemmatizer._engine import FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.generation import Form, Generator

_NAME_LABEL, _ACRONYM_LABEL = chr(flag_label(NAME)), chr(flag_label(ACRONYM))
_MAX_HALF_COSTS = (4, 7, 10, 13)  # the most that a half of two words run together may cost, by its length


class Speller:
    def __init__(self, analyzer: Analyzer, generator: Generator) -> None:
        self._analyzer = analyzer
        self._generator = generator
        self._grammar = analyzer.grammar

    @cached_property
    def _vocabulary(self) -> dict[bool, Search]:
        return self._by_case(names.VOCABULARY, lower_case_name_cost=FORBIDDEN)

    @cached_property
    def _corrector(self) -> dict[bool, Search]:
        return self._by_case(names.EDITS, names.VOCABULARY, lower_case_name_cost=self._cost("suggested_name"))

    @cached_property
    def _offensive(self) -> dict[bool, Search] | None:
        has_it = names.NEVER_SUGGESTED in self._grammar.archive.names
        return self._by_case(names.NEVER_SUGGESTED, lower_case_name_cost=FORBIDDEN) if has_it else None

    @cached_property
    def _capitals(self) -> Search | None:
        has_it = names.CAPITALS in self._grammar.archive.names
        return self._grammar.other_search(names.CAPITALS) if has_it else None

    def _by_case(self, *fst_names: str, lower_case_name_cost: float) -> dict[bool, Search]:
        """The searches for a word in lower case (True), and for any other."""
        return {
            is_lower: self._grammar.other_search(*fst_names, flags=dict.fromkeys((NAME, ACRONYM), cost))
            for is_lower, cost in ((True, lower_case_name_cost), (False, 0.0))
        }

    def check(self, word: str) -> bool:
        if not _is_word(word) or self.accepts(word):
            return True
        parts = _parts(word)
        return parts != [word] and all(map(self.check, parts))

    def accepts(self, word: str) -> bool:
        """Whether it is a standard form of a known word, or of one that a fully productive affix makes."""
        labels, is_lower = to_labels(fold(word)), word == word.lower()
        if (listed := self._vocabulary[is_lower].best(labels)) is not None:
            return not is_lower or "'" not in labels or self._with_capitals(listed).islower()  # not i'm
        if self._offensive and self._offensive[is_lower].best(labels) is not None:
            return True
        return self._in_user_lexicon(word)

    def suggest(self, word: str, n: int) -> list[str]:
        if not n or self.check(word):
            return []
        found = [*self._reinflections(word), *self._splits(word)]
        margin = self._cost("suggestion_margin")
        limit = min([self._cost("dearest_suggestion"), *(cost + margin for _, cost in found)])
        corrector = self._corrector[word == word.lower()]
        found += corrector.paths(to_labels(fold(word)), n + 1, margin=margin, limit=limit)
        found.sort(key=lambda path: path[1])
        spellings = (self._written(labels, word) for labels, cost in found if cost <= found[0][1] + margin)
        return [*dict.fromkeys(spelling for spelling in spellings if spelling != word)][:n] or self._by_parts(
            word
        )

    def _reinflections(self, word: str) -> Iterator[Form]:
        """goed reads as go+V+Past, and the lexicon spells that went."""
        cells = self._grammar.cells
        for lemma, _, tags, _, _ in self._analyzer.readings(word, (), None):
            cell = cells[tags]
            if cell.suffix and self._is_listed(lemma, cell.pos):
                for form, cost in self._generator.forms(lemma, cell, None):
                    if self._vocabulary[word == word.lower()].best(
                        to_labels(fold(form))
                    ) or self._in_user_lexicon(form):
                        yield to_labels(form), cost + self._cost("misinflection")

    def _in_user_lexicon(self, form: str) -> bool:
        user_lexicon = self._analyzer.user_lexicon
        return user_lexicon is not None and user_lexicon.has_form(to_labels(fold(form)))

    def _splits(self, word: str) -> Iterator[Form]:
        """aswell → as well. Only common words count, since short rare ones turn up in any letters."""
        if "missing_space" not in self._grammar.costs:
            return
        labels, vocabulary = to_labels(fold(word)), self._vocabulary[True]
        if self._vocabulary[False].best(labels) is not None:  # iphone lacks only its capital
            return
        for split_at in range(1, len(labels)):
            halves = [
                path
                for half in (labels[:split_at], labels[split_at:])
                for path in vocabulary.paths(
                    half, 1, limit=_MAX_HALF_COSTS[min(len(half), len(_MAX_HALF_COSTS)) - 1]
                )
            ]
            if len(halves) == 2:
                yield (
                    " ".join(half for half, _ in halves),
                    sum(cost for _, cost in halves) + self._cost("missing_space"),
                )

    def _is_listed(self, lemma: str, pos: str) -> bool:
        return self.accepts(lemma) and any(
            known and own == lemma and self._grammar.cells[tags].pos == pos
            for own, _, tags, _, known in self._analyzer.readings(lemma, (), None)
        )

    def _by_parts(self, word: str) -> list[str]:
        """well-recieved → well-received."""
        parts = word.split("-")
        if len(parts) == 1:
            return []
        corrected = "-".join(next(iter(self.suggest(part, 1)), part) for part in parts)
        return [corrected] if self.check(corrected) else []

    def _written(self, labels: str, typed: str) -> str:
        """With the capitals that the lexicon gives it, or that the word was typed with."""
        text = " ".join(map(self._with_capitals, labels.split(" ")))
        if "’" in typed:
            text = text.replace("'", "’")
        if shape_of(typed) == CAPITALS:
            return text.upper()
        return text.capitalize() if typed[:1].isupper() and text.islower() else text

    def _with_capitals(self, output: str) -> str:
        """One of the vocabulary's outputs, as the lexicon writes it: London, NASA, iPhone, I'm."""
        labels = output.lstrip(_NAME_LABEL + _ACRONYM_LABEL)
        text = from_labels(labels)
        is_name = labels != output
        if self._capitals and (own := self._capitals.best(labels)):
            # A word's contraction may be spelt like an acronym's possessive: it's, IT's.
            is_contraction = "'" in labels and not self._capitals.best(labels.partition("'")[0])
            if is_name or is_contraction:
                return from_labels(own)
        return text.upper() if output.startswith(_ACRONYM_LABEL) else text.capitalize() if is_name else text

    def _cost(self, name: str) -> float:
        return self._grammar.costs.get(name, 0.0)


def _is_word(token: str) -> bool:
    """Numbers, punctuation, codes and addresses are not checked."""
    return (
        len(token) <= MAX_WORD_LENGTH
        and any(map(str.isalpha, token))
        and not any(map(str.isdigit, token))
        and "://" not in token
        and "@" not in token
    )


def _parts(word: str) -> list[str]:
    return word.replace("-", " ").replace("/", " ").split()
