"""WordNet's adjectives and adverbs, and SCOWL's words that have both -er and -est."""

from lemmatizer.toolkit import PLAIN

from .draft import TRUSTED_LEVEL, Draft, Word

_DEGREE_MARKS = ("doubles", "single", "keeps-y")
_SOMETIMES, _OFTEN = 2, 10
_SUFFIXES = ("er", "est")


def add_adjectives(draft: Draft) -> None:
    evidence = draft.evidence
    trusted = [lemma for lemma in evidence.wordnet.lemmas("Adj") if " " not in lemma]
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
                _add(draft, adjective)


def add_adverbs(draft: Draft) -> None:
    for lemma in draft.evidence.wordnet.lemmas("Adv"):
        if " " not in lemma:
            adverb = _graded(draft, lemma, "Adv")
            if adjective := draft.words.get((lemma, "Adj")):
                adverb.spellings = adjective.spellings
            _add(draft, adverb)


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
