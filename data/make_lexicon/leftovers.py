"""The words, and the uses of words, that no paradigm has accounted for."""

from collections import Counter, defaultdict

from .draft import COMMON_LEVEL, TRUSTED_LEVEL, Draft, Word

_RAREST_ABBREVIATION = 60
_LONGEST_ENDING = 5
_FEWEST_EXAMPLES = 5
_INFLECTED = "an inflected form"
_POS_OF_TAG = {"NN": "N", "JJ": "Adj", "RB": "Adv"}
_FEWEST_USES, _LEAST_SHARE = 3, 0.1


def add_uninflected_words(draft: Draft) -> None:
    """Each takes the part of speech of its commonest tag, or else of the words that end as it does."""
    scowl = draft.evidence.scowl
    classes = [(lemma, pos) for lemma, pos in draft.words if pos != "V" and lemma.islower()]
    classes += [(form, _INFLECTED) for (_, form), owners in draft.owners.items() if owners]
    by_ending: dict[str, Counter[str]] = defaultdict(Counter)
    for word, pos in classes:
        for length in range(1, _LONGEST_ENDING + 1):
            by_ending[word[-length:]][pos] += 1
    accounted_for = {word for word, _ in classes} | {lemma for lemma, _ in draft.words} | draft.function_words
    for word, level in sorted(scowl.levels.items()):
        rarest = _RAREST_ABBREVIATION if word in scowl.abbreviations else TRUSTED_LEVEL
        rarest = COMMON_LEVEL if "'" in word else rarest
        if level <= rarest and word.islower() and not word.endswith("'s") and word not in accounted_for:
            votes = (by_ending[word[-length:]] for length in range(_LONGEST_ENDING, 0, -1))
            tally = next((tally for tally in votes if tally.total() >= _FEWEST_EXAMPLES), Counter(["N"]))
            pos = "N" if word in scowl.abbreviations else max(sorted(tally), key=tally.__getitem__)
            pos = _POS_OF_TAG.get(draft.evidence.corpora.commonest_tag.get(word, ""), pos)
            if pos != _INFLECTED:
                draft.add(Word(word, pos, level, seldom_inflected=True))
            elif level < TRUSTED_LEVEL:  # it only looks inflected, or its lemma is missing: oodles, dogeared
                is_plural = word.endswith("s")
                draft.add(Word(word, "N" if is_plural else "Adj", level, seldom_inflected=True))


def add_tagged_uses(draft: Draft) -> None:
    """Parts of speech that a known word is often tagged with, and lacks: the noun marketing, tired."""
    evidence = draft.evidence
    known = {lemma for lemma, _ in draft.words} | {
        form for (_, form), owners in draft.owners.items() if owners
    }
    for form in sorted(known - draft.function_words):
        if not form.islower() or evidence.level(form) > COMMON_LEVEL or draft.owners.get(("N", form)):
            continue
        tags = evidence.usage.tags(form)
        often = {tag for tag, n in tags.items() if n >= max(_FEWEST_USES, _LEAST_SHARE * tags.total())}
        if draft.owners.get(("V", form)) and form.endswith(("ed", "ing")):
            often.add(evidence.corpora.commonest_tag.get(form, ""))
        elif any(draft.owners.get((pos, form)) for pos in ("V", "Adj", "Adv")):
            continue
        for tag, pos in _POS_OF_TAG.items():
            if tag in often and (form, pos) not in draft.words:
                draft.add(Word(form, pos, evidence.level(form), seldom_inflected=True))
