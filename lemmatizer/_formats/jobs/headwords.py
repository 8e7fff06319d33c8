"""Decides which lemmas share a row of a frequency list: hatter and Hatter, but not bill and Bill."""

from collections import Counter
from collections.abc import Mapping

from lemmatizer._archive.casing import normalized
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer, Choice
from lemmatizer._runtime.results import Analysis

_NAME = "PROPN"
# A word that is this many times as common in lower case has its capital for emphasis: the Whale.
_EMPHASIS_RATIO = 3
# A common word is also a name if this share of its uses with a capital were read as one.
_SHARE_AS_NAME = 0.75

Token = tuple[str, Choice]  # a word as written, and its lemma and tag


class Headwords:
    def __init__(self, reader: BatchLemmatizer, *, by_pos: bool) -> None:
        self._reader = reader
        self._by_pos = by_pos

    def of(self, counts: Mapping[Token, int]) -> dict[str, str]:
        """For lemmas that differ only in letter case, the spelling that heads the row of each."""
        if len({lemma for _, (lemma, _) in counts}) == 1:
            return {}
        totals: Counter[str] = Counter()
        as_name: Counter[str] = Counter()
        for token, count in counts.items():
            totals[spelling_of(token)] += count
            as_name[spelling_of(token)] += count * (self._reader.pos_of(*token) == _NAME)
        ranked = [spelling for spelling, _ in sorted(totals.items(), key=commonest_first)]
        if self._reader.orthography.lexicon_decides_capitals:
            # Each spelling that it lists has a row. Any other joins the commonest.
            listed = [
                each for each in ranked if any(r.known and r.lemma == each for r in self._readings(each))
            ]
            return {each: each if each in listed else (listed or ranked)[0] for each in ranked}
        # The common word, if there is one. london is none.
        word = next((each for each in ranked if each.islower() and as_name[each] < totals[each]), None)
        if word is None:
            return dict.fromkeys(ranked, min(ranked, key=lambda each: (each.isupper(), each.islower())))
        in_lower_case = sum(count for (written, _), count in counts.items() if written.islower())
        with_capital = totals.total() - in_lower_case

        def is_name(spelling: str) -> bool:
            """By the vote of the whole corpus, since a sentence is often too little to tell."""
            is_usual = (
                as_name[spelling] >= _SHARE_AS_NAME * with_capital
                and in_lower_case < _EMPHASIS_RATIO * with_capital
            )
            return bool(as_name[spelling]) and (self._by_pos or is_usual)

        capitalized = [each for each in ranked if not each.islower() and not each.isupper()]
        name = next((each for each in capitalized if self._is_listed(each) or is_name(each)), None)

        def headword(spelling: str) -> str:
            if spelling.isupper() and self._is_listed(spelling):  # IT is not it
                return spelling
            return word if spelling.islower() else name or word

        return {spelling: headword(spelling) for spelling in ranked}

    def _is_listed(self, spelling: str) -> bool:
        """Whether the lexicon has a lemma with these capitals."""
        readings = self._readings(spelling)
        return any(
            each.known and each.lemma == spelling and (each.pos == _NAME or each is readings[0])
            for each in readings
        )

    def _readings(self, word: str) -> list[Analysis]:
        return self._reader.lemmatizer.analyze(word) if self._reader.lemmatizer else []


def spelling_of(token: Token) -> str:
    return normalized(token[1][0]).replace("’", "'")


def commonest_first(item: tuple[str, int]) -> tuple[int, str]:
    return -item[1], item[0]
