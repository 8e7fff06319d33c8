"""Flags low-confidence entries as `doubtful`: those likelier to be misspellings than words (wich, untill).

They still serve lemmatizing, but the spelling checker rejects them. The main test is edit distance to a
common word, by the symmetric-delete method.
"""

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
    """The more obscure a word is, the larger the set of common words that it must not be near."""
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
    """A WordNet word in -ly or -ness on a common adjective: unclearly is no misspelling of uncleanly."""
    bases = (word.lemma.removesuffix(suffix) for suffix in ("ly", "ness") if word.lemma.endswith(suffix))
    is_listed = (word.lemma, word.pos) in lexicon.evidence.wordnet.counts
    return is_listed and any(
        (base, "Adj") in lexicon.words and lexicon.evidence.level(base) <= COMMON_LEVEL for base in bases
    )


def _obscure_forms(lexicon: WorkingLexicon, word: Word) -> list[str]:
    evidence, forms = lexicon.evidence, [word.lemma]
    for cell in lexicon.cells[word.pos]:
        if cell.suffix and cell.is_standard and not word.seldom_inflected:
            forms += evidence.spelt(word.lemma, cell.suffix, word.spellings)
    return [form for form in forms if evidence.level(form) > COMMON_LEVEL]


class _DeletionIndex:
    """A set of words, and every string made by deleting one letter from one of them."""

    def __init__(self, words: Iterable[str]) -> None:
        self._variants = {near for word in words for near in _deletions(word)}

    def is_near(self, word: str) -> bool:
        """Whether it is within one edit, or one deletion and one insertion, of an indexed word."""
        return not self._variants.isdisjoint(_deletions(word.lower()))


def _deletions(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(len(word) + 1))
