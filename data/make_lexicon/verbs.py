"""Adds verbs, and infers their spelling marks and irregular forms from the attested forms.

They are WordNet's, and SCOWL's words that have a past and an -ing form that no other verb explains.
"""

from lemmatizer.toolkit import PLAIN, REGULAR

from .scowl import UNLISTED
from .working_lexicon import DICTIONARY_LEVEL, EVERYDAY_LEVEL, Word, WorkingLexicon

_MARKS = {
    "s": ("takes-es", "hard-ch", "keeps-y", "doubles"),
    "ed": ("doubles", "single"),
    "ing": ("doubles", "single", "keeps-e"),
}


def add_verbs(lexicon: WorkingLexicon) -> None:
    evidence = lexicon.evidence
    trusted = {lemma for lemma in evidence.wordnet.lemmas("V") if " " not in lemma}
    trusted |= {lemma for lemma, pos in lexicon.irregular if pos == "V"}
    lexicon.index_regular_forms(sorted(trusted), "V", list(_MARKS))
    for lemma in sorted(trusted):
        lexicon.add(_verb(lexicon, lemma), list(_MARKS))
    candidates = [word for word in evidence.scowl.levels if len(word) > 2 and _forms(lexicon, word, "ing")]
    for lemma in sorted(set(candidates) - trusted, key=lambda lemma: _priority(lexicon, lemma)):
        if not _inflects_another(lexicon, lemma):
            verb = _verb(lexicon, lemma)
            marks = verb.spellings if verb.spellings[0] in _MARKS["ing"] else [PLAIN]
            pasts = [*evidence.forms(lemma, "ed", [PLAIN, *marks]).values(), *verb.listed.get("Past", ())]
            gerunds = evidence.forms(lemma, "ing", marks).values()
            is_attested = gerunds and any(evidence.level(form) < UNLISTED for form in pasts)
            if is_attested and all(lexicon.has_no_other_lemma(form, "V", lemma) for form in gerunds):
                lexicon.add(verb, list(_MARKS))


def _forms(lexicon: WorkingLexicon, lemma: str, suffix: str) -> list[str]:
    return list(lexicon.evidence.forms(lemma, suffix, [PLAIN, *_MARKS[suffix]]).values())


def _form_level(lexicon: WorkingLexicon, lemma: str, suffix: str) -> int:
    return min(map(lexicon.evidence.level, _forms(lexicon, lemma, suffix)), default=UNLISTED)


def _priority(lexicon: WorkingLexicon, lemma: str) -> tuple[bool, bool, int, int, str]:
    """A sort key. Of two stems for one -ing form, the likelier needs no mark and has a common -s form."""
    third, gerund = _form_level(lexicon, lemma, "s"), _form_level(lexicon, lemma, "ing")
    needs_mark = not lexicon.evidence.forms(lemma, "ing", [PLAIN, "doubles"])
    return (
        third == UNLISTED,
        needs_mark,
        max(third, lexicon.evidence.level(lemma), gerund),
        -len(lemma),
        lemma,
    )


def _inflects_another(lexicon: WorkingLexicon, lemma: str) -> bool:
    return bool(lexicon.lemmas_of.get(("V", lemma))) and not _forms(lexicon, lemma, "s")


def _verb(lexicon: WorkingLexicon, lemma: str) -> Word:
    before_vowel = lexicon.spellings(lemma, "V", "ing", _MARKS["ing"])
    before_s = lexicon.spellings(lemma, "V", "s", _MARKS["s"])
    # Each spelling mark affects only one of the two kinds of suffix.
    spellings = before_s if before_vowel == [PLAIN] else before_vowel
    listed = lexicon.irregular_forms(lemma, "V", "ed", spellings)
    listed = {cell: forms for cell, forms in listed.items() if forms != [REGULAR]}
    level = max(lexicon.evidence.level(lemma), _form_level(lexicon, lemma, "ing"))
    verb = Word(lemma, "V", level, spellings, listed)
    if (lemma, "V") not in lexicon.evidence.wordnet.counts and (lemma, "V") not in lexicon.irregular:
        # Thing and thed do not make a verb of the.
        is_something_else = lemma in lexicon.function_words or lexicon.evidence.level(lemma) <= EVERYDAY_LEVEL
        verb.doubtful = is_something_else and _form_level(lexicon, lemma, "ed") > DICTIONARY_LEVEL
        verb.doubtful |= (
            lemma in lexicon.function_words and max(level, _form_level(lexicon, lemma, "s")) > EVERYDAY_LEVEL
        )
    return verb
