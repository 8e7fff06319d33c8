"""Hyphenated adjectives that end in a participle: land-based. WordNet has many only in its glosses."""

from collections import defaultdict
from collections.abc import Iterator

from grammars.inflection.phrases import verb_prefixes

from .working_lexicon import CSPELL_LEVEL, Word, WorkingLexicon

_FEWEST_ADJECTIVES = 3


def add_compound_adjectives(lexicon: WorkingLexicon) -> None:
    """Those that the sources attest, so that self-taught is no form of self-teach."""
    prefixes = verb_prefixes(lexicon.evidence.sources)
    for first, head in _compound_adjectives(lexicon):
        lemma = f"{first}-{head}"
        if first.isalpha() and f"{first}-" not in prefixes and not lexicon.lemmas_of.get(("V", lemma)):
            adjective = Word(lemma, "Adj", CSPELL_LEVEL, seldom_inflected=True, doubtful=True)
            lexicon.words.setdefault((lemma, "Adj"), adjective).is_uninflected = True


def compound_adjective_heads(lexicon: WorkingLexicon) -> dict[str, int]:
    """For data/compound_adjectives.tsv: each participle, with the number of such adjectives that it ends."""
    firsts = defaultdict(set)
    for first, head in _compound_adjectives(lexicon):
        firsts[head].add(first)
    return {head: len(firsts[head]) for head in sorted(firsts) if len(firsts[head]) >= _FEWEST_ADJECTIVES}


def _compound_adjectives(lexicon: WorkingLexicon) -> Iterator[tuple[str, str]]:
    evidence = lexicon.evidence
    adjectives = {word for word, tag in evidence.corpora.commonest_tag.items() if tag == "JJ"}
    adjectives |= {*evidence.wordnet.lemmas("Adj"), *evidence.wordnet.in_glosses}
    for adjective in sorted(adjectives):
        first, _, head = adjective.lower().rpartition("-")
        verbs = lexicon.lemmas_of.get(("V", head), ())
        is_verb = any((f"{first}-{verb}", "V") in lexicon.words for verb in verbs)
        if first and head.isalpha() and verbs and not is_verb and not head.endswith("s"):
            yield first, head
