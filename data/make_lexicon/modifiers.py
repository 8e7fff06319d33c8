"""WordNet's adjectives and adverbs, and SCOWL's words that have both -er and -est."""

import re

from lemmatizer.toolkit import PLAIN, REGULAR

from .draft import COMMON_LEVEL, DICTIONARY_LEVEL, EVERYDAY_LEVEL, TRUSTED_LEVEL, Draft, Word, has_letter

_DEGREE_MARKS = ("doubles", "single", "keeps-y")
_SOMETIMES, _OFTEN = 2, 10
_SUFFIXES = ("er", "est")
_SHORTEST_GRADED = 3


def add_adjectives(draft: Draft) -> None:
    evidence = draft.evidence
    trusted = [lemma for lemma in evidence.wordnet.lemmas("Adj") if " " not in lemma and has_letter(lemma)]
    draft.claim_plain_forms(trusted, "Adj", ["est"])
    for lemma in trusted:
        _add(draft, _graded(draft, lemma, "Adj"))
    words = {
        word for word, level in evidence.scowl.levels.items() if level <= TRUSTED_LEVEL and word.islower()
    }
    for lemma in sorted(words - set(trusted), key=lambda word: (evidence.level(word), -len(word), word)):
        superlatives = evidence.forms(lemma, "est", [PLAIN, *_DEGREE_MARKS]).values()
        if len(lemma) > 2 and any(draft.is_free(form, "Adj", lemma) for form in superlatives):
            adjective = _graded(draft, lemma, "Adj")
            if not adjective.seldom_inflected:
                adjective.level = max(adjective.level, min(map(evidence.level, superlatives)))
                # Thest does not make an adjective of the.
                is_well_known = evidence.level(lemma) <= COMMON_LEVEL
                adjective.doubtful = is_well_known and adjective.level > DICTIONARY_LEVEL
                _add(draft, adjective)


def add_adverbs(draft: Draft) -> None:
    for lemma in draft.evidence.wordnet.lemmas("Adv"):
        if " " not in lemma and has_letter(lemma):
            adverb = _graded(draft, lemma, "Adv")
            if adjective := draft.words.get((lemma, "Adj")):
                adverb.spellings = adjective.spellings
            _add(draft, adverb)


def choose_comparison(draft: Draft) -> None:
    """-er or `more`, or both: by what people write or, failing that, by the word's length."""
    evidence = draft.evidence
    for word in draft.words.values():
        if word.pos not in ("Adj", "Adv") or word.listed or word.lemma in draft.function_words:
            continue
        if len(word.lemma) < _SHORTEST_GRADED or draft.owners.get(("Adj", word.lemma)):  # cm, higher
            word.listed, word.seldom_inflected = {"Cmp": [], "Sup": []}, False
            continue
        forms = [[*evidence.forms(word.lemma, suffix, word.spellings).values()] for suffix in _SUFFIXES]
        is_short = _syllables(word.lemma) == 1 and not draft.owners.get(("V", word.lemma))
        is_short |= word.pos == "Adj" and _syllables(word.lemma) == 2 and word.lemma.endswith("y")
        bar = TRUSTED_LEVEL if is_short and evidence.level(word.lemma) > EVERYDAY_LEVEL else COMMON_LEVEL
        is_listed = all(forms) and max(min(map(evidence.level, each)) for each in forms) <= bar
        is_heard = all(any(map(evidence.usage.is_heard, each)) for each in forms)
        is_adverb_in_ly = word.pos == "Adv" and word.lemma.endswith("ly")
        is_listed &= is_short or any(map(evidence.usage.is_heard, forms[1]))  # not carefullest
        word.seldom_inflected |= not (is_listed or is_heard) or (
            word.pos == "Adv" and not is_heard and _syllables(word.lemma) > 1
        )
        if not word.seldom_inflected and (is_short or (is_heard and word.lemma.endswith("y"))):
            continue
        # The guesser knows `more` for the rest.
        is_worth_listing = evidence.level(word.lemma) <= COMMON_LEVEL and _is_gradable(draft, word)
        is_worth_listing |= not word.seldom_inflected
        if (
            is_worth_listing
            and not word.doubtful
            and word.lemma.islower()
            and (word.pos == "Adj" or is_adverb_in_ly)
        ):
            for slot, more in (("Cmp", f"more {REGULAR}"), ("Sup", f"most {REGULAR}")):
                is_regular_first = is_heard and not word.seldom_inflected
                word.listed[slot] = [REGULAR, more] if is_regular_first else [more, REGULAR]
        elif word.seldom_inflected and not is_short and not (all(forms) and word.doubtful):
            word.listed, word.seldom_inflected = {"Cmp": [], "Sup": []}, False


def _is_gradable(draft: Draft, word: Word) -> bool:
    """Not a noun that stands before another (a toy gun), nor a word that only classifies (sixth, dental)."""
    evidence, lemma = draft.evidence, word.lemma
    wordnet = evidence.wordnet
    if word.pos == "Adv" or draft.owners.get(("V", lemma)):
        return True
    is_mostly_else = evidence.corpora.commonest_tag.get(lemma, "JJ").startswith(("NN", "VB"))
    has_quality = any(evidence.level(noun) <= DICTIONARY_LEVEL for noun in _quality_nouns(lemma))
    return wordnet.after_degree_word[lemma] > is_mostly_else or (has_quality and not is_mostly_else)


def _quality_nouns(adjective: str) -> list[str]:
    """How its noun would be spelt, roughly: enough to look it up."""
    stem = re.sub("(e|ous)$", "", re.sub("ble$", "bil", adjective))
    return [
        re.sub("y$", "i", adjective) + "ness",
        f"{stem}ity",
        *(re.sub("t$", end, adjective) for end in ("ce", "cy") if adjective.endswith("nt")),
    ]


def _syllables(word: str) -> int:
    return len(re.findall("[aeiouy]+", re.sub("(?<=[^aeiouyl])e$|(?<=[aeiou]l)e$", "", word)))


def _add(draft: Draft, word: Word) -> None:
    draft.add(word, [] if word.seldom_inflected else _SUFFIXES)


def _graded(draft: Draft, lemma: str, pos: str) -> Word:
    evidence = draft.evidence
    spellings = draft.spellings(lemma, "Adj", "est", _DEGREE_MARKS)  # -er is too often an agent noun
    own = draft.irregular.get((lemma, pos))
    listed = {slot: list(forms) for slot, forms in own.forms} if own else {}
    degrees = [evidence.forms(lemma, suffix, spellings).values() for suffix in _SUFFIXES]
    # Honest and modest are no superlatives, whatever hon and mod are; but latest is one.
    is_common = evidence.wordnet.counts[lemma, pos] > _SOMETIMES
    is_graded = all(degrees) and (
        is_common or any(form not in evidence.wordnet.spellings for form in degrees[1])
    )
    is_graded &= (
        lemma not in draft.function_words or evidence.wordnet.counts[lemma, "Adj"] > _OFTEN
    )  # near, not in
    return Word(
        lemma,
        pos,
        evidence.level(lemma),
        spellings if is_graded else [PLAIN],
        listed,
        seldom_inflected=not (is_graded or listed),
    )
