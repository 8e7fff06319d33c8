"""Words that only the largest lists have. They serve lemmatizing, but some are likelier to be slips."""

from collections.abc import Iterator

from .draft import COMMON_LEVEL, TRUSTED_LEVEL, Draft

_SAFE_LENGTH = 8


def doubt_obscure_words(draft: Draft) -> None:
    """An obscure word is doubtful if it is short, or close to a common one: wich, untill, aswell."""
    evidence = draft.evidence
    common = {word.lower() for word, level in evidence.scowl.levels.items() if level <= COMMON_LEVEL}
    near_common = {shorter for word in common for shorter in _one_letter_less(word)} | common
    for word in draft.words.values():
        lemma = word.lemma
        is_vouched_for = lemma in evidence.wordnet.spellings or (lemma, word.pos) in draft.irregular
        if word.pos == "PropN" or is_vouched_for or evidence.level(lemma) < TRUSTED_LEVEL:
            continue
        is_near = not near_common.isdisjoint(_one_letter_less(lemma.lower())) or lemma in near_common
        word.doubtful |= is_near or len(lemma) < _SAFE_LENGTH or evidence.level(lemma) > TRUSTED_LEVEL


def _one_letter_less(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(len(word)))
