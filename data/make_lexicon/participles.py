"""The participles that make adjectives after a hyphen: the based of land-based, the owned of state-owned."""

from collections import defaultdict

from .working_lexicon import WorkingLexicon

_FEWEST_ADJECTIVES = 2


def compound_adjective_heads(lexicon: WorkingLexicon) -> dict[str, int]:
    """Each with the number of such adjectives that the sources have."""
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
