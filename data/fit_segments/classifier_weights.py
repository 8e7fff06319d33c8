"""Fits the weights of the derivation classifier (data/make_lexicon/classifier.py) by minimum-risk training.

A word's hypotheses are its candidate analyses, and leaving it whole. The weights start from zero.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache

from lemmatizer import Lemmatizer
from lemmatizer._streams.writing import atomic_output
from lemmatizer._workbench.scoring.segmentations import GoldSegments

from ..make_lexicon.candidates import SUFFIX, Candidate
from ..make_lexicon.classifier import KINDS, WEIGHTS_FILE
from ..make_lexicon.derivatives import Derivatives
from .minimum_risk import Hypothesis, fit, gain

_ROUNDS = 3  # a word's segmentation includes its base's, which the previous round decides
_L2 = 0.5
_SHARED = "every kind"  # a copy of each feature for all kinds, so that rare kinds learn from the others
_AFFIX_SPELLINGS = {"ally": "ly"}  # the gold file's spelling, and the affix table's
_HEADER = """\
# The weight of each feature of features.py, for each kind of candidate.
# `make segment-costs` rewrites this file.
"""


def fit_classifier_weights(
    derivatives: Derivatives, english: Lemmatizer, gold: Iterable[GoldSegments]
) -> None:
    classifier = derivatives.classifier
    examples = list(_listed_words(gold, derivatives.words, english))
    features_of = cache(classifier.extractor.features)

    @cache
    def segment(word: str) -> tuple[str, ...]:
        if word in derivatives.participles and word not in derivatives.words:
            return morphemes_of(derivatives.participles[word])
        ranked = [
            (classifier.score(found, features_of(found)), found)
            for found in derivatives.candidates.get(word, ())
        ]
        return morphemes_of(max(ranked)[1]) if ranked and max(ranked)[0] > 0 else (word,)

    def morphemes_of(found: Candidate) -> tuple[str, ...]:
        if found.kind == SUFFIX:
            return (*segment(found.base), found.affix)
        first = segment(found.affix) if found.affix in found.parts else (found.affix.lstrip("NEG"),)
        return (*first, *segment(found.base))

    def hypotheses(word: str, morphemes: tuple[str, ...]) -> Iterator[Hypothesis[tuple[str, str]]]:
        yield Hypothesis({}, gain((word,), morphemes))
        for found in derivatives.candidates.get(word, ()):
            if not classifier.is_spurious(found, features := features_of(found)):
                kinds = (found.kind, _SHARED)
                by_kind = {(name, kind): value for name, value in features.items() for kind in kinds}
                yield Hypothesis(by_kind, gain(morphemes_of(found), morphemes))

    classifier.weights = {}
    for _ in range(_ROUNDS):
        segment.cache_clear()
        words = [list(hypotheses(*example)) for example in examples]
        start = {name: 0.0 for word in words for hypothesis in word for name in hypothesis.features}
        found = fit(words, start, [1.0], _L2)
        features = sorted({feature for feature, _ in found})
        classifier.weights = {
            (feature, kind): round(found[feature, _SHARED] + found.get((feature, kind), 0), 2)
            for feature in features
            for kind in KINDS
        }
    rows = [
        ("feature", *KINDS),
        *((feature, *(f"{classifier.weights[feature, kind]:g}" for kind in KINDS)) for feature in features),
    ]
    with atomic_output(WEIGHTS_FILE) as file:
        file.write((_HEADER + "".join("\t".join(row) + "\n" for row in rows)).encode())


def _listed_words(
    gold: Iterable[GoldSegments], words: Collection[str], english: Lemmatizer
) -> Iterator[GoldSegments]:
    """The longest lexicon word in each row, with its morphemes: non^girl^friend^s gives girl^friend."""
    for word, written in gold:
        word, morphemes = word.lower(), [morpheme.lower() for morpheme in written]
        if len(morphemes) > 1 and morphemes[-1] in ("s", "ed", "ing", "est") and word not in words:
            word, morphemes = english.lemmatize(word), morphemes[:-1]
        while word not in words and len(morphemes) > 1:
            if word.startswith(morphemes[0]) and word.removesuffix(morphemes[-1]) not in words:
                word = word.removeprefix(morphemes.pop(0))
            elif word.endswith(morphemes[-1]):
                word = word.removesuffix(morphemes.pop())
            else:
                break
        if word in words:
            yield word, tuple(_AFFIX_SPELLINGS.get(morpheme, morpheme) for morpheme in morphemes)
