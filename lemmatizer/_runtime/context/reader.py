"""The lemmas of a sentence's words, and of running text."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.context.candidates import in_case
from lemmatizer._runtime.context.chooser import OVERLAP, Chooser, Headlined, Key, Tags
from lemmatizer._runtime.context.sentences import LINE_END, Splitter, is_title_case
from lemmatizer._runtime.context.weigher import Choice

_PLURALS_REMEMBERED = 4096


class Reader:
    def __init__(self, analyzer: Analyzer, case: str) -> None:
        self.chooser = Chooser(analyzer, case)
        self._case = case
        self._is_common_noun = lru_cache(_PLURALS_REMEMBERED)(self._has_common_noun)
        self._splitter = Splitter(lambda word: self._pos.get(self.chooser[word][1][0][1], ""))
        slots = analyzer.grammar.slots.values()
        self._pos = {slot.tags: slot.upos for slot in slots}
        self._plural_names = {slot.tags for slot in slots if slot.upos == "PROPN" and slot.suffix}

    def sentence(self, words: Sequence[str], tags: Tags | None = None) -> list[Choice]:
        """A word with no neighbours has the lemma that it has in a word list."""
        keys = _keys(words, tags) if tags else words
        if len(words) - words.count("") > 1:
            return self.chooser.choose(keys)
        return [self.chooser[key][1][0] for key in keys]

    def text(self, tokens: list[str], tags: Tags | None = None) -> list[Choice]:
        """`tokens` has "" at each line end."""
        choices: list[Choice] = []
        for words in self._splitter.split(tokens):
            if words == [LINE_END]:  # half of all, where each line is a sentence
                choices.append(("", ""))
                continue
            own_tags = tags and tags[len(choices) : len(choices) + len(words)]
            choices += self._headline(words, own_tags) or self.sentence(words, own_tags)
        wanted = self._plural_names
        for at in [at for at, (lemma, own) in enumerate(choices) if not lemma or own in wanted]:
            if not choices[at][0]:  # an abbreviation's period
                choices[at] = tokens[at], ""
            elif (before := self._start_of_name(tokens, choices, at)) is not None:
                for each in (each for each in (before, at) if not (tags and tags[each])):
                    choices[each] = in_case(tokens[each], tokens[each], self._case), choices[each][1]
        return choices

    def sentences(self, tokens: list[str], tags: Tags | None = None) -> Iterator[list[Key]]:
        """The lattices that `text` searches, as keys of the chooser."""
        start = 0
        for words in self._splitter.split(tokens):
            own_tags = tags and tags[start : start + len(words)]
            yield (
                _headline_keys(words, own_tags)
                if self._headline(words, own_tags)
                else [*_keys(words, own_tags)]
            )
            start += len(words)

    def _headline(self, words: list[str], tags: Tags | None) -> list[Choice] | None:
        """Rising Prices Hurt Farmers has a verb after its first word; New York Times has none."""
        if not is_title_case(words):
            return None
        choices = self.chooser.choose(_headline_keys(words, tags))
        return choices if any(self._pos.get(own) in ("VERB", "AUX") for _, own in choices[1:]) else None

    def _start_of_name(self, tokens: list[str], choices: list[Choice], at: int) -> int | None:
        """The word before a plural, if both are of one name: United States, but not Many Americans."""
        before = at - 2 if at > 1 and not tokens[at - 1] else at - 1
        if before < 0 or not (tokens[before][:1].isupper() and tokens[at][:1].isupper()):
            return None
        if before < at - 1 and len([*self._splitter.split(tokens[max(0, at - OVERLAP) : at + 1])][-1]) == 1:
            return None  # the line end between them ends a sentence
        pos = self._pos.get(choices[before][1])
        is_name = pos == "PROPN" or (pos == "ADJ" and self._is_common_noun(tokens[at]))
        return before if is_name else None

    def _has_common_noun(self, word: str) -> bool:
        found = self.chooser.weigher.candidates.of(word)
        return any(self._pos.get(each.tags) == "NOUN" and each.lemma.islower() for each in found)


def _keys(words: Sequence[str], tags: Tags | None) -> Sequence[Key]:
    return [(word, tag) if tag else word for word, tag in zip(words, tags, strict=True)] if tags else words


def _headline_keys(words: list[str], tags: Tags | None) -> list[Key]:
    return [(Headlined(word), tag) for word, tag in zip(words, tags or [None] * len(words), strict=True)]
