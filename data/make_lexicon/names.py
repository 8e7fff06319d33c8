"""Adds proper nouns: the well-known ones, and any others that could be mistaken for an inflected word."""

from collections.abc import Iterator

from .working_lexicon import (
    COMMON_LEVEL,
    CSPELL_LEVEL,
    DICTIONARY_LEVEL,
    TRUSTED_LEVEL,
    Word,
    WorkingLexicon,
    has_letter,
)

COMMON_SURNAME, _SURNAME_IN_USE = 20, 10  # bearers in a million
_RATE_OF_A_FAMILIAR_WORD = 0.2
_LOOK_INFLECTED = ("s", "ed", "ing", "eth", "est")
_SHORTEST_IRREGULAR_FORM = 3
_LOOK_UNINFLECTED = ("ss", "'s")


def add_names(lexicon: WorkingLexicon) -> None:
    evidence = lexicon.evidence
    words = {lemma.lower() for lemma, _ in lexicon.words} | lexicon.function_words
    words |= {
        form.lower()
        for (_, form), lemmas in lexicon.lemmas_of.items()
        if lemmas and not is_likelier_a_name(lexicon, form.title())
    }
    listed = {name for name, level in evidence.scowl.levels.items() if level <= DICTIONARY_LEVEL}
    listed |= {name for pos in ("N", "PropN") for name in evidence.wordnet.lemmas(pos)}
    listed = {name for name in listed if name != name.lower()}
    irregular_forms = {
        form
        for entry in lexicon.irregular.values()
        for _, forms in entry.forms
        for form in forms
        if len(form) >= _SHORTEST_IRREGULAR_FORM and form != entry.lemma and not entry.never_a_head
    }
    taken = {name.lower() for name in listed}
    for name in sorted(listed):
        _add(lexicon, name, doubtful=False)
    for name, is_well_known in _other_names(lexicon):
        # Every word is somebody's surname, or is part of some company's name.
        is_a_word = name.lower() in words and evidence.usage.of_word(name.lower()) > _RATE_OF_A_FAMILIAR_WORD
        ends_irregular = any(name[split:] in irregular_forms for split in range(1, len(name)))
        is_needed = is_well_known or (
            (_looks_inflected(name) or ends_irregular) and name.lower() not in words
        )
        if name.lower() not in taken and name.isalpha() and is_needed and not is_a_word:
            taken.add(name.lower())
            _add(lexicon, name, doubtful=not is_well_known)


def is_likelier_a_name(lexicon: WorkingLexicon, name: str) -> bool:
    """Whether it is a name in use that looks inflected, and is obscure as anything else: Syed, Worthing."""
    evidence, corpora, folded = lexicon.evidence, lexicon.evidence.corpora, name.lower()
    is_a_form = lexicon.lemmas_of.get(("N", name)) or lexicon.lemmas_of.get(("V", name))  # Normans
    if not _looks_inflected(name) or is_a_form or evidence.wordnet.in_glosses[folded]:
        return False
    is_personal = folded in corpora.given_names or corpora.surnames[folded] >= _SURNAME_IN_USE
    if name.endswith("s"):  # it needs more evidence, since any plural may be part of a name
        is_listed = evidence.level(name) <= DICTIONARY_LEVEL
        return (is_personal or is_listed) and evidence.level(folded) > CSPELL_LEVEL
    is_listed = evidence.level(name) <= TRUSTED_LEVEL or corpora.commonest_tag.get(name) == "NNP"
    return (is_personal or is_listed) and evidence.level(folded) > COMMON_LEVEL


def _looks_inflected(name: str) -> bool:
    return name.endswith(_LOOK_INFLECTED) and not name.endswith(_LOOK_UNINFLECTED)


def _other_names(lexicon: WorkingLexicon) -> Iterator[tuple[str, bool]]:
    """Names from the corpora, each with whether it is well known. Those with attested capitals come first."""
    evidence, corpora = lexicon.evidence, lexicon.evidence.corpora
    for name, tag in sorted(corpora.commonest_tag.items()):
        if tag == "NNP" and name[0].isupper() and not name.isupper():
            yield name, name.lower() in corpora.newspaper and corpora.newspaper[name.lower()][tag] > 1
    yield from ((name.title(), True) for name in sorted(corpora.given_names))
    yield from ((name.title(), n >= COMMON_SURNAME) for name, n in sorted(corpora.surnames.items()))
    for name, level in sorted(evidence.scowl.levels.items()):
        if name[0].isupper() and (evidence.has_possessive(name) or level < TRUSTED_LEVEL):
            yield name, level < TRUSTED_LEVEL


def _add(lexicon: WorkingLexicon, name: str, doubtful: bool) -> None:
    evidence = lexicon.evidence
    is_proper = (name, "PropN") in evidence.wordnet.counts or name.lower() in evidence.corpora.surnames
    is_proper |= evidence.corpora.commonest_tag.get(name) == "NNP" and (name, "N") not in lexicon.words
    is_accounted_for = (name, "N") in lexicon.words or lexicon.lemmas_of.get(("N", name))
    is_one_word = " " not in name and not name.endswith("'s") and has_letter(name)
    is_contraction = "'" in name and name.lower() in lexicon.function_words  # I'm
    if is_one_word and not is_contraction and (is_proper or not is_accounted_for):
        spellings = ["keeps-y"] if name.endswith("y") else list(evidence.forms(name, "s", ["hard-ch"]))
        lexicon.add(Word(name, "PropN", evidence.level(name), spellings[:1] or ["plain"], doubtful=doubtful))
