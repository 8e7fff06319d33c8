"""Each entry's frequency cost, and the extra cost of a headword that is also another word's form."""

from math import log

from .draft import Draft, Word

# WordNet's counts come from a corpus too small to hold most words. SCOWL's level stands in for the
# rest, as the count that a word of that level would be expected to have.
_EXPECTED_COUNTS = {10: 2.5, 20: 1.2, 35: 0.45, 50: 0.17, 60: 0.06, 70: 0.022, 80: 0.008, 100: 0.003}
_COUNT_OF_COST_ZERO = 20_000
# A spelling's level is that of its commonest use, and says little of the others: the noun "are".
_SHARE_OF_A_SECOND_USE = 0.05
# The corpus tags most participles as verbs, so for these each use after an article in the glosses counts too.
# They count in full if they are this share of all its uses there, and less if it is mostly a verb.
_SHARE_OF_A_TRUE_NOUN = 0.4
_WELL_ATTESTED = 2


def rarity(draft: Draft, word: Word) -> float:
    """The negative log of the word's share of running text, less that of the commonest; to a half."""
    expected = next(expected for level, expected in _EXPECTED_COUNTS.items() if word.level <= level)
    if word.lemma in draft.function_words:
        expected *= _SHARE_OF_A_SECOND_USE
    return max(0, round(2 * log(_COUNT_OF_COST_ZERO / (_count(draft, word) + expected))) / 2)


def mark_inflected_headwords(draft: Draft) -> None:
    """Dictionaries list tons, nettling and higher, which are more often forms of ton, nettle and high."""
    counts = draft.evidence.wordnet.counts
    for word in draft.words.values():
        owners = {pos: draft.owners.get((pos, word.lemma), set()) for pos in ("N", "V", "Adj", "Adv")}
        count = _count(draft, word)
        if word.pos in ("V", "PropN"):
            continue
        if word.lemma.endswith("ics") and (word.lemma, "N") in counts:
            # Economics is a subject, and has no singular to speak of.
            for singular in (lemma for lemma in owners["N"] if not counts[lemma, "N"]):
                if (singular, "N") in draft.words:
                    draft.words[singular, "N"].seldom_inflected = True
        elif owners["N"]:
            # Not news, nor physics, which outnumber their singulars.
            if count <= _WELL_ATTESTED + 2 * max(counts[lemma, "N"] for lemma in owners["N"]):
                word.extra_cost = "listed_plural"
        elif owners["V"]:
            if count < _WELL_ATTESTED:
                word.extra_cost = "listed_gerund" if word.pos == "N" else "listed_participle"
        elif word.pos != "N" and (owners["Adj"] or owners["Adv"]):
            word.extra_cost = "listed_degree"
    # An irregular plural is a headword only so that readers can find it: oxen, teeth.
    for word in draft.words.values():
        singulars = draft.owners.get(("N", word.lemma), ())
        if (
            word.pos == "N"
            and not word.listed
            and any((lemma, "N") in draft.irregular for lemma in singulars)
        ):
            word.extra_cost = "listed_plural"


def _count(draft: Draft, word: Word) -> float:
    wordnet = draft.evidence.wordnet
    count: float = wordnet.counts[word.lemma, word.pos]
    if word.pos == "PropN" and (word.lemma, "N") not in draft.words:
        count += wordnet.counts[word.lemma, "N"]
    is_participle = draft.owners.get(("V", word.lemma)) and not draft.owners.get(("N", word.lemma))
    if word.pos in ("N", "Adj") and is_participle and word.lemma in wordnet.spellings:
        uses = wordnet.after_determiner[word.lemma]
        count += uses * min(1, uses / max(1, wordnet.in_glosses[word.lemma]) / _SHARE_OF_A_TRUE_NOUN) ** 2
    return count
