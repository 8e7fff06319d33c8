"""Gives a named cost to headwords that are also an inflected form of another word: tons, nettling, higher.

Whether such a word is its own lemma is partly a matter of convention, so each kind has a cost that can be
tuned.
"""

from .working_lexicon import COMMON_LEVEL, CSPELL_LEVEL, EVERYDAY_LEVEL, Word, WorkingLexicon

_FEWEST_USES = 4


def set_headword_costs(lexicon: WorkingLexicon) -> None:
    for word in lexicon.words.values():
        lemmas = {pos: lexicon.lemmas_of.get((pos, word.lemma)) for pos in ("N", "V", "Adj", "Adv")}
        if word.pos in ("V", "PropN") or word.is_uninflected or (word.lemma, word.pos) in lexicon.irregular:
            continue
        if lemmas["N"]:
            word.extra_cost = "listed_plural"
        elif lemmas["V"]:
            if word.level <= EVERYDAY_LEVEL and _has_no_attested_verb(lexicon, word):
                continue  # morning is no form of morn
            if word.lemma.endswith("ing") and word.pos == "N":
                word.extra_cost = "common_gerund" if _is_established(lexicon, word, "NN") else "listed_gerund"
            elif word.pos == "Adj":
                is_established = _is_established(lexicon, word, "JJ")
                word.extra_cost = "common_participle" if is_established else "listed_participle"
        elif word.pos != "N" and (lemmas["Adj"] or lemmas["Adv"]):
            word.extra_cost = "listed_degree"


def _is_established(lexicon: WorkingLexicon, word: Word, tag: str) -> bool:
    """Whether it is often tagged so, has derivatives (lovingly, tiredness), or has no attested verb."""
    evidence = lexicon.evidence
    uses = evidence.usage.tags(word.lemma)[tag] + evidence.wordnet.counts[word.lemma, word.pos]
    built_on_it = ("ly", "ness") if word.pos == "Adj" else ("s",)
    is_in_use = evidence.level(word.lemma) <= CSPELL_LEVEL or word.lemma in evidence.wordnet.spellings
    return (
        uses >= _FEWEST_USES
        or any(evidence.level(word.lemma + suffix) <= COMMON_LEVEL for suffix in built_on_it)
        or (is_in_use and _has_no_attested_verb(lexicon, word))
    )


def _has_no_attested_verb(lexicon: WorkingLexicon, word: Word) -> bool:
    verbs = (lexicon.words.get((lemma, "V")) for lemma in lexicon.lemmas_of["V", word.lemma])
    return all(verb is None or verb.doubtful for verb in verbs)
