"""Assigns parts of speech where there is no inflected form to go by.

A word in no paradigm takes its commonest tag, or else the majority class of the words that share its longest
suffix. A known word gains any further part of speech that it is often tagged with.
"""

from collections import Counter, defaultdict

from .working_lexicon import COMMON_LEVEL, TRUSTED_LEVEL, Word, WorkingLexicon

_RAREST_ABBREVIATION = 60
_LONGEST_ENDING = 5
_FEWEST_EXAMPLES = 5
_INFLECTED = "an inflected form"
_POS_OF_TAG = {"NN": "N", "JJ": "Adj", "RB": "Adv"}
_FEWEST_USES, _LEAST_SHARE = 3, 0.1


def add_uninflected_words(lexicon: WorkingLexicon) -> None:
    """Adds the words of SCOWL that are neither a lemma nor a form of one so far."""
    scowl = lexicon.evidence.scowl
    classes = [(lemma, pos) for lemma, pos in lexicon.words if pos != "V" and lemma.islower()]
    classes += [(form, _INFLECTED) for (_, form), lemmas in lexicon.lemmas_of.items() if lemmas]
    by_ending: dict[str, Counter[str]] = defaultdict(Counter)
    for word, pos in classes:
        for length in range(1, _LONGEST_ENDING + 1):
            by_ending[word[-length:]][pos] += 1
    accounted_for = (
        {word for word, _ in classes} | {lemma for lemma, _ in lexicon.words} | lexicon.function_words
    )
    for word, level in sorted(scowl.levels.items()):
        rarest = _RAREST_ABBREVIATION if word in scowl.abbreviations else TRUSTED_LEVEL
        rarest = COMMON_LEVEL if "'" in word else rarest
        if level <= rarest and word.islower() and not word.endswith("'s") and word not in accounted_for:
            votes = (by_ending[word[-length:]] for length in range(_LONGEST_ENDING, 0, -1))
            tally = next((tally for tally in votes if tally.total() >= _FEWEST_EXAMPLES), Counter(["N"]))
            pos = "N" if word in scowl.abbreviations else max(sorted(tally), key=tally.__getitem__)
            pos = _POS_OF_TAG.get(lexicon.evidence.corpora.commonest_tag.get(word, ""), pos)
            if pos != _INFLECTED:
                lexicon.add(Word(word, pos, level, seldom_inflected=True))
            elif level < TRUSTED_LEVEL:  # it only looks inflected, or its lemma is missing: oodles, dogeared
                is_plural = word.endswith("s")
                lexicon.add(Word(word, "N" if is_plural else "Adj", level, seldom_inflected=True))


def add_tagged_uses(lexicon: WorkingLexicon) -> None:
    """Parts of speech that a known word is often tagged with, and lacks: the noun marketing, tired."""
    evidence = lexicon.evidence
    known = {lemma for lemma, _ in lexicon.words} | {
        form for (_, form), lemmas in lexicon.lemmas_of.items() if lemmas
    }
    for form in sorted(known - lexicon.function_words):
        if not form.islower() or evidence.level(form) > COMMON_LEVEL or lexicon.lemmas_of.get(("N", form)):
            continue
        tags = evidence.usage.tags(form)
        often = {tag for tag, n in tags.items() if n >= max(_FEWEST_USES, _LEAST_SHARE * tags.total())}
        if lexicon.lemmas_of.get(("V", form)) and form.endswith(("ed", "ing")):
            often.add(evidence.corpora.commonest_tag.get(form, ""))
        elif any(lexicon.lemmas_of.get((pos, form)) for pos in ("V", "Adj", "Adv")):
            continue
        for tag, pos in _POS_OF_TAG.items():
            if tag in often and (form, pos) not in lexicon.words:
                lexicon.add(Word(form, pos, evidence.level(form), seldom_inflected=True))
