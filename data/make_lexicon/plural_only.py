"""Adds pluralia tantum: nouns that are plural already and take no second ending (scissors, earnings)."""

import re

from .working_lexicon import COMMON_LEVEL, DICTIONARY_LEVEL, Word, WorkingLexicon

_LOOKS_PLURAL = re.compile("[a-z]{2}[^aiosu']s$")
# How many times commoner than its singular a plural must be to get its own entry. A low-confidence entry is
# enough to stop `generate` from writing tweezerses.
_CONFIDENT_RATIO, _LOW_CONFIDENCE_RATIO = 12, 1.5
_LEVELS_APART = 15
_LONGEST_ABBREVIATION = 3


def add_plural_only_nouns(lexicon: WorkingLexicon) -> None:
    evidence = lexicon.evidence
    rate = evidence.usage.of_word
    for (pos, form), lemmas in sorted(lexicon.lemmas_of.items()):
        if pos == "N" and lemmas and form.isalpha() and form.islower() and form.endswith("s"):
            if (
                (form, "N") in lexicon.words
                or evidence.level(form) > COMMON_LEVEL
                or form in lexicon.function_words
            ):
                continue
            singular = max(sorted(lemmas), key=rate)
            ratio = rate(form) / rate(singular)
            is_confident = (
                ratio >= _CONFIDENT_RATIO and evidence.level(singular) - evidence.level(form) >= _LEVELS_APART
            )
            if ratio >= _LOW_CONFIDENCE_RATIO or evidence.level(singular) > DICTIONARY_LEVEL:
                plural_only = Word(
                    form, "N", evidence.level(form), seldom_inflected=True, doubtful=not is_confident
                )
                lexicon.add(plural_only)
    for word in lexicon.words.values():
        is_plural = lexicon.lemmas_of.get(("N", word.lemma)) or _LOOKS_PLURAL.search(word.lemma)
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
            lexicon.add(Word(lemma, "N", evidence.level(lemma), listed={"Pl": [lemma]}))
