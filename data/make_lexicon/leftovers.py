"""Names, and the words that no paradigm has accounted for."""

from collections import Counter, defaultdict

from .draft import TRUSTED_LEVEL, Draft, Word

_RAREST_NAME = 70
_RAREST_ABBREVIATION = 60
_LONGEST_ENDING = 5
_FEWEST_EXAMPLES = 5
_INFLECTED = "an inflected form"


def add_names(draft: Draft) -> None:
    evidence = draft.evidence
    names = {word for word, level in evidence.scowl.levels.items() if level <= _RAREST_NAME}
    names |= {name for pos in ("N", "PropN") for name in evidence.wordnet.lemmas(pos)}
    for name in sorted(names):
        is_particular = (name, "PropN") in evidence.wordnet.counts
        is_accounted_for = (name, "N") in draft.words or draft.owners.get(("N", name))
        is_one_word = " " not in name and not name.endswith("'s")
        if name != name.lower() and is_one_word and (is_particular or not is_accounted_for):
            spellings = ["keeps-y"] if name.endswith("y") else list(evidence.forms(name, "s", ["hard-ch"]))
            draft.add(Word(name, "PropN", evidence.level(name), spellings[:1] or ["plain"]))


def add_uninflected_words(draft: Draft) -> None:
    """Each takes the part of speech of the words that end as it does."""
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
        if level <= rarest and word.islower() and not word.endswith("'s") and word not in accounted_for:
            votes = (by_ending[word[-length:]] for length in range(_LONGEST_ENDING, 0, -1))
            tally = next((tally for tally in votes if tally.total() >= _FEWEST_EXAMPLES), Counter(["N"]))
            pos = "N" if word in scowl.abbreviations else max(sorted(tally), key=tally.__getitem__)
            if pos != _INFLECTED:
                draft.add(Word(word, pos, level, seldom_inflected=True))
            elif level < TRUSTED_LEVEL:  # it only looks inflected, or its lemma is missing: oodles, dogeared
                is_plural = word.endswith("s")
                draft.add(Word(word, "N" if is_plural else "Adj", level, seldom_inflected=True))
