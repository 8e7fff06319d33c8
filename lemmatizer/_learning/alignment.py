"""Generalizes a lemma and its form to a pair of patterns: machen, gemacht to *en, ge*t.

What the two have in common becomes wildcards, as in Ahlberg, Forsberg and Hulden (2014): a * for any
letters, and a ? for one. A pair can be aligned in several ways, and takes the one that the most others share.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from difflib import Match, SequenceMatcher
from functools import cache
from itertools import pairwise
from os.path import commonprefix
from typing import NamedTuple

from lemmatizer._sources.language.patterns import WILDCARDS, literals, matcher

# A more intricate rule fits more pairs by chance, so it must have this many times the support.
_PREFIX_HANDICAP, _STEM_CHANGE_HANDICAP = 1.5, 3
_LEAST_SUPPORT = 2  # of any rule but a change of ending


class Rule(NamedTuple):
    lemma: str
    form: str

    def apply(self, lemma: str) -> str | None:
        found = matcher(self.lemma).fullmatch(lemma)
        if not found:
            return None
        return "".join(map("".join, zip(literals(self.form), (*found.groups(), ""), strict=True)))

    @property
    def changes_only_the_ending(self) -> bool:
        return self.lemma[0] == self.form[0] == "*" and not WILDCARDS.search(self.lemma, 1)


IDENTITY = Rule("*", "*")
_Candidates = tuple[tuple[Rule, float], ...]  # each with its handicap


def choose_rules(pairs: Collection[tuple[str, str]]) -> dict[tuple[str, str], Rule]:
    """For each lemma and form but the irregular ones. A rule that no other pair shares serves only if it
    changes an ending, and keeps two letters of the lemma, or all but one of a very short one."""
    candidates = {pair: _candidates(*pair) for pair in pairs}
    support = Counter(rule for own in candidates.values() for rule, _ in own)
    _of_endings.cache_clear()

    @cache
    def best(own: _Candidates, lemma_length: int) -> Rule | None:
        usable = [
            (support[rule] / handicap, rule)
            for rule, handicap in own
            if support[rule] >= _LEAST_SUPPORT
            or (rule.changes_only_the_ending and len(rule.lemma) <= max(lemma_length - 1, 2))
        ]
        return max(usable)[1] if usable else None

    return {pair: rule for pair, own in candidates.items() if (rule := best(own, len(pair[0])))}


def _candidates(lemma: str, form: str) -> _Candidates:
    if WILDCARDS.search(lemma + form):
        return ()
    shared = len(commonprefix([lemma, form]))  # noqa: RUF071
    if 2 * shared >= min(len(lemma), len(form)):  # then no other piece is longer
        return _of_endings(lemma[shared:], form[shared:])
    pieces = _common_pieces(lemma, form)
    ending = [(_rule(lemma, form, [Match(0, 0, shared)], "*"), 1.0)] if shared else []
    if not pieces:
        return (*ending,)
    stem = max(pieces, key=lambda piece: piece.size)
    prefixed = [(_rule(lemma, form, [stem], "*"), _PREFIX_HANDICAP)] if stem.size > shared else []
    return (*ending, *prefixed, *_stem_changes(lemma, form, pieces, stem))


@cache
def _of_endings(lemma_ending: str, form_ending: str) -> _Candidates:
    """For a lemma and a form that begin with their stem. Many differ only in that, so a \\0 stands for it."""
    lemma, form, stem = f"\0{lemma_ending}", f"\0{form_ending}", Match(0, 0, 1)
    pieces = [stem, *(Match(a + 1, b + 1, size) for a, b, size in _common_pieces(lemma_ending, form_ending))]
    return (_rule(lemma, form, [stem], "*"), 1), *_stem_changes(lemma, form, pieces, stem)


def _common_pieces(lemma: str, form: str) -> list[Match]:
    """The longest common substring, and then the same on each side of it."""
    return SequenceMatcher(None, lemma, form, autojunk=False).get_matching_blocks()[:-1]


def _stem_changes(lemma: str, form: str, pieces: list[Match], stem: Match) -> Iterator[tuple[Rule, float]]:
    """Rules that change the stem. An infix keeps its distance from the edge: sulat, sumulat is ?* → ?um*.
    Replaced letters may be anywhere: Hand, Hände is *a* → *ä*e."""
    rules = []
    if len(pieces) > 1:
        rules.append(
            _rule(lemma, form, pieces, ["*" if each is stem else "?" * each.size for each in pieces])
        )
    for left, right in pairwise(pieces):
        if stem in (left, right) and right.a > left.a + left.size and right.b > left.b + left.size:
            rules.append(_rule(lemma, form, [left, right], "**"))
    return ((rule, _STEM_CHANGE_HANDICAP) for rule in rules if rule.apply(lemma) == form)


def _rule(lemma: str, form: str, pieces: Sequence[Match], wildcards: Sequence[str]) -> Rule:
    for (a, b, size), wildcard in zip(pieces[::-1], wildcards[::-1], strict=True):
        lemma, form = lemma[:a] + wildcard + lemma[a + size :], form[:b] + wildcard + form[b + size :]
    return Rule(lemma, form)
