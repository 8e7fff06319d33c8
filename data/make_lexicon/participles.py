"""Counts the participles that head hyphenated adjectives (land-based), for data/compound_adjectives.tsv."""

from collections import defaultdict

from .working_lexicon import WorkingLexicon

_FEWEST_ADJECTIVES = 2


def compound_adjective_heads(lexicon: WorkingLexicon) -> dict[str, int]:
    """Each participle, with the number of such adjectives in the sources."""
    evidence = lexicon.evidence
    adjectives = {word for word, tag in evidence.corpora.commonest_tag.items() if tag == "JJ"}
    firsts = defaultdict(set)
    for adjective in adjectives | {*evidence.wordnet.lemmas("Adj")}:
        first, _, head = adjective.lower().rpartition("-")
        verbs = lexicon.lemmas_of.get(("V", head), ())
        is_verb = any((f"{first}-{verb}", "V") in lexicon.words for verb in verbs)
        if first and head.isalpha() and verbs and not is_verb and not head.endswith("s"):
            firsts[head].add(first)
    return {head: len(firsts[head]) for head in sorted(firsts) if len(firsts[head]) >= _FEWEST_ADJECTIVES}
