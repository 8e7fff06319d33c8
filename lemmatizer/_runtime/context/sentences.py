"""Rule-based sentence splitting of English text. docs/context.md has the rules as a table."""

from collections.abc import Callable, Iterator
from itertools import compress, count
from operator import itemgetter
from pathlib import Path

LINE_END = ""  # among the tokens
_STOPS = ".?!…"
_CLOSERS = frozenset(")]}”’»")
_STRAIGHT_QUOTES = "\"'"
_FUNCTION_WORDS = ("ADP", "AUX", "CCONJ", "DET", "PRON", "SCONJ")
_LEADING_WORDS = ("ADP", "CCONJ", "DET")  # no headline ends in one
_WRAPPED_LINE = 50  # characters; a shorter line was not broken for want of room
_LONGEST_SMALL_WORD = 4  # headlines leave words such as `with` in lower case
_FEWEST_IN_HEADLINE, _MOST_IN_HEADLINE = 3, 30
_LOOK_BACK = 100  # tokens

_LISTED = [
    word
    for line in Path(__file__).with_name("abbreviations.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
    for word in line.split()
]
_ABBREVIATIONS = frozenset(form for word in _LISTED for form in (word, word.capitalize(), word.upper()))


class SentenceSplitter:
    def __init__(self, pos_of: Callable[[str], str]) -> None:
        """`pos_of` gives a word's likeliest UD tag."""
        self._pos_of = pos_of

    def split(self, tokens: list[str]) -> Iterator[list[str]]:
        """All the tokens, a sentence at a time. An abbreviation's period is made "", as a line end is."""
        tokens, start = [*tokens], 0
        last_characters = map(itemgetter(slice(-1, None)), tokens)
        for at in [*compress(count(), map(_STOPS.__contains__, last_characters))]:  # line ends too
            if at >= start and (end := self._end(tokens, start, at)):
                yield tokens[start:end]
                start = end
        if start < len(tokens):
            yield tokens[start:]

    def _end(self, tokens: list[str], start: int, at: int) -> int | None:
        """Where the sentence ends, if it does so for this line end, stop, or word with a period."""
        token = tokens[at]
        if token == LINE_END:
            return None if at > start and self._runs_on(tokens, start, at) else at + 1
        if token.strip(_STOPS):  # U.S.
            return at + 1 if self._opens_sentence(_next_word(tokens, at + 1)) else None
        end = at + 1
        while end < len(tokens) and _closes(tokens, start, end):
            end += 1
        following = _next_word(tokens, end)
        if token == "." and at > start and _is_abbreviation(tokens[at - 1], following):
            if not following or self._opens_sentence(following):
                return end
            tokens[at] = LINE_END
            return None
        # "Why?" she asked. Well... maybe.
        is_a_pause = token != "." and (token[0] in ".…" or tokens[end - 1][-1] not in _STOPS)
        return None if is_a_pause and following[:1].islower() else end

    def _opens_sentence(self, word: str) -> bool:
        """Only a function word's capital shows it: in the U.S. The, but the U.S. Army."""
        return word.istitle() and self._pos_of(word.lower()) in _FUNCTION_WORDS

    def _runs_on(self, tokens: list[str], start: int, at: int) -> bool:
        """Whether the line was wrapped, and is no headline, list item or answer of its own."""
        last, following = tokens[at - 1], tokens[at + 1] if at + 1 < len(tokens) else LINE_END
        if not following:
            return False
        is_long = at - start > _WRAPPED_LINE or len(" ".join(tokens[start:at])) >= _WRAPPED_LINE
        if following[0].islower() and is_long:
            return True
        sentence = tokens[max(start, at - _LOOK_BACK) : at]
        if following[0].islower():
            opening = next((token for token in sentence if token[:1].isalpha()), "")
            return last == "," or not opening.islower() or self._leads_on(last)
        if self._opens_sentence(following):
            return False
        is_cut_name = is_long and last.istitle() and following.istitle() and not is_title_case(sentence)
        return is_cut_name or self._leads_on(last)

    def _leads_on(self, word: str) -> bool:
        return word.islower() and self._pos_of(word) in _LEADING_WORDS


def is_title_case(sentence: list[str]) -> bool:
    """Whether Every Word but the Small Ones Has a Capital, and no period follows."""
    if not _FEWEST_IN_HEADLINE <= len(sentence) <= _MOST_IN_HEADLINE or "." in sentence:
        return False
    small = [*map(len, filter(str.islower, sentence))]
    if max(small, default=0) > _LONGEST_SMALL_WORD:
        return False
    return sum(map(str.istitle, sentence)) >= max(_FEWEST_IN_HEADLINE, 2 * len(small))


def _next_word(tokens: list[str], at: int) -> str:
    """Empty at the end of a paragraph."""
    return "".join(tokens[at : at + 1]) or "".join(tokens[at + 1 : at + 2])


def _closes(tokens: list[str], start: int, at: int) -> bool:
    """Whether the token, which follows a stop, still belongs to the sentence."""
    token = tokens[at]
    if len(token) == 1 and token in _STRAIGHT_QUOTES:
        return tokens[max(start, at - _LOOK_BACK) : at].count(token) % 2 == 1
    return token in _CLOSERS or (bool(token) and not token.strip(_STOPS))


def _is_abbreviation(word: str, following: str) -> bool:
    is_initial = len(word) == 1 and word.isupper() and word != "I"
    return is_initial or word in _ABBREVIATIONS or (following[:1].isdigit() and f"{word}#" in _ABBREVIATIONS)
