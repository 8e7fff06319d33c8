"""Adds nouns, and infers their plurals from the attested forms.

They are WordNet's, and SCOWL's words that have a possessive, or a plural that no other lemma explains.
"""

import re
from math import inf

from lemmatizer.toolkit import PLAIN, REGULAR

from .working_lexicon import (
    COMMON_LEVEL,
    CSPELL_LEVEL,
    DICTIONARY_LEVEL,
    EVERYDAY_LEVEL,
    TRUSTED_LEVEL,
    Word,
    WorkingLexicon,
    has_letter,
)

_REGULAR_MARKS = (PLAIN, "takes-es", "hard-ch", "keeps-y", "doubles")
_PATTERN_MARKS = ("classical", "long-stem", "mutates")
_HEAD_FIRST = re.compile("[ -](at|de|for|from|in|of|on|per|to|with)[ -]")
# A plural is seldom much commoner than its singular: lens is not the plural of len.
_LEVEL_SLACK = 25
_LONG_NOUN = 10  # long abstract nouns are often counted, though few dictionaries say so: harassments
_SHORT_PLURAL = 4  # an obscure one of so few letters is more often a name: poa, mani
_LEARNED_LEVEL = 50  # everyday words have no obscure Latin plurals: sla is not the plural of slum


def add_nouns(lexicon: WorkingLexicon) -> None:
    evidence, wordnet = lexicon.evidence, lexicon.evidence.wordnet
    trusted = {
        lemma for lemma in wordnet.lemmas("N") if has_letter(lemma) and _is_worth_listing(lexicon, lemma)
    }
    trusted |= {lemma for lemma, pos in lexicon.irregular if pos == "N"}
    lexicon.index_regular_forms(sorted(trusted), "N", ["s"])
    for (lemma, pos), forms in wordnet.exceptions.items():
        for form in set(forms) - {lemma} if pos == "N" else ():
            lexicon.lemmas_of["N", form].add(lemma)
    for lemma in sorted(trusted):
        noun = _noun(lexicon, lemma)
        # A capitalized word with no plural is a name.
        if lemma == lemma.lower() or not noun.seldom_inflected:
            lexicon.add(noun, ["s"])
    candidates = [w for w, level in evidence.scowl.levels.items() if level <= TRUSTED_LEVEL and "'" not in w]
    for lemma in sorted(set(candidates) - trusted, key=lambda lemma: _priority(lexicon, lemma)):
        if len(lemma) > 1 and lemma not in lexicon.function_words and _is_noun(lexicon, lemma):
            lexicon.add(_noun(lexicon, lemma), ["s"])


def _is_worth_listing(lexicon: WorkingLexicon, lemma: str) -> bool:
    """A phrase is listed only if common or irregular. The grammar inflects the others by their heads."""
    wordnet = lexicon.evidence.wordnet
    if _HEAD_FIRST.search(lemma) and (lemma, "N") not in wordnet.exceptions:
        return False
    return " " not in lemma or (
        lemma.islower() and bool(wordnet.counts[lemma, "N"] or (lemma, "N") in wordnet.exceptions)
    )


def _priority(lexicon: WorkingLexicon, lemma: str) -> tuple[bool, bool, int, int, str]:
    """A sort key. Of two stems that could explain one plural, the likelier is tried first."""
    evidence = lexicon.evidence
    is_regular = bool(evidence.forms(lemma, "s", [PLAIN]))
    return not is_regular, not evidence.has_possessive(lemma), evidence.level(lemma), len(lemma), lemma


def _is_noun(lexicon: WorkingLexicon, lemma: str) -> bool:
    evidence = lexicon.evidence
    plurals = [
        form for form in _plurals(lexicon, lemma).values() if lexicon.has_no_other_lemma(form, "N", lemma)
    ]
    if lemma != lemma.lower():  # Williams is a name, and no plural of William
        return any(
            not evidence.has_possessive(form)
            and form not in evidence.wordnet.spellings
            and form.lower() not in evidence.corpora.surnames
            for form in plurals
        )
    if lexicon.lemmas_of.get(("N", lemma)) and not plurals:
        return False
    if evidence.has_possessive(lemma):
        return True
    return any(
        not lexicon.lemmas_of.get(("V", form)) and form not in evidence.wordnet.spellings for form in plurals
    )


def _plurals(lexicon: WorkingLexicon, lemma: str) -> dict[str, str]:
    """The plausible plurals, by spelling mark."""
    evidence = lexicon.evidence
    exceptions = evidence.wordnet.exceptions.get((lemma, "N"), ())
    floor = min(evidence.level(lemma), TRUSTED_LEVEL) - _LEVEL_SLACK
    plurals = {}
    for mark, form in evidence.forms(lemma, "s", _REGULAR_MARKS + _PATTERN_MARKS).items():
        is_headword = form in evidence.wordnet.spellings or form in lexicon.function_words
        if mark in _PATTERN_MARKS:
            own_forms = [f"{form}'s", *evidence.forms(form, "s", [PLAIN]).values()]
            stands_alone = is_headword or min(map(evidence.level, own_forms)) < TRUSTED_LEVEL
            # A name, or a word that people say, is seldom a Latin or Greek plural: pretoria, goa.
            is_name = evidence.level(form.capitalize()) <= TRUSTED_LEVEL
            stands_alone |= is_name or evidence.usage.is_in_corpora(form)
            is_learned = evidence.level(lemma) >= _LEARNED_LEVEL or evidence.level(form) < TRUSTED_LEVEL
            plausible = evidence.level(form) >= floor and is_learned and len(lemma) > 3
            # CSpell's list has Latin and Italian words too: filii, balli.
            plausible &= evidence.scowl.own_level(form) <= TRUSTED_LEVEL or not form.endswith(("a", "i"))
            plausible &= evidence.level(form) <= DICTIONARY_LEVEL or len(form) > _SHORT_PLURAL
            # Dictionaries list bacteria, but it is tagged as a plural.
            is_tagged_plural = evidence.corpora.commonest_tag.get(form) == "NNS"
            plausible = (plausible and (not stands_alone or mark == "mutates")) or is_tagged_plural
        else:
            plausible = evidence.level(form) >= floor or not is_headword
        if (form, "PropN") in evidence.wordnet.counts and not form.islower():
            plausible = False  # Adams and Laos are names of their own
        plausible &= form not in lexicon.function_words or len(form) > _SHORT_PLURAL  # not is, his or this
        if form in exceptions or (plausible and (mark == PLAIN or _is_only_a_plural(lexicon, form, lemma))):
            plurals[mark] = form
    return plurals


def _is_only_a_plural(lexicon: WorkingLexicon, form: str, lemma: str) -> bool:
    return lexicon.has_no_other_lemma(form, "N", lemma) and lexicon.has_no_other_lemma(form, "V", lemma)


def _noun(lexicon: WorkingLexicon, lemma: str) -> Word:
    evidence = lexicon.evidence
    plurals = _plurals(lexicon, lemma)
    for mark in [mark for mark in plurals if mark in _PATTERN_MARKS and PLAIN in plurals]:
        is_singular = evidence.corpora.commonest_tag.get(plurals[mark]) == "NN"
        if is_singular and plurals[mark] in evidence.wordnet.spellings:  # cola, stamina
            del plurals[mark]
    attested = [mark for mark in plurals if mark != PLAIN]
    if len(plurals) > 1 and PLAIN in plurals and not lexicon.has_no_other_lemma(plurals[PLAIN], "N", lemma):
        del plurals[PLAIN]
    listed = lexicon.irregular_forms(lemma, "N", "s", list(plurals.keys() & _REGULAR_MARKS))
    if listed and (lemma, "N") not in lexicon.irregular and "mutates" in plurals:
        listed = {}  # the pattern covers it
    ranked = sorted(
        plurals, key=lambda mark: (evidence.preference(plurals[mark]), mark not in _PATTERN_MARKS, mark)
    )
    spellings = ranked[:1] + [
        m for m in ranked[1:] if m in _PATTERN_MARKS or _is_standard_plural(lexicon, plurals[m], lemma)
    ]
    if listed:
        spellings = [mark for mark in spellings if mark in _REGULAR_MARKS]
    known = {
        *evidence.forms(lemma, "s", _REGULAR_MARKS + _PATTERN_MARKS).values(),
        *listed.get("Pl", ()),
        lemma,
    }
    has_plural = any(_is_standard_plural(lexicon, plural, lemma) for plural in plurals.values())
    if others := [
        form
        for form in evidence.wordnet.exceptions.get((lemma, "N"), ())
        if form not in known
        and not lexicon.lemmas_of.get(("V", form))
        and form.count("'") == lemma.count("'")
    ]:
        usual = listed.get("Pl") or ([REGULAR] if has_plural else [])
        best = [min(map(evidence.preference, forms), default=(inf,)) for forms in (others, plurals.values())]
        listed = {"Pl": others + usual if not listed and best[0] < best[1] else usual + others}
    level = evidence.level(lemma)
    if plurals:
        level = (level + max(level, min(map(evidence.level, plurals.values())))) // 2
    if not has_plural and not listed:
        spellings = [mark for mark in spellings if mark in _REGULAR_MARKS]
    is_attested = has_plural or (lemma, "N") in evidence.wordnet.counts or (lemma, "N") in lexicon.irregular
    return Word(
        lemma,
        "N",
        level,
        spellings or [PLAIN],
        listed,
        seldom_inflected=len(lemma) == 1 or (not has_plural and not listed and lemma.isalpha()),
        # Wents does not make a noun of went.
        doubtful=bool(lexicon.lemmas_of.get(("V", lemma)) or lemma in lexicon.function_words)
        and not is_attested,
        rare_spellings=[mark for mark in attested if mark not in spellings and not listed],
    )


def _is_standard_plural(lexicon: WorkingLexicon, plural: str, lemma: str) -> bool:
    """Being listed is not enough, since the largest lists give a plural to every noun: informations."""
    level = lexicon.evidence.level
    max_level = TRUSTED_LEVEL
    if level(lemma) <= EVERYDAY_LEVEL:
        max_level = COMMON_LEVEL if len(lemma) < _LONG_NOUN else CSPELL_LEVEL
    if lexicon.evidence.scowl.is_nonstandard(plural) and not lexicon.evidence.scowl.is_nonstandard(lemma):
        return False
    return level(plural) <= max_level or lexicon.evidence.usage.is_in_corpora(plural)
