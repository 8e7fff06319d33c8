"""The lemmas of a sentence's words, and of running text.

A sentence's lemmas are the decoder's shortest path. In running text, two rules of English typography then
apply, which are code and not weights: a headline is decoded as if its capitals meant nothing, and a plural
inside a name of several words is left as it is.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import compress, count, islice
from operator import itemgetter

from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.context.candidates import Candidates, in_case
from lemmatizer._runtime.context.decoder import OVERLAP, Choice, Decoder, Token
from lemmatizer._runtime.context.sentences import LINE_END, SentenceSplitter, is_title_case

_CACHED_PLURALS = 4096

Tags = Sequence[str | None]


class ContextLemmatizer:
    def __init__(self, analyzer: Analyzer, case: str) -> None:
        cells = analyzer.grammar.cells.values()
        self.decoder = decoder = Decoder(analyzer, case)
        self._case = case
        self._upos = upos = {cell.tags: cell.upos for cell in cells}
        self._plural_names = {cell.tags for cell in cells if cell.upos == "PROPN" and cell.suffix}
        self._splitter = SentenceSplitter(lambda word: upos.get(decoder.cheapest(word)[1], ""))
        self._is_common_noun = Cache(
            partial(_has_common_noun, decoder.scorer.candidates, upos), _CACHED_PLURALS
        )

    def sentence(self, words: Sequence[str], tags: Tags | None = None) -> list[Choice]:
        """A word with no neighbours has the lemma that it has in a word list."""
        tokens = _tokens(words, tags)
        if len([*islice(filter(None, words), 2)]) == 2:
            return self.decoder.decode(tokens)
        return [*map(self.decoder.cheapest, tokens)]

    def text(self, words: list[str], tags: Tags | None = None) -> list[Choice]:
        """Of running text, which has "" at each line end."""
        choices: list[Choice] = []
        for sentence in self._splitter.split(words):
            if sentence == [LINE_END]:  # half of all, where each line is a sentence
                choices.append(("", ""))
                continue
            own_tags = tags and tags[len(choices) : len(choices) + len(sentence)]
            choices += self._headline(sentence, own_tags) or self.sentence(sentence, own_tags)
        is_wanted = {"", *self._plural_names}.__contains__
        for at in [*compress(count(), map(is_wanted, map(itemgetter(1), choices)))]:
            if not choices[at][0]:  # the decoder skipped an abbreviation's period
                choices[at] = words[at], ""
            elif choices[at][1] and (before := self._start_of_name(words, choices, at)) is not None:
                for each in (each for each in (before, at) if not (tags and tags[each])):
                    choices[each] = in_case(words[each], words[each], self._case), choices[each][1]
        return choices

    def sentences(self, words: list[str], tags: Tags | None = None) -> Iterator[Sequence[Token]]:
        """The sentences of running text, as `text` gives them to the decoder."""
        start = 0
        for sentence in self._splitter.split(words):
            own_tags = tags and tags[start : start + len(sentence)]
            is_headline = self._headline(sentence, own_tags) is not None
            yield _headline_tokens(sentence, own_tags) if is_headline else _tokens(sentence, own_tags)
            start += len(sentence)

    def _headline(self, words: list[str], tags: Tags | None) -> list[Choice] | None:
        """Rising Prices Hurt Farmers has a verb after its first word; New York Times has none."""
        if not is_title_case(words):
            return None
        choices = self.decoder.decode(_headline_tokens(words, tags))
        return choices if any(self._upos.get(own) in ("VERB", "AUX") for _, own in choices[1:]) else None

    def _start_of_name(self, words: list[str], choices: list[Choice], at: int) -> int | None:
        """The word before a plural, if both are of one name: United States, but not Many Americans."""
        before = at - 2 if at > 1 and words[at - 1] == LINE_END else at - 1
        if before < 0 or not (words[before][:1].isupper() and words[at][:1].isupper()):
            return None
        if before < at - 1 and len([*self._splitter.split(words[max(0, at - OVERLAP) : at + 1])][-1]) == 1:
            return None  # the line end between them ends a sentence
        pos = self._upos.get(choices[before][1])
        is_name = pos == "PROPN" or (pos == "ADJ" and self._is_common_noun[words[at]])
        return before if is_name else None


def _has_common_noun(candidates: Candidates, upos: Mapping[str, str], word: str) -> bool:
    return any(upos.get(each.tags) == "NOUN" and each.lemma.islower() for each in candidates.of(word))


def _tokens(words: Sequence[str], tags: Tags | None) -> Sequence[Token]:
    if not tags:
        return words
    return [(word, tag, False) if tag else word for word, tag in zip(words, tags, strict=True)]


def _headline_tokens(words: list[str], tags: Tags | None) -> list[Token]:
    return [(word, tag, True) for word, tag in zip(words, tags or [None] * len(words), strict=True)]
