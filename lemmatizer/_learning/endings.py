"""Estimates the guesser: how surprising it is that a new word is of a class, and has a lemma's ending."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log

from lemmatizer._sources.language.patterns import WILDCARDS

_LONGEST_ENDING = 6
_DISCOUNT = 0.8  # from each count, since what was seen once will seldom be seen again
_RARITY_A_LETTER = 0.3  # a longer ending is more often shared by chance
_LETTER_RARITY = 2.5  # a longer ending gets a row only if its further letters cost less than this each
_LAST_LETTERS_OF_ANY = 3  # a class whose members end in so many different letters may end in any


def ending_rarities(
    members: Sequence[str], share: float, *, keeps_singletons: bool, takes_any: bool
) -> Iterator[tuple[str, float]]:
    """share: the class's share of all distinct words.
    keeps_singletons: whether an ending that one lemma has gets a row.
    takes_any: whether the class must have the empty ending.
    """
    counts = Counter(
        lemma[len(lemma) - size :]
        for lemma in members
        for size in range(min(len(lemma), _LONGEST_ENDING) + 1)
    )
    continuations = Counter(ending[1:] for ending in counts if ending)
    least: dict[str, float] = {}  # by the ending's own row or a shorter one's
    for ending in sorted(counts, key=lambda ending: ending[::-1]):
        count, kinds = counts[ending], continuations[ending]
        # Witten and Bell's estimate that some new letter comes before it, at half weight.
        escape = log((count + kinds) / max(kinds, 0.5)) / 2
        rarity = log(len(members) / (count - _DISCOUNT) / share) + _RARITY_A_LETTER * len(ending) + escape
        least[ending] = least[ending[1:]] + _LETTER_RARITY if ending else float("inf")
        if ending:
            is_attested = (count > 1 or keeps_singletons) and not WILDCARDS.search(ending)
        else:
            is_attested = takes_any or kinds >= _LAST_LETTERS_OF_ANY
        if is_attested and rarity < least[ending] and not ending.startswith(" "):
            least[ending] = rarity
            yield ending, rarity
