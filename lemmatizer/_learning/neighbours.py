"""Estimates neighbours.tsv from running text: how much rarer than chance each pair of parts of speech is.

That is their pointwise mutual information, negated. A common word's rows say how it differs from its kind.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product
from math import log

from lemmatizer._learning.tokens import GAP, Token
from lemmatizer._sources.language.neighbours import BREAK

_WORDS = 60  # that have rows of their own
_LEAST_COUNT = 20  # of such a word
_MOST_PARTS_OF_SPEECH = 100
_SMOOTHING = 2.0  # added to a pair's count, and to the count that chance would give
_LEAST_COST = 0.25


def neighbour_costs(tokens: Sequence[Token], fold: Callable[[str], str]) -> Iterator[tuple[str, str, float]]:
    """None for text with no tags."""
    readings = [
        (BREAK, BREAK) if token is GAP else (token.tags.pos, f"{fold(token.lemma)}+{token.tags.pos}")
        for token in tokens
        if token.is_from_text
    ]
    parts = Counter(pos for pos, _ in readings)
    if not 2 < len(parts) <= _MOST_PARTS_OF_SPEECH:
        return
    common = Counter(each for each in readings if each[0] != BREAK).most_common(_WORDS)
    pairs = Counter(pair for left, right in pairwise(readings) for pair in {*product(left, right)})
    expected = {
        (left, right): parts[left] * parts[right] / len(readings) for left, right in product(parts, repeat=2)
    }
    for (pos, word), count in common:
        for other in parts if count >= _LEAST_COUNT else ():
            expected[word, other] = pairs[pos, other] * count / parts[pos]
            expected[other, word] = pairs[other, pos] * count / parts[pos]
    for pair, by_chance in sorted(expected.items()):
        if abs(cost := log((by_chance + _SMOOTHING) / (pairs[pair] + _SMOOTHING))) >= _LEAST_COST:
            yield *pair, cost
