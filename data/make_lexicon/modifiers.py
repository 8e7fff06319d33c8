"""Adds adjectives and adverbs, and decides whether each is compared with -er, with `more`, or not at all.

They are WordNet's, and SCOWL's words that have both an -er and an -est form.
"""

import re

from lemmatizer.toolkit import PLAIN, REGULAR

from .working_lexicon import (
    COMMON_LEVEL,
    DICTIONARY_LEVEL,
    EVERYDAY_LEVEL,
    TRUSTED_LEVEL,
    Word,
    WorkingLexicon,
    has_letter,
)

_DEGREE_MARKS = ("doubles", "single", "keeps-y")
_SOMETIMES, _OFTEN = 2, 10
_SUFFIXES = ("er", "est")
_SHORTEST_GRADED = 3


def add_adjectives(lexicon: WorkingLexicon) -> None:
    evidence = lexicon.evidence
    trusted = [lemma for lemma in evidence.wordnet.lemmas("Adj") if " " not in lemma and has_letter(lemma)]
    lexicon.index_regular_forms(trusted, "Adj", ["est"])
    for lemma in trusted:
        _add(lexicon, _graded(lexicon, lemma, "Adj"))
    words = {
        word for word, level in evidence.scowl.levels.items() if level <= TRUSTED_LEVEL and word.islower()
    }
    for lemma in sorted(words - set(trusted), key=lambda word: (evidence.level(word), -len(word), word)):
        superlatives = evidence.forms(lemma, "est", [PLAIN, *_DEGREE_MARKS]).values()
        if len(lemma) > 2 and any(lexicon.has_no_other_lemma(form, "Adj", lemma) for form in superlatives):
            adjective = _graded(lexicon, lemma, "Adj")
            if not adjective.seldom_inflected:
                adjective.level = max(adjective.level, min(map(evidence.level, superlatives)))
                # Thest does not make an adjective of the.
                is_well_known = evidence.level(lemma) <= COMMON_LEVEL
                adjective.doubtful = is_well_known and adjective.level > DICTIONARY_LEVEL
                _add(lexicon, adjective)


def add_adverbs(lexicon: WorkingLexicon) -> None:
    for lemma in lexicon.evidence.wordnet.lemmas("Adv"):
        if " " not in lemma and has_letter(lemma):
            adverb = _graded(lexicon, lemma, "Adv")
            if adjective := lexicon.words.get((lemma, "Adj")):
                adverb.spellings = adjective.spellings
            _add(lexicon, adverb)


def choose_comparison(lexicon: WorkingLexicon) -> None:
    """Chooses -er, `more` or both: by the corpora or, failing that, by the number of syllables."""
    evidence = lexicon.evidence
    for word in lexicon.words.values():
        is_function_word = word.lemma in lexicon.function_words
        if word.pos not in ("Adj", "Adv") or word.listed or (is_function_word and not word.seldom_inflected):
            continue
        is_graded_already = lexicon.lemmas_of.get(("Adj", word.lemma))
        if len(word.lemma) < _SHORTEST_GRADED or is_graded_already or is_function_word:  # cm, higher, some
            word.listed, word.seldom_inflected = {"Cmp": [], "Sup": []}, False
            continue
        forms = [[*evidence.forms(word.lemma, suffix, word.spellings).values()] for suffix in _SUFFIXES]
        is_short = _syllables(word.lemma) == 1 and not lexicon.lemmas_of.get(("V", word.lemma))
        is_short |= word.pos == "Adj" and _syllables(word.lemma) == 2 and word.lemma.endswith("y")
        max_level = (
            TRUSTED_LEVEL if is_short and evidence.level(word.lemma) > EVERYDAY_LEVEL else COMMON_LEVEL
        )
        is_listed = all(forms) and max(min(map(evidence.level, each)) for each in forms) <= max_level
        is_in_corpora = all(any(map(evidence.usage.is_in_corpora, each)) for each in forms)
        is_adverb_in_ly = word.pos == "Adv" and word.lemma.endswith("ly")
        is_listed &= is_short or any(map(evidence.usage.is_in_corpora, forms[1]))  # not carefullest
        word.seldom_inflected |= not (is_listed or is_in_corpora) or (
            word.pos == "Adv" and not is_in_corpora and _syllables(word.lemma) > 1
        )
        if not word.seldom_inflected and (is_short or (is_in_corpora and word.lemma.endswith("y"))):
            continue
        # The guesser knows `more` for the rest.
        is_worth_listing = evidence.level(word.lemma) <= COMMON_LEVEL and _is_gradable(lexicon, word)
        is_worth_listing |= not word.seldom_inflected
        is_worth_listing |= (
            all(forms) and word.pos == "Adj" and (word.lemma, "Adj") in evidence.wordnet.counts
        )
        if (
            is_worth_listing
            and not word.doubtful
            and word.lemma.islower()
            and (word.pos == "Adj" or is_adverb_in_ly)
        ):
            for cell, more in (("Cmp", f"more {REGULAR}"), ("Sup", f"most {REGULAR}")):
                is_regular_first = is_in_corpora and not word.seldom_inflected
                word.listed[cell] = [REGULAR, more] if is_regular_first else [more, REGULAR]
        elif word.seldom_inflected and not is_short and not (all(forms) and word.doubtful):
            word.listed, word.seldom_inflected = {"Cmp": [], "Sup": []}, False


def _is_gradable(lexicon: WorkingLexicon, word: Word) -> bool:
    """Not a noun that stands before another (a toy gun), nor a word that only classifies (sixth, dental)."""
    evidence, lemma = lexicon.evidence, word.lemma
    wordnet = evidence.wordnet
    if word.pos == "Adv" or lexicon.lemmas_of.get(("V", lemma)):
        return True
    is_mostly_else = evidence.corpora.commonest_tag.get(lemma, "JJ").startswith(("NN", "VB"))
    has_quality = any(evidence.level(noun) <= DICTIONARY_LEVEL for noun in _quality_nouns(lemma))
    return wordnet.after_degree_word[lemma] > is_mostly_else or (has_quality and not is_mostly_else)


def _quality_nouns(adjective: str) -> list[str]:
    """Rough spellings of the adjective's noun in -ness, -ity, -ce or -cy, for look-up."""
    stem = re.sub("(e|ous)$", "", re.sub("ble$", "bil", adjective))
    return [
        re.sub("y$", "i", adjective) + "ness",
        f"{stem}ity",
        *(re.sub("t$", end, adjective) for end in ("ce", "cy") if adjective.endswith("nt")),
    ]


def _syllables(word: str) -> int:
    return len(re.findall("[aeiouy]+", re.sub("(?<=[^aeiouyl])e$|(?<=[aeiou]l)e$", "", word)))


def _add(lexicon: WorkingLexicon, word: Word) -> None:
    lexicon.add(word, [] if word.seldom_inflected else _SUFFIXES)


def _graded(lexicon: WorkingLexicon, lemma: str, pos: str) -> Word:
    evidence = lexicon.evidence
    spellings = lexicon.spellings(lemma, "Adj", "est", _DEGREE_MARKS)  # -er is too often an agent noun
    own = lexicon.irregular.get((lemma, pos))
    listed = {cell: list(forms) for cell, forms in own.forms} if own else {}
    degrees = [evidence.forms(lemma, suffix, spellings).values() for suffix in _SUFFIXES]
    # Honest and modest are no superlatives, whatever hon and mod are; but latest is one.
    is_common = evidence.wordnet.counts[lemma, pos] > _SOMETIMES
    is_graded = all(degrees) and (
        is_common or any(form not in evidence.wordnet.spellings for form in degrees[1])
    )
    is_graded &= (
        lemma not in lexicon.function_words or evidence.wordnet.counts[lemma, "Adj"] > _OFTEN
    )  # near, not in
    return Word(
        lemma,
        pos,
        evidence.level(lemma),
        spellings if is_graded else [PLAIN],
        listed,
        seldom_inflected=not (is_graded or listed),
    )
