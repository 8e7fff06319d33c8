"""Each entry's frequency cost, and the extra cost of a headword that is also another word's form."""

from math import log

from .draft import Draft, Word

# WordNet's counts come from a corpus too small to hold most words. SCOWL's level stands in for the
# rest, as the count that a word of that level would be expected to have.
_EXPECTED_COUNTS = {10: 2.5, 20: 1.2, 35: 0.45, 50: 0.17, 60: 0.06, 70: 0.022, 80: 0.008, 100: 0.003}
_COUNT_OF_COST_ZERO = 20_000
# A spelling's level is that of its commonest use, and says little of the others: the noun "are".
_SHARE_OF_A_SECOND_USE = 0.05
_HEADWORD_COSTS = {
    "N": "listed_plural",
    "V": "listed_participle",
    "Adj": "listed_degree",
    "Adv": "listed_degree",
}


def rarity(draft: Draft, word: Word) -> float:
    """The negative log of the word's share of running text, less that of the commonest; to a half."""
    counts = draft.evidence.wordnet.counts
    count = counts[word.lemma, word.pos]
    if word.pos == "PropN" and (word.lemma, "N") not in draft.words:
        count += counts[word.lemma, "N"]
    expected = next(expected for level, expected in _EXPECTED_COUNTS.items() if word.level <= level)
    if word.lemma in draft.function_words:
        expected *= _SHARE_OF_A_SECOND_USE
    return max(0, round(2 * log(_COUNT_OF_COST_ZERO / (count + expected))) / 2)


def mark_inflected_headwords(draft: Draft) -> None:
    """Dictionaries list tons, singing and higher, which are far more often forms of ton, sing and high."""
    for word in draft.words.values():
        if word.pos != "PropN":
            for pos, cost in _HEADWORD_COSTS.items():
                is_agent_noun = word.pos in ("N", "V") and pos in ("Adj", "Adv")
                if draft.owners.get((pos, word.lemma)) and not is_agent_noun and word.pos != "V":
                    word.extra_cost = word.extra_cost or cost
