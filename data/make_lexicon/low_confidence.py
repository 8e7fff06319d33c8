"""Entries that may serve lemmatizing, but are likelier to be slips than words: wich, untill, imbed."""

from collections.abc import Iterable, Iterator

from .working_lexicon import (
    COMMON_LEVEL,
    DICTIONARY_LEVEL,
    EVERYDAY_LEVEL,
    TRUSTED_LEVEL,
    Word,
    WorkingLexicon,
)


def flag_low_confidence_words(lexicon: WorkingLexicon) -> None:
    """The less the sources vouch for a word, the further it must lie from the common ones."""
    evidence = lexicon.evidence
    levels = evidence.scowl.levels
    everyday, common = (
        _DeletionIndex(word for word in levels if levels[word] <= level and word.islower())
        for level in (EVERYDAY_LEVEL, COMMON_LEVEL)
    )
    for word in lexicon.words.values():
        if word.pos == "PropN" or (word.lemma, word.pos) in lexicon.irregular:
            continue
        is_a_name = evidence.level(word.lemma.title()) <= COMMON_LEVEL < evidence.level(word.lemma)  # swiss
        if evidence.scowl.is_nonstandard(word.lemma) or (
            is_a_name and word.lemma not in evidence.wordnet.spellings
        ):
            word.doubtful = True
        elif word.level <= COMMON_LEVEL or _is_in_use(lexicon, word) or _is_regular_derivative(lexicon, word):
            continue
        elif word.level <= DICTIONARY_LEVEL:
            word.doubtful |= everyday.is_near(word.lemma) and evidence.level(word.lemma) > COMMON_LEVEL
        elif word.level < TRUSTED_LEVEL or (word.lemma, word.pos) in evidence.wordnet.counts:
            word.doubtful |= word.lemma.isalpha() and any(map(common.is_near, _obscure_forms(lexicon, word)))
        else:
            word.doubtful = True


def _is_in_use(lexicon: WorkingLexicon, word: Word) -> bool:
    evidence = lexicon.evidence
    is_in_corpora = evidence.level(word.lemma) > COMMON_LEVEL and evidence.usage.is_in_corpora(word.lemma)
    return is_in_corpora or evidence.wordnet.counts[word.lemma, word.pos] > 0


def _is_regular_derivative(lexicon: WorkingLexicon, word: Word) -> bool:
    """WordNet's unclearly is no slip for uncleanly."""
    bases = (word.lemma.removesuffix(suffix) for suffix in ("ly", "ness") if word.lemma.endswith(suffix))
    is_listed = (word.lemma, word.pos) in lexicon.evidence.wordnet.counts
    return is_listed and any(
        (base, "Adj") in lexicon.words and lexicon.evidence.level(base) <= COMMON_LEVEL for base in bases
    )


def _obscure_forms(lexicon: WorkingLexicon, word: Word) -> list[str]:
    evidence, forms = lexicon.evidence, [word.lemma]
    for slot in lexicon.slots[word.pos]:
        if slot.suffix and slot.is_standard and not word.seldom_inflected:
            forms += evidence.spelt(word.lemma, slot.suffix, word.spellings)
    return [form for form in forms if evidence.level(form) > COMMON_LEVEL]


class _DeletionIndex:
    def __init__(self, words: Iterable[str]) -> None:
        self._variants = {near for word in words for near in _deletions(word)}

    def is_near(self, word: str) -> bool:
        """Whether one slip, or two of them that cancel in length, could lead to it from one of the words."""
        return not self._variants.isdisjoint(_deletions(word.lower()))


def _deletions(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(len(word) + 1))
