"""Weighs the evidence that one word is built on another: killer on kill, but not corner on corn."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import log
from os.path import commonprefix

from grammars.derivation.affixes import ALTERNATION_MARKS
from lemmatizer.toolkit import PLAIN

from .candidates import COMPOUND, PREFIX, SUFFIX, Candidate, Classes
from .relatives import Relatives


@dataclass
class Points:
    """A candidate needs more than none. Rarities are the lexicon's frequency costs."""

    # What each kind starts with.
    prefix: float = 2.5
    suffix: float = 3.0
    compound: float = 2.5
    combining: float = 2.0
    # Gained.
    link: float = 8.0  # WordNet links the two words, or they share an irregular past
    mention: float = 2.0  # it defines the word by the base
    head: float = 2.5  # on top of that, for a compound's head: a bedroom is a room
    rarer_than_base: float = 0.25  # for each unit of rarity
    # Lost.
    silence: float = 0.5  # WordNet has the word, and does neither
    common_word: float = 0.45  # for each unit of rarity under _COMMON
    rare_base: float = 0.45  # for each unit over it
    rare_modifier: float = 0.85  # for each unit over _COMMON_MODIFIER
    two_letters: float = 6.0  # no more of the base is left in the word
    three_letters: float = 2.0
    four_letters: float = 0.7
    alternation: float = 2.5
    exception: float = 1.5
    wrong_class: float = 1.5  # the word is mostly of a class that the affix does not make
    name: float = 3.0
    negated_noun: float = 2.0  # with no link: the in- of infield is no negation


_COMMON, _COMMON_MODIFIER = 12.0, 9.0
_LARGEST_GAP = 6.0


class Judge:
    def __init__(
        self, bases: Mapping[str, Classes], relatives: Relatives, found: Iterable[Candidate]
    ) -> None:
        self.worth = Points()
        self._bases = bases
        self._relatives = relatives
        self._tried: Counter[str] = Counter()
        self._confirmed: Counter[str] = Counter()
        for candidate in found:
            if relatives.knows(candidate.word) and len(candidate.base) > 3:
                self._tried[_pattern(candidate)] += 1
                self._confirmed[_pattern(candidate)] += self._support(candidate) > 0

    def points(self, candidate: Candidate) -> float:
        worth, word = self.worth, candidate.word
        rarity, base_rarity = self.rarity(word), self.rarity(candidate.base, candidate.joins)
        # A word that is commoner than its base tends to be taken whole, and one letter is easily missed.
        if len(candidate.affix) == 1 and rarity < base_rarity:
            return 0.0
        # How often WordNet bears the pattern out, where it can: nearly always -ness, seldom a-.
        pattern = _pattern(candidate)
        points = log((self._confirmed[pattern] + 1) / (self._tried[pattern] + 2))
        points += (
            float(getattr(worth, candidate.kind)) + self._support(candidate) - self._doubt_of_form(candidate)
        )
        points += worth.rarer_than_base * min(_LARGEST_GAP, rarity - base_rarity)
        points -= worth.common_word * max(0, _COMMON - rarity)
        points -= worth.rare_base * max(0, base_rarity - _COMMON)
        if candidate.kind == COMPOUND:
            points -= worth.rare_modifier * max(0, self.rarity(candidate.affix) - _COMMON_MODIFIER)
        if self._bases[word].keys() == {"PropN"}:
            points -= worth.name
        elif self.rarity(word, candidate.makes) > rarity:
            points -= worth.wrong_class
        is_glossed = candidate.affix[0].isupper()
        if is_glossed and not self._bases[word].keys() & {"Adj", "Adv"}:
            points -= 0 if self._relatives.are_linked(word, candidate.base) else worth.negated_noun
        return points

    def rarity(self, word: str, classes: tuple[str, ...] = ()) -> float:
        """That of the word's commonest use among `classes`, or among all if it has none of them."""
        uses = self._bases[word]
        return min([uses[pos] for pos in classes if pos in uses] or uses.values())

    def _support(self, candidate: Candidate) -> float:
        word, relatives = candidate.word, self._relatives
        if relatives.are_linked(word, candidate.base):
            return self.worth.link
        if mentioned := [part for part in candidate.parts if relatives.mentions(word, part)]:
            names_head = candidate.kind == COMPOUND and candidate.base in mentioned
            return self.worth.mention * len(mentioned) + self.worth.head * names_head
        return -self.worth.silence if relatives.knows(word) else 0.0

    def _doubt_of_form(self, candidate: Candidate) -> float:
        """A short base turns up by chance, the more so if it may be respelt."""
        worth, parts = self.worth, candidate.parts
        if candidate.kind == SUFFIX:
            parts = (commonprefix([candidate.word, candidate.base]),)  # noqa: RUF071
        by_length = {3: worth.three_letters, 4: worth.four_letters}
        doubt = sum(worth.two_letters if len(part) <= 2 else by_length.get(len(part), 0) for part in parts)
        if candidate.mark != PLAIN:
            doubt += worth.alternation if candidate.mark in ALTERNATION_MARKS else worth.exception
        return doubt


def _pattern(candidate: Candidate) -> str:
    return candidate.step.affix if candidate.kind in (PREFIX, SUFFIX) else candidate.kind
