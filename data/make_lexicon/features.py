"""Feature extraction for classifier.py, which decides whether a word is derived from a candidate base.

The features are semantic (WordNet's links and definitions), distributional (frequency, morphological family
size, the affix's type frequency) and orthographic (lengths, stem changes).
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import log
from os.path import commonprefix

from grammars.derivation.affixes import BOUND, EXCEPTION_MARKS, prefixes, suffixes
from lemmatizer.toolkit import Sources

from .candidates import COMPOUND, PREFIX, SUFFIX, Candidate, Classes
from .scowl import Scowl
from .wordnet_relations import WordNetRelations

_COMMON = 12.0  # the frequency cost below which a word is common
_RARITY_UNIT, _LARGEST_GAP = 4.0, 6.0
_EVERYDAY_LEVEL, _DICTIONARY_LEVEL, _LARGE_LEVEL = 35, 60, 70  # of SCOWL
_LONGEST_AFFIX = 9


class FeatureExtractor:
    """`found` holds all the candidates, over which the affix and family statistics are counted."""

    def __init__(
        self,
        bases: Mapping[str, Classes],
        relations: WordNetRelations,
        scowl: Scowl,
        sources: Sources,
        found: Sequence[Candidate],
    ) -> None:
        self._bases, self._relations, self._scowl = bases, relations, scowl
        self._kinds: dict[tuple[str, tuple[str, ...]], str] = {
            (f"-{s.letters}", (s.makes,)): s.kind for s in suffixes(sources)
        }
        self._kinds |= {(f"{p.gloss}{p.letters}-", p.joins): p.kind for p in prefixes(sources)}
        self._checked: Counter[str] = Counter()
        self._confirmed: Counter[str] = Counter()
        for candidate in found:
            if relations.knows(candidate.word) and len(candidate.base) > 3:
                self._checked[_pattern(candidate)] += 1
                self._confirmed[_pattern(candidate)] += self._is_supported(candidate)
        steps = {
            (candidate.word, candidate.base, candidate.step.affix, candidate.kind) for candidate in found
        }
        self._type_frequencies = Counter(affix for _, affix in {(word, affix) for word, _, affix, _ in steps})
        self._family_sizes = Counter(base for _, base, _, _ in steps)
        self._family_sizes_by_kind = Counter((base, kind) for _, base, _, kind in steps)
        ends = range(1, _LONGEST_AFFIX)
        self._string_matches = Counter(
            end for word in bases for n in ends for end in (f"-{word[-n:]}", f"{word[:n]}-")
        )

    def features(self, candidate: Candidate) -> dict[str, float]:
        """The sparse feature vector: each nonzero feature's value, by name."""
        features = {
            "bias": 1,
            **self._semantic(candidate),
            **self._distributional(candidate),
            **self._orthographic(candidate),
        }
        return {name: float(value) for name, value in features.items() if value}

    def _semantic(self, candidate: Candidate) -> dict[str, float]:
        word, base, relations = candidate.word, candidate.base, self._relations
        return {
            "linked": relations.are_linked(word, base),
            "base_in_definition": relations.mentions(word, base),
            "modifier_in_definition": candidate.kind == COMPOUND
            and relations.mentions(word, candidate.affix),
            "in_main_sense": self.holds_in_main_sense(candidate),
            "share_of_senses": relations.share_built_on(word, base),
            "defined_without_base": relations.knows(word) and not self._is_supported(candidate),
            "base_undefined": not relations.knows(base),
            "log_pattern_reliability": log(self.reliability(candidate)),
        }

    def _distributional(self, candidate: Candidate) -> dict[str, float]:
        word, base, affix = candidate.word, candidate.base, candidate.step.affix
        rarity, base_rarity = self.rarity(word), self.rarity(base, candidate.joins)
        modifier_rarity = self.rarity(candidate.affix) if candidate.kind == COMPOUND else _COMMON
        letters = affix.lstrip("NEG").replace("+", "-")
        return {
            "common_word": max(0, _COMMON - rarity) / _RARITY_UNIT,
            "everyday_word": self.is_everyday(word),
            "dictionary_word": self._level(word) <= _DICTIONARY_LEVEL,
            "obscure_word": self._level(word) > _LARGE_LEVEL,
            "base_rarity": (base_rarity - _COMMON) / _RARITY_UNIT,
            "everyday_base": self.is_everyday(base),
            "obscure_base": self._level(base) > _LARGE_LEVEL,
            "rarer_than_base": max(0, min(_LARGEST_GAP, rarity - base_rarity)) / _RARITY_UNIT,
            "commoner_than_base": max(0, base_rarity - rarity) / _RARITY_UNIT,
            "modifier_rarity": (modifier_rarity - _COMMON) / _RARITY_UNIT,
            "wrong_class": self.rarity(word, candidate.makes) > rarity,
            "lacks_class": bool(candidate.makes) and self._bases[word].keys().isdisjoint(candidate.makes),
            "base_in_rare_class": base_rarity > self.rarity(base),
            "name": self._bases[word].keys() == {"PropN"},
            "also_a_name": "PropN" in self._bases[word],
            "base_is_name": self._bases[base].keys() == {"PropN"},
            "base_is_bound": self._bases[base].keys() == {BOUND},
            "negated_noun": affix[0].isupper() and not self._bases[word].keys() & {"Adj", "Adv"},
            "log_family_size": log(1 + self._family_sizes[word]),
            "log_base_family_size": log(1 + self._family_sizes[base]),
            "log_base_family_size_by_kind": log(self._family_sizes_by_kind[base, candidate.kind]),
            "log_affix_type_frequency": log(self._type_frequencies[affix]) / _RARITY_UNIT,
            "log_affix_match_ratio": min(
                0, log((self._type_frequencies[affix] + 1) / (self._string_matches[letters] + 1))
            ),
        }

    def _orthographic(self, candidate: Candidate) -> dict[str, float]:
        lengths = Counter(map(len, surface_stems(candidate)))
        kind = self._kinds.get((candidate.step.affix, candidate.makes))
        return {
            "two_letters": lengths[1] + lengths[2],
            "three_letters": lengths[3],
            "four_letters": lengths[4],
            "five_letters": lengths[5],
            "long_base": len(candidate.base) > 7,
            "one_letter_affix": len(candidate.affix) == 1,
            "two_letter_affix": len(candidate.affix) == 2,
            "long_affix": len(candidate.affix) > 3,
            "base_respelt": candidate.base not in candidate.word,
            "exception": candidate.mark in EXCEPTION_MARKS,
            "classical": candidate.mark == "classical",
            "mutates": candidate.mark == "mutates",
            f"{kind}_affix": kind is not None,
        }

    def rarity(self, word: str, classes: tuple[str, ...] = ()) -> float:
        """The word's lowest frequency cost among `classes`, or among all if it has none of them."""
        uses = self._bases[word]
        return min([uses[pos] for pos in classes if pos in uses] or uses.values())

    def is_everyday(self, word: str) -> bool:
        """Whether it is in SCOWL's small dictionary of the commonest words."""
        return self._level(word) <= _EVERYDAY_LEVEL

    def reliability(self, candidate: Candidate) -> float:
        """The share of this affix's candidates that WordNet confirms, with add-one smoothing.

        It is high for -ness, and low for a-.
        """
        pattern = _pattern(candidate)
        return (self._confirmed[pattern] + 1) / (self._checked[pattern] + 2)

    def holds_in_main_sense(self, candidate: Candidate) -> bool:
        """Whether the word's first sense, in its commonest part of speech, refers to one of its stems."""
        uses = self._bases[candidate.word]
        pos = min(uses, key=uses.__getitem__)
        return any(self._relations.is_mainly_built_on(candidate.word, part, pos) for part in candidate.parts)

    def _level(self, word: str) -> int:
        return self._scowl.levels.get(word) or self._scowl.level(word.capitalize())

    def _is_supported(self, candidate: Candidate) -> bool:
        word, relations = candidate.word, self._relations
        return relations.are_linked(word, candidate.base) or any(
            relations.mentions(word, part) for part in candidate.parts
        )


def surface_stems(candidate: Candidate) -> tuple[str, ...]:
    """The part of each stem that appears unchanged in the word. A short one may match by chance."""
    if candidate.kind == SUFFIX:
        return (commonprefix([candidate.word, candidate.base]),)  # noqa: RUF071
    return candidate.parts


def _pattern(candidate: Candidate) -> str:
    return candidate.step.affix if candidate.kind in (PREFIX, SUFFIX) else candidate.kind
