"""Finds the words of the data that a grammar gets wrong, and gives their readings rarities of their own.

A class says how common a lemma is and how common an ending, but not that this form is seldom of that lemma.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from math import log

from lemmatizer._learning.folder import OwnRarities
from lemmatizer._learning.induction import Grammar, readings
from lemmatizer._learning.tokens import Token
from lemmatizer._runtime.lemmatizer import Lemmatizer


def own_rarities(grammar: Grammar, tokens: Mapping[Token, int], lemmatizer: Lemmatizer) -> OwnRarities:
    """For each of the tokens' words that does not get its commonest lemma, with its tag or without."""
    fold = grammar.alphabet.fold
    by_word: dict[str, list[Token]] = defaultdict(list)
    for token in tokens:
        by_word[token.form].append(token)

    def is_wrong(word: str, tag: str | None) -> bool:
        counts: Counter[str] = Counter()
        for token in by_word[word]:
            counts[fold(token.lemma)] += tokens[token] * (tag in (None, token.tags.given))
        return counts[fold(lemmatizer.lemmatize(word, tag))] < max(counts.values())

    wrong = {
        fold(word)
        for word, own in by_word.items()
        if any(is_wrong(word, tag) for tag in {None, *(token.tags.given for token in own)})
    }
    cells: dict[str, dict[tuple[str, str], Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for form, pos, lemma, cell, count in readings(grammar):
        if form in wrong:
            cells[form][pos, lemma][cell] = count
    rarities: dict[tuple[str, str, str], dict[str, float]] = defaultdict(dict)
    for form, own in cells.items():
        most = max(counts.total() for counts in own.values())
        for (pos, lemma), counts in own.items():
            commonest = max(sorted(counts), key=counts.__getitem__)
            rarities[pos, lemma, commonest][form] = log(most / counts.total())
    return rarities
