"""A linear classifier of whether a word is derived from a base: killer from kill, not corner from corn.

A candidate's score is the dot product of its features (features.py) and the weights for its kind
(classifier_weights.tsv). A score above zero accepts it. The weights are fitted to mostly rare words, so two
rules override the score for common ones: `is_spurious` rejects, and `_is_transparent` accepts.
"""

from collections.abc import Mapping
from math import inf
from pathlib import Path

from lemmatizer._streams.lines import read_rows
from lemmatizer.toolkit import PLAIN

from .candidates import COMBINING, COMPOUND, PREFIX, SUFFIX, Candidate
from .features import FeatureExtractor, surface_stems

WEIGHTS_FILE = Path(__file__).with_name("classifier_weights.tsv")
KINDS = (PREFIX, SUFFIX, COMPOUND, COMBINING)
_COMMON = 12.0  # the frequency cost below which a word is common
_SHORT, _LONG = 4, 7  # letters of a base
_RELIABLE, _FAIRLY_RELIABLE = 0.9, 0.4  # the share of an affix's candidates that WordNet confirms
_MUCH_RARER = 2.5
_SMALLEST_ACCEPTED_SCORE = 0.01


class DerivationClassifier:
    """Scores the candidates of candidates.py."""

    def __init__(self, extractor: FeatureExtractor) -> None:
        self.extractor = extractor
        self.weights: Mapping[tuple[str, str], float] = {
            (feature, kind): float(cell)
            for _, (feature, *cells) in read_rows(WEIGHTS_FILE)
            if not feature.startswith(("#", "feature"))
            for kind, cell in zip(KINDS, cells, strict=True)
        }

    def score(self, candidate: Candidate, features: Mapping[str, float] | None = None) -> float:
        features = features or self.extractor.features(candidate)
        if self.is_spurious(candidate, features):
            return -inf
        score = sum(
            self.weights.get((feature, candidate.kind), 0) * value for feature, value in features.items()
        )
        return max(score, _SMALLEST_ACCEPTED_SCORE) if self._is_transparent(candidate, features) else score

    def is_spurious(self, candidate: Candidate, features: Mapping[str, float]) -> bool:
        """Whether a common word contains the base only by chance.

        That is assumed unless its main sense refers to the base, the base is long, or the affix is reliable.
        """
        rarity = self.extractor.rarity(candidate.word)
        if "everyday_word" not in features and not (rarity <= _COMMON and "dictionary_word" in features):
            return False
        shortest = min(map(len, surface_stems(candidate)))
        gap = self.extractor.rarity(candidate.base, candidate.joins) - rarity
        is_linked, length = "linked" in features, len(candidate.affix)
        if (
            (gap >= _MUCH_RARER and (shortest < _SHORT or "obscure_base" in features))  # supper
            or (length == 1 and gap > (_MUCH_RARER / 2 if is_linked else 0))  # colony
            or (candidate.kind == PREFIX and "wrong_class" in features)  # resource
            or (
                candidate.kind == COMPOUND and not all(map(self.extractor.is_everyday, candidate.parts))
            )  # capacity
            or (
                candidate.kind == SUFFIX and not is_linked and (candidate.mark != PLAIN or shortest <= 2)
            )  # dance
        ):
            return True
        reliability = self.extractor.reliability(candidate)
        is_native = {"native_affix", "everyday_base"} <= features.keys() and shortest >= _SHORT
        is_native &= "base_respelt" not in features  # probable
        return not (
            "in_main_sense" in features  # killer, but not letter
            or features.get("share_of_senses", 0) > 0.5
            or shortest >= _LONG
            or (is_linked and (candidate.kind != SUFFIX or shortest > _SHORT))  # undo
            or (is_linked and shortest == _SHORT and "agent_affix" not in features)  # nervous, but not shower
            or ({"adverb_affix", "everyday_base"} <= features.keys() and shortest > 2)  # badly
            or (reliability >= _RELIABLE and gap <= 0)  # sadness, but not witness
            or (
                reliability >= _FAIRLY_RELIABLE and (is_native or (gap <= -_MUCH_RARER and length > 2))
            )  # wonderful, readable
        )

    def _is_transparent(self, candidate: Candidate, features: Mapping[str, float]) -> bool:
        """Whether a common word is spelt regularly from another, and is defined by it: beautiful."""
        return (
            {"everyday_word", "everyday_base", "in_main_sense"} <= features.keys()
            and candidate.mark == PLAIN
            and len(candidate.affix) > 1
            and min(map(len, surface_stems(candidate))) >= _SHORT
        )
