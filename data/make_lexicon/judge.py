"""Weighs the clues that one word is built on another: killer on kill, but not corner on corn."""

from collections.abc import Mapping
from math import inf
from pathlib import Path

from lemmatizer._streams.lines import read_rows
from lemmatizer.toolkit import PLAIN

from .candidates import COMBINING, COMPOUND, PREFIX, SUFFIX, Candidate
from .clues import Clues, visible_parts

POINTS = Path(__file__).with_name("judge_points.tsv")
KINDS = (PREFIX, SUFFIX, COMPOUND, COMBINING)
_COMMON = 12.0  # a rarity
_SHORT, _LONG = 4, 7  # letters of a base
_RELIABLE, _USUAL = 0.9, 0.4  # the share of a pattern's words that WordNet bears out
_MUCH_RARER = 2.5
_BARELY = 0.01


class Judge:
    """A candidate needs more than no points. Two rules about everyday words come before the points, which
    are fitted to a dictionary whose words are mostly rare."""

    def __init__(self, clues: Clues) -> None:
        self.clues = clues
        self.worth: Mapping[tuple[str, str], float] = {
            (clue, kind): float(cell)
            for _, (clue, *cells) in read_rows(POINTS)
            if not clue.startswith(("#", "clue"))
            for kind, cell in zip(KINDS, cells, strict=True)
        }

    def points(self, candidate: Candidate, clues: Mapping[str, float] | None = None) -> float:
        clues = clues or self.clues.of(candidate)
        if self.is_likeness(candidate, clues):
            return -inf
        points = sum(self.worth.get((clue, candidate.kind), 0) * value for clue, value in clues.items())
        return max(points, _BARELY) if self._is_plain(candidate, clues) else points

    def is_likeness(self, candidate: Candidate, clues: Mapping[str, float]) -> bool:
        """An everyday word holds another word by chance, unless its usual meaning says otherwise or its
        affix is seldom a mere likeness."""
        rarity = self.clues.rarity(candidate.word)
        if "everyday_word" not in clues and not (rarity <= _COMMON and "dictionary_word" in clues):
            return False
        shortest = min(map(len, visible_parts(candidate)))
        gap = self.clues.rarity(candidate.base, candidate.joins) - rarity
        is_linked, length = "linked" in clues, len(candidate.affix)
        if (
            (gap >= _MUCH_RARER and (shortest < _SHORT or "obscure_base" in clues))  # supper
            or (length == 1 and gap > (_MUCH_RARER / 2 if is_linked else 0))  # colony
            or (candidate.kind == PREFIX and "wrong_class" in clues)  # resource
            or (
                candidate.kind == COMPOUND and not all(map(self.clues.is_everyday, candidate.parts))
            )  # capacity
            or (
                candidate.kind == SUFFIX and not is_linked and (candidate.mark != PLAIN or shortest <= 2)
            )  # dance
        ):
            return True
        reliability = self.clues.reliability(candidate)
        is_native = {"native_affix", "everyday_base"} <= clues.keys() and shortest >= _SHORT
        is_native &= "base_respelt" not in clues  # probable
        return not (
            "in_main_sense" in clues  # killer, but not letter
            or clues.get("share_of_senses", 0) > 0.5
            or shortest >= _LONG
            or (is_linked and (candidate.kind != SUFFIX or shortest > _SHORT))  # undo
            or (is_linked and shortest == _SHORT and "agent_affix" not in clues)  # nervous, but not shower
            or ({"adverb_affix", "everyday_base"} <= clues.keys() and shortest > 2)  # badly
            or (reliability >= _RELIABLE and gap <= 0)  # sadness, but not witness
            or (
                reliability >= _USUAL and (is_native or (gap <= -_MUCH_RARER and length > 2))
            )  # wonderful, readable
        )

    def _is_plain(self, candidate: Candidate, clues: Mapping[str, float]) -> bool:
        """An everyday word that is spelt by rule from another, and defined by it: beautiful."""
        return (
            {"everyday_word", "everyday_base", "in_main_sense"} <= clues.keys()
            and candidate.mark == PLAIN
            and len(candidate.affix) > 1
            and min(map(len, visible_parts(candidate))) >= _SHORT
        )
