"""What follows the head in WordNet's phrases: the "of state" of secretaries of state."""

import re

from .draft import Draft

_NOUN_WITH_TAIL = re.compile(r"([a-z]+)[ -]((?:at|de|in|of)(?:[ -][a-z]+)+)")


def noun_tails(draft: Draft) -> list[str]:
    phrases = filter(None, map(_NOUN_WITH_TAIL.fullmatch, draft.evidence.wordnet.lemmas("N")))
    return sorted({phrase[2].replace("-", " ") for phrase in phrases if (phrase[1], "N") in draft.words})
