"""Entries that may serve lemmatizing, but are likelier to be slips than words: wich, untill, imbed."""

from collections.abc import Iterable, Iterator

from .draft import COMMON_LEVEL, DICTIONARY_LEVEL, EVERYDAY_LEVEL, TRUSTED_LEVEL, Draft, Word


def doubt_obscure_words(draft: Draft) -> None:
    """The less the sources vouch for a word, the further it must lie from the common ones."""
    evidence = draft.evidence
    levels = evidence.scowl.levels
    everyday, common = (
        _Neighbourhood(word for word in levels if levels[word] <= level and word.islower())
        for level in (EVERYDAY_LEVEL, COMMON_LEVEL)
    )
    for word in draft.words.values():
        if word.pos == "PropN" or (word.lemma, word.pos) in draft.irregular:
            continue
        is_a_name = evidence.level(word.lemma.title()) <= COMMON_LEVEL < evidence.level(word.lemma)  # swiss
        if evidence.scowl.is_frowned_on(word.lemma) or (
            is_a_name and word.lemma not in evidence.wordnet.spellings
        ):
            word.doubtful = True
        elif word.level <= COMMON_LEVEL or _is_in_use(draft, word) or _is_plainly_derived(draft, word):
            continue
        elif word.level <= DICTIONARY_LEVEL:
            word.doubtful |= everyday.is_near(word.lemma) and evidence.level(word.lemma) > COMMON_LEVEL
        elif word.level < TRUSTED_LEVEL or (word.lemma, word.pos) in evidence.wordnet.counts:
            word.doubtful |= word.lemma.isalpha() and any(map(common.is_near, _obscure_forms(draft, word)))
        else:
            word.doubtful = True


def _is_in_use(draft: Draft, word: Word) -> bool:
    evidence = draft.evidence
    is_heard = evidence.level(word.lemma) > COMMON_LEVEL and evidence.usage.is_heard(word.lemma)
    return is_heard or evidence.wordnet.counts[word.lemma, word.pos] > 0


def _is_plainly_derived(draft: Draft, word: Word) -> bool:
    """WordNet's unclearly is no slip for uncleanly."""
    bases = (word.lemma.removesuffix(suffix) for suffix in ("ly", "ness") if word.lemma.endswith(suffix))
    is_listed = (word.lemma, word.pos) in draft.evidence.wordnet.counts
    return is_listed and any(
        (base, "Adj") in draft.words and draft.evidence.level(base) <= COMMON_LEVEL for base in bases
    )


def _obscure_forms(draft: Draft, word: Word) -> list[str]:
    evidence, forms = draft.evidence, [word.lemma]
    for slot in draft.slots[word.pos]:
        if slot.suffix and slot.is_standard and not word.seldom_inflected:
            forms += evidence.spelt(word.lemma, slot.suffix, word.spellings)
    return [form for form in forms if evidence.level(form) > COMMON_LEVEL]


class _Neighbourhood:
    def __init__(self, words: Iterable[str]) -> None:
        self._near = {near for word in words for near in _with_one_letter_less(word)}

    def is_near(self, word: str) -> bool:
        """Whether one slip, or two of them that cancel in length, could lead to it from one of the words."""
        return not self._near.isdisjoint(_with_one_letter_less(word.lower()))


def _with_one_letter_less(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(len(word) + 1))
