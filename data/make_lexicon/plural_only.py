"""Nouns that are plural already, and take no second ending: scissors, earnings, outskirts."""

import re

from .draft import COMMON_LEVEL, DICTIONARY_LEVEL, Draft, Word

_LOOKS_PLURAL = re.compile("[a-z]{2}[^aiosu']s$")
# How many times commoner than its singular a plural must be to be a word of its own: surely; or perhaps,
# which is enough to stop `generate` from writing tweezerses.
_SURELY, _PERHAPS = 12, 1.5
_LEVELS_APART = 15
_LONGEST_ABBREVIATION = 3


def add_plural_only_nouns(draft: Draft) -> None:
    evidence = draft.evidence
    rate = evidence.usage.of_word
    for (pos, form), owners in sorted(draft.owners.items()):
        if pos == "N" and owners and form.isalpha() and form.islower() and form.endswith("s"):
            if (
                (form, "N") in draft.words
                or evidence.level(form) > COMMON_LEVEL
                or form in draft.function_words
            ):
                continue
            singular = max(sorted(owners), key=rate)
            lead = rate(form) / rate(singular)
            is_sure = lead >= _SURELY and evidence.level(singular) - evidence.level(form) >= _LEVELS_APART
            if lead >= _PERHAPS or evidence.level(singular) > DICTIONARY_LEVEL:
                plural_only = Word(
                    form, "N", evidence.level(form), seldom_inflected=True, doubtful=not is_sure
                )
                draft.add(plural_only)
    for word in draft.words.values():
        is_plural = draft.owners.get(("N", word.lemma)) or _LOOKS_PLURAL.search(word.lemma)
        if (
            word.pos == "N"
            and word.seldom_inflected
            and is_plural
            and word.lemma.islower()
            and word.lemma.endswith("s")
        ):
            word.listed, word.seldom_inflected = {"Pl": [word.lemma]}, False
        elif word.pos == "N" and word.seldom_inflected and len(word.lemma) <= _LONGEST_ABBREVIATION:
            word.listed, word.seldom_inflected = {"Pl": []}, False  # ngs is no plural of ng
    for lemma in evidence.wordnet.lemmas("N"):
        if lemma.istitle() and lemma.isalpha() and lemma.endswith("ese"):  # the Japanese
            draft.add(Word(lemma, "N", evidence.level(lemma), listed={"Pl": [lemma]}))
