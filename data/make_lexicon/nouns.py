"""WordNet's nouns, and SCOWL's words that have a possessive, or a plural which nothing else explains."""

from lemmatizer.toolkit import PLAIN, REGULAR

from .draft import TRUSTED_LEVEL, Draft, Word
from .scowl import UNLISTED

_REGULAR_MARKS = (PLAIN, "takes-es", "hard-ch", "keeps-y", "doubles")
_PATTERN_MARKS = ("classical", "long-stem", "mutates")
# A plural is seldom much commoner than its singular: lens is not the plural of len.
_LEVEL_SLACK = 25
_LEARNED_LEVEL = 50  # everyday words have no obscure Latin plurals: sla is not the plural of slum


def add_nouns(draft: Draft) -> None:
    evidence, wordnet = draft.evidence, draft.evidence.wordnet
    trusted = {lemma for lemma in wordnet.lemmas("N") if _is_worth_listing(draft, lemma)}
    trusted |= {lemma for lemma, pos in draft.irregular if pos == "N"}
    draft.claim_plain_forms(sorted(trusted), "N", ["s"])
    for (lemma, pos), forms in wordnet.exceptions.items():
        for form in set(forms) - {lemma} if pos == "N" else ():
            draft.owners["N", form].add(lemma)
    for lemma in sorted(trusted):
        noun = _noun(draft, lemma)
        # A capitalized word with no plural is a name.
        if lemma == lemma.lower() or not noun.seldom_inflected:
            draft.add(noun, ["s"])
    candidates = [w for w, level in evidence.scowl.levels.items() if level <= TRUSTED_LEVEL and "'" not in w]
    for lemma in sorted(set(candidates) - trusted, key=lambda lemma: _doubt(draft, lemma)):
        if len(lemma) > 1 and lemma not in draft.function_words and _is_noun(draft, lemma):
            draft.add(_noun(draft, lemma), ["s"])


def make_plural_headwords_invariant(draft: Draft) -> None:
    """Earnings is plural already, and takes no second ending."""
    for word in draft.words.values():
        if word.pos == "N" and word.seldom_inflected and draft.owners.get(("N", word.lemma)):
            word.listed, word.seldom_inflected = {"Pl": [word.lemma]}, False


def _is_worth_listing(draft: Draft, lemma: str) -> bool:
    """The grammar inflects other phrases by their heads."""
    wordnet = draft.evidence.wordnet
    return " " not in lemma or (
        lemma.islower() and bool(wordnet.counts[lemma, "N"] or (lemma, "N") in wordnet.exceptions)
    )


def _doubt(draft: Draft, lemma: str) -> tuple[bool, bool, int, int, str]:
    evidence = draft.evidence
    is_regular = bool(evidence.forms(lemma, "s", [PLAIN]))
    return not is_regular, not evidence.has_possessive(lemma), evidence.level(lemma), len(lemma), lemma


def _is_noun(draft: Draft, lemma: str) -> bool:
    evidence = draft.evidence
    plurals = [form for form in _plurals(draft, lemma).values() if draft.is_free(form, "N", lemma)]
    if lemma != lemma.lower():  # Williams is a name, and no plural of William
        return any(
            not evidence.has_possessive(form) and form not in evidence.wordnet.spellings for form in plurals
        )
    if draft.owners.get(("N", lemma)) and not plurals:
        return False
    if evidence.has_possessive(lemma):
        return True
    return any(
        not draft.owners.get(("V", form)) and form not in evidence.wordnet.spellings for form in plurals
    )


def _plurals(draft: Draft, lemma: str) -> dict[str, str]:
    """The believable plurals, by spelling mark."""
    evidence = draft.evidence
    exceptions = evidence.wordnet.exceptions.get((lemma, "N"), ())
    floor = min(evidence.level(lemma), TRUSTED_LEVEL) - _LEVEL_SLACK
    plurals = {}
    for mark, form in evidence.forms(lemma, "s", _REGULAR_MARKS + _PATTERN_MARKS).items():
        is_headword = form in evidence.wordnet.spellings or form in draft.function_words
        if mark in _PATTERN_MARKS:
            own_forms = [f"{form}'s", *evidence.forms(form, "s", [PLAIN]).values()]
            stands_alone = is_headword or min(map(evidence.level, own_forms)) < TRUSTED_LEVEL
            is_learned = evidence.level(lemma) >= _LEARNED_LEVEL or evidence.level(form) < TRUSTED_LEVEL
            believable = evidence.level(form) >= floor and is_learned and len(lemma) > 3
            believable &= not stands_alone or mark == "mutates"
        else:
            believable = evidence.level(form) >= floor or not is_headword
        if all((name, "PropN") in evidence.wordnet.counts for name in (lemma, form)):
            believable = False  # Adam and Adams are two names
        if form in exceptions or (believable and (mark == PLAIN or _is_only_a_plural(draft, form, lemma))):
            plurals[mark] = form
    return plurals


def _is_only_a_plural(draft: Draft, form: str, lemma: str) -> bool:
    return draft.is_free(form, "N", lemma) and draft.is_free(form, "V", lemma)


def _noun(draft: Draft, lemma: str) -> Word:
    evidence = draft.evidence
    plurals = _plurals(draft, lemma)
    if len(plurals) > 1 and PLAIN in plurals and not draft.is_free(plurals[PLAIN], "N", lemma):
        del plurals[PLAIN]
    listed = draft.irregular_forms(lemma, "N", "s", list(plurals.keys() & _REGULAR_MARKS))
    if listed and (lemma, "N") not in draft.irregular and "mutates" in plurals:
        listed = {}  # the pattern covers it
    ranked = sorted(
        plurals, key=lambda mark: (evidence.scowl.preference(plurals[mark]), mark not in _PATTERN_MARKS, mark)
    )
    spellings = ranked[:1] + [
        m for m in ranked[1:] if m in _PATTERN_MARKS or draft.is_usual(plurals[m], lemma)
    ]
    if listed:
        spellings = [mark for mark in spellings if mark in _REGULAR_MARKS]
    known = {
        *evidence.forms(lemma, "s", _REGULAR_MARKS + _PATTERN_MARKS).values(),
        *listed.get("Pl", ()),
        lemma,
    }
    if others := [
        form
        for form in evidence.wordnet.exceptions.get((lemma, "N"), ())
        if form not in known and not draft.owners.get(("V", form))
    ]:
        regular_level = min(map(evidence.level, plurals.values()), default=UNLISTED)
        usual = listed.get("Pl") or ([REGULAR] if plurals else [])
        comes_first = not listed and min(map(evidence.level, others)) < regular_level
        listed = {"Pl": others + usual if comes_first else usual + others}
    level = evidence.level(lemma)
    if plurals:
        level = (level + max(level, min(map(evidence.level, plurals.values())))) // 2
    return Word(
        lemma,
        "N",
        level,
        spellings or [PLAIN],
        listed,
        seldom_inflected=len(lemma) == 1 or (not plurals and not listed and lemma.isalpha()),
    )
