"""WordNet's verbs, and SCOWL's words that have a past and an -ing form which no other verb explains."""

from lemmatizer.toolkit import PLAIN, REGULAR

from .draft import DICTIONARY_LEVEL, EVERYDAY_LEVEL, Draft, Word
from .scowl import UNLISTED

_MARKS = {
    "s": ("takes-es", "hard-ch", "keeps-y", "doubles"),
    "ed": ("doubles", "single"),
    "ing": ("doubles", "single", "keeps-e"),
}


def add_verbs(draft: Draft) -> None:
    evidence = draft.evidence
    trusted = {lemma for lemma in evidence.wordnet.lemmas("V") if " " not in lemma}
    trusted |= {lemma for lemma, pos in draft.irregular if pos == "V"}
    draft.claim_plain_forms(sorted(trusted), "V", list(_MARKS))
    for lemma in sorted(trusted):
        draft.add(_verb(draft, lemma), list(_MARKS))
    candidates = [word for word in evidence.scowl.levels if len(word) > 2 and _forms(draft, word, "ing")]
    for lemma in sorted(set(candidates) - trusted, key=lambda lemma: _doubt(draft, lemma)):
        if not _inflects_another(draft, lemma):
            verb = _verb(draft, lemma)
            marks = verb.spellings if verb.spellings[0] in _MARKS["ing"] else [PLAIN]
            pasts = [*evidence.forms(lemma, "ed", [PLAIN, *marks]).values(), *verb.listed.get("Past", ())]
            gerunds = evidence.forms(lemma, "ing", marks).values()
            is_attested = gerunds and any(evidence.level(form) < UNLISTED for form in pasts)
            if is_attested and all(draft.is_free(form, "V", lemma) for form in gerunds):
                draft.add(verb, list(_MARKS))


def _forms(draft: Draft, lemma: str, suffix: str) -> list[str]:
    return list(draft.evidence.forms(lemma, suffix, [PLAIN, *_MARKS[suffix]]).values())


def _form_level(draft: Draft, lemma: str, suffix: str) -> int:
    return min(map(draft.evidence.level, _forms(draft, lemma, suffix)), default=UNLISTED)


def _doubt(draft: Draft, lemma: str) -> tuple[bool, bool, int, int, str]:
    """Of two stems that fit one -ing form, the likelier needs no mark and has a common -s form."""
    third, gerund = _form_level(draft, lemma, "s"), _form_level(draft, lemma, "ing")
    needs_mark = not draft.evidence.forms(lemma, "ing", [PLAIN, "doubles"])
    return third == UNLISTED, needs_mark, max(third, draft.evidence.level(lemma), gerund), -len(lemma), lemma


def _inflects_another(draft: Draft, lemma: str) -> bool:
    return bool(draft.owners.get(("V", lemma))) and not _forms(draft, lemma, "s")


def _verb(draft: Draft, lemma: str) -> Word:
    before_vowel = draft.spellings(lemma, "V", "ing", _MARKS["ing"])
    before_s = draft.spellings(lemma, "V", "s", _MARKS["s"])
    # Each mark bears on one of the two, and is as good as plain for the other.
    spellings = before_s if before_vowel == [PLAIN] else before_vowel
    listed = draft.irregular_forms(lemma, "V", "ed", spellings)
    listed = {slot: forms for slot, forms in listed.items() if forms != [REGULAR]}
    level = max(draft.evidence.level(lemma), _form_level(draft, lemma, "ing"))
    verb = Word(lemma, "V", level, spellings, listed)
    if (lemma, "V") not in draft.evidence.wordnet.counts and (lemma, "V") not in draft.irregular:
        # Thing and thed do not make a verb of the.
        is_something_else = lemma in draft.function_words or draft.evidence.level(lemma) <= EVERYDAY_LEVEL
        verb.doubtful = is_something_else and _form_level(draft, lemma, "ed") > DICTIONARY_LEVEL
        verb.doubtful |= (
            lemma in draft.function_words and max(level, _form_level(draft, lemma, "s")) > EVERYDAY_LEVEL
        )
    return verb
