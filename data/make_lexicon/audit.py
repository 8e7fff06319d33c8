"""Audits the lexicon against itself, for entries that only hide the right reading of another entry's form.

The largest word lists give every string a plural, and taggers give some words the wrong class, so the steps
before this one infer words that do not exist. WordNet's words are trusted.
"""

import re
from collections.abc import Iterator

from lemmatizer.toolkit import PLAIN, REGULAR

from .names import COMMON_SURNAME
from .scowl import UNLISTED
from .working_lexicon import COMMON_LEVEL, CSPELL_LEVEL, DICTIONARY_LEVEL, TRUSTED_LEVEL, Word, WorkingLexicon

_LONGEST_WITHOUT_A_PLURAL = 2
_SHORT_NAME = 3
_RIVAL_STEMS = (("ie$", "y"), ("e$", ""), ("$", "e"), (r"(.)\1e?$", r"\1"))
_VARIANT_MARKS = {
    "V": {"ed": ["doubles"], "ing": ["doubles", "keeps-e"]},
    "N": {"s": [PLAIN, "doubles", "takes-es"]},
}
_NEGATED = re.compile("(?:un|mal)([a-z]+ed)")
_INFLECTED_ACRONYM = re.compile("[A-Z]{2,}(?:'?ed|'?ing|'d)")


def audit(lexicon: WorkingLexicon) -> None:
    for find_junk in (
        _fields,
        _participles_as_nouns,
        _variant_forms,
        _comparatives_as_nouns,
        _adverbs_as_plurals,
        _diminutives_in_y,
        _inflected_names,
        _plurals_of_acronyms,
        _peoples,
        _negated_verbs,
        _invented_stems,
    ):
        for word in [*find_junk(lexicon)]:
            lexicon.remove(word)
    _drop_borrowed_irregular_forms(lexicon)
    _drop_plurals_of_short_words(lexicon)
    _share_plural_spellings(lexicon)


def _words(lexicon: WorkingLexicon, pos: str) -> list[Word]:
    return [word for word in lexicon.words.values() if word.pos == pos]


def _is_trusted(lexicon: WorkingLexicon, word: Word) -> bool:
    key = word.lemma, word.pos
    return key in lexicon.evidence.wordnet.counts or key in lexicon.irregular


def _fields(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Ergonomics does not make a noun of ergonomic."""
    evidence = lexicon.evidence
    endings = tuple(ending for (ending,) in evidence.sources.table("field_endings.tsv", "ending"))
    for noun in _words(lexicon, "N"):
        field = f"{noun.lemma}s"
        is_field = field.endswith(endings) or (
            field.endswith("ics") and (field, "N") in evidence.wordnet.counts
        )
        if is_field and not _is_trusted(lexicon, noun):
            if evidence.level(field) < UNLISTED:
                lexicon.add(
                    Word(field, "N", evidence.level(field), listed={"Pl": [field]}, is_uninflected=True)
                )
            if (noun.lemma, "Adj") not in lexicon.words:
                lexicon.add(Word(noun.lemma, "Adj", noun.level, seldom_inflected=True))
            yield noun


def _participles_as_nouns(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Worshipped has been tagged as a noun, but has no plural, as newlywed has."""
    for noun in _words(lexicon, "N"):
        is_a_past = noun.lemma.endswith("ed") and lexicon.lemmas_of.get(("V", noun.lemma))
        if is_a_past and noun.seldom_inflected and not _is_trusted(lexicon, noun):
            yield noun


def _variant_forms(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Rivetted, relearnt and pintoes are too rare to be listed under their lemmas, and so were taken for
    words of their own."""
    evidence = lexicon.evidence
    variants = {
        form
        for word in lexicon.words.values()
        if not word.doubtful
        for form in _possible_forms(lexicon, word)
        if word.lemma not in lexicon.lemmas_of.get((word.pos, form), ())
    }
    for word in [*_words(lexicon, "N"), *_words(lexicon, "Adj")]:
        is_obscure = evidence.level(word.lemma) > COMMON_LEVEL or evidence.scowl.is_nonstandard(word.lemma)
        is_obscure |= not evidence.usage.is_in_corpora(word.lemma)
        has_no_forms = word.seldom_inflected or word.listed == {"Pl": [word.lemma]}
        if word.lemma in variants and is_obscure and has_no_forms and not _is_trusted(lexicon, word):
            yield word


def _possible_forms(lexicon: WorkingLexicon, word: Word) -> Iterator[str]:
    """Those with another spelling mark, or with the irregular form of a verb's head."""
    for suffix, marks in _VARIANT_MARKS.get(word.pos, {}).items():
        yield from lexicon.evidence.forms(word.lemma, suffix, marks).values()
    for modifier, head in lexicon.irregular_heads(word.lemma, "V") if word.pos == "V" else ():
        yield from (modifier + form for _, forms in head.forms for form in forms if form != head.lemma)


def _comparatives_as_nouns(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Maturer has no plural, as an agent noun would, and maturest is in the dictionaries."""
    evidence = lexicon.evidence
    comparatives = {
        form
        for adjective in _words(lexicon, "Adj")
        for superlative in evidence.spelt(adjective.lemma, "est", adjective.spellings)
        if evidence.level(superlative) <= COMMON_LEVEL
        for form in evidence.spelt(adjective.lemma, "er", adjective.spellings)
    }
    for noun in _words(lexicon, "N"):
        if noun.lemma in comparatives and noun.seldom_inflected and not _is_trusted(lexicon, noun):
            yield noun


def _adverbs_as_plurals(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Thereabouts does not make a noun of thereabout."""
    for noun in _words(lexicon, "N"):
        if (f"{noun.lemma}s", "Adv") in lexicon.evidence.wordnet.counts and not _is_trusted(lexicon, noun):
            yield noun


def _diminutives_in_y(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Toasties is the plural of toastie, and does not make a noun of the adjective toasty."""
    evidence = lexicon.evidence
    for noun in _words(lexicon, "N"):
        rival = re.sub("y$", "ie", noun.lemma)
        is_adjective = (noun.lemma, "Adj") in lexicon.words or evidence.level(noun.lemma) > DICTIONARY_LEVEL
        is_spelt_both_ways = rival != noun.lemma and evidence.level(rival) <= TRUSTED_LEVEL
        if is_spelt_both_ways and is_adjective and rival.islower() and not _is_trusted(lexicon, noun):
            if (rival, "N") not in lexicon.words or lexicon.words[rival, "N"].seldom_inflected:
                lexicon.add(Word(rival, "N", noun.level), ["s"])
            yield noun


def _inflected_names(lexicon: WorkingLexicon) -> Iterator[Word]:
    """OKed is listed with capitals, but is no name."""
    for word in [*lexicon.words.values()]:
        if word.pos != "V" and _INFLECTED_ACRONYM.fullmatch(word.lemma):
            yield word


def _plurals_of_acronyms(lexicon: WorkingLexicon) -> Iterator[Word]:
    """The rare surname Duis hides the plural of DUI."""
    for name in _words(lexicon, "PropN"):
        acronym = lexicon.words.get((name.lemma.removesuffix("s").upper(), "PropN"))
        is_rare = name.doubtful or lexicon.evidence.level(name.lemma) > COMMON_LEVEL
        is_plural = name.lemma.istitle() and name.lemma.endswith("s") and len(name.lemma) > _SHORT_NAME
        if is_rare and is_plural and acronym and acronym.level <= COMMON_LEVEL:
            yield name


def _peoples(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Romans is listed as a name, but is first of all the plural of Roman. Not so Franks or Laos."""
    evidence = lexicon.evidence
    for name in _words(lexicon, "PropN"):
        singular = name.lemma.removesuffix("s")
        is_people = singular != name.lemma and singular.istitle() and singular in evidence.wordnet.persons
        is_surname = evidence.corpora.surnames[name.lemma.lower()] >= COMMON_SURNAME
        is_given_name = name.lemma.lower() in evidence.corpora.given_names
        if is_people and not (is_surname or is_given_name or name.lemma in evidence.wordnet.places):
            lexicon.add(Word(singular, "N", evidence.level(singular)), ["s"])
            yield name


def _negated_verbs(lexicon: WorkingLexicon) -> Iterator[Word]:
    """Nobody uncredits. Such a word is an adjective, unless people use its verb in another form."""
    evidence = lexicon.evidence
    junk: dict[str, Word] = {}
    for form in sorted(evidence.scowl.levels):
        match = evidence.level(form) <= TRUSTED_LEVEL and _NEGATED.fullmatch(form)
        if not match or not lexicon.lemmas_of.get(("V", match[1])):
            continue
        verbs = [lexicon.words.get((lemma, "V")) for lemma in sorted(lexicon.lemmas_of.get(("V", form), ()))]
        is_in_use = evidence.level(form) <= CSPELL_LEVEL or evidence.wordnet.in_glosses[form]
        if not any(verb and (not is_in_use or _is_used_as_a_verb(lexicon, verb)) for verb in verbs):
            adjective = Word(form, "Adj", evidence.level(form), seldom_inflected=True)
            lexicon.words.setdefault((form, "Adj"), adjective).is_uninflected = True
            junk |= {verb.lemma: verb for verb in verbs if verb and not _is_trusted(lexicon, verb)}
    yield from junk.values()


def _is_used_as_a_verb(lexicon: WorkingLexicon, verb: Word) -> bool:
    evidence = lexicon.evidence
    is_listed = verb.lemma.startswith("un") and _is_trusted(lexicon, verb)
    return (
        is_listed
        or evidence.level(verb.lemma) <= DICTIONARY_LEVEL
        or evidence.usage.is_in_corpora(verb.lemma)
    )


def _invented_stems(lexicon: WorkingLexicon) -> Iterator[Word]:
    """The obscure verb cozie only explains cozied and cozying, as the common word cozy does too."""
    evidence = lexicon.evidence
    for verb in _words(lexicon, "V"):
        if _is_trusted(lexicon, verb) or evidence.level(verb.lemma) <= DICTIONARY_LEVEL:
            continue
        forms = lexicon.forms_of(verb)
        for rival in (re.sub(*change, verb.lemma) for change in _RIVAL_STEMS):
            marks = [PLAIN, "doubles"]
            own = {form for end in ("s", "ed", "ing") for form in evidence.forms(rival, end, marks).values()}
            explained = {form for form in forms if not form.endswith("s")} <= own
            if rival != verb.lemma and forms and explained and evidence.level(rival) <= COMMON_LEVEL:
                if (rival, "V") not in lexicon.words:
                    lexicon.add(Word(rival, "V", verb.level, doubtful=verb.doubtful), ["s", "ed", "ing"])
                yield verb
                break


def _drop_borrowed_irregular_forms(lexicon: WorkingLexicon) -> None:
    """Belie looks like a compound of lie, but belay is a verb of its own, and belied a common word."""
    evidence = lexicon.evidence
    for verb in _words(lexicon, "V"):
        pasts = {*verb.listed.get("Past", ())} - {REGULAR, verb.lemma}
        is_borrowed = (verb.lemma, "V") not in lexicon.irregular and REGULAR in verb.listed.get("Past", ())
        regular = min(map(evidence.level, evidence.spelt(verb.lemma, "ed", verb.spellings)), default=UNLISTED)
        if is_borrowed and regular <= COMMON_LEVEL and any((past, "V") in lexicon.words for past in pasts):
            for past in pasts:
                lexicon.lemmas_of["V", past].discard(verb.lemma)
            verb.listed = {}


def _drop_plurals_of_short_words(lexicon: WorkingLexicon) -> None:
    """Sis is no plural of si. Such a plural stays only if it is tagged as one: ads."""
    evidence = lexicon.evidence
    for noun in _words(lexicon, "N"):
        plural = f"{noun.lemma}s"
        is_short = len(noun.lemma) == _LONGEST_WITHOUT_A_PLURAL and not noun.lemma.isupper()
        has_vowel = any(vowel in noun.lemma.lower() for vowel in "aeiou")
        is_attested = evidence.corpora.commonest_tag.get(plural) == "NNS"
        if is_short and has_vowel and not is_attested and lexicon.forms_of(noun) <= {plural}:
            lexicon.lemmas_of["N", plural].discard(noun.lemma)
            noun.listed, noun.seldom_inflected = {"Pl": []}, False


def _share_plural_spellings(lexicon: WorkingLexicon) -> None:
    """A verb may spell its -s as its noun does: lassoes."""
    for verb in _words(lexicon, "V"):
        noun = lexicon.words.get((verb.lemma, "N"))
        if (
            noun
            and "takes-es" in (*noun.spellings, *noun.rare_spellings)
            and "takes-es" not in verb.spellings
        ):
            verb.spellings = [*verb.spellings, "takes-es"]
