"""Headwords that are also another word's form: tons, nettling, higher.

Whether such a word should be left whole is partly a matter of convention, so each kind pays a cost that
can be tuned.
"""

from .draft import COMMON_LEVEL, EVERYDAY_LEVEL, Draft, Word

_FEWEST_USES = 4


def mark_inflected_headwords(draft: Draft) -> None:
    for word in draft.words.values():
        owners = {pos: draft.owners.get((pos, word.lemma)) for pos in ("N", "V", "Adj", "Adv")}
        if word.pos in ("V", "PropN") or (word.lemma, word.pos) in draft.irregular:
            continue
        if owners["N"]:
            word.extra_cost = "listed_plural"
        elif owners["V"]:
            if word.level <= EVERYDAY_LEVEL and _has_no_sound_verb(draft, word):
                continue  # morning is no form of morn
            if word.lemma.endswith("ing") and word.pos == "N":
                word.extra_cost = "common_gerund" if _is_established(draft, word, "NN") else "listed_gerund"
            elif word.pos == "Adj":
                is_established = _is_established(draft, word, "JJ")
                word.extra_cost = "common_participle" if is_established else "listed_participle"
        elif word.pos != "N" and (owners["Adj"] or owners["Adv"]):
            word.extra_cost = "listed_degree"


def _is_established(draft: Draft, word: Word, tag: str) -> bool:
    """Corpora tag it so, or words are built on it (lovingly, tiredness), or its verb is in doubt."""
    evidence = draft.evidence
    uses = evidence.usage.tags(word.lemma)[tag] + evidence.wordnet.counts[word.lemma, word.pos]
    built_on_it = ("ly", "ness") if word.pos == "Adj" else ("s",)
    return (
        uses >= _FEWEST_USES
        or any(evidence.level(word.lemma + suffix) <= COMMON_LEVEL for suffix in built_on_it)
        or _has_no_sound_verb(draft, word)
    )


def _has_no_sound_verb(draft: Draft, word: Word) -> bool:
    verbs = (draft.words.get((lemma, "V")) for lemma in draft.owners["V", word.lemma])
    return all(verb is None or verb.doubtful for verb in verbs)
