"""Estimates a spelling's frequency per million words, by linear interpolation of three corpora and a prior.

The corpora are film subtitles, the Wall Street Journal and WordNet's glosses. The prior comes from the word's
SCOWL level.
"""

from collections import Counter
from functools import cache

from .corpora import Corpora
from .scowl import Scowl
from .wordnet import WordNet

_NAME_TAGS = ("NNP", "NNPS")
_NO_TAGS: Counter[str] = Counter()
# The corpora lack most words. SCOWL's level stands in, as the rate that such a word is expected to have.
_PRIOR_RATES = {10: 20, 20: 4, 35: 0.6, 40: 0.35, 50: 0.15, 60: 0.06, 70: 0.025, 80: 0.01, 100: 0.005}
_SPOKEN_SHARE, _WRITTEN_SHARE = 0.5, 0.25  # the latter for the newspaper, and again for WordNet's glosses
_DISCOUNT = 0.8  # absolute discounting of the counts in the two small corpora
_MILLIONS_IN_GLOSSES = 1.4
_RATE_PER_BEARER = 0.004  # a name's rate, for each person in a million who has it


class Usage:
    def __init__(self, wordnet: WordNet, scowl: Scowl, corpora: Corpora) -> None:
        self._wordnet, self._scowl, self._corpora = wordnet, scowl, corpora
        self.of_word = cache(self._of_word)

    def _of_word(self, form: str) -> float:
        """The form's rate as anything but a name."""
        corpora = self._corpora
        spoken = corpora.spoken[form.lower()] * 1e6 / corpora.spoken_total
        written = self._written(form, self.tags(form).total())
        prior = self._prior(form)
        return _SPOKEN_SHARE * spoken + written + prior * (0.1 if spoken else 0.6)

    def of_name(self, name: str, is_also_a_word: bool) -> float:
        """A name's rate.

        If it is also a word, the newspaper is left out, since it tags each word of Bank of America as a name.
        """
        corpora, folded = self._corpora, name.lower()
        bearers = corpora.given_names[folded] + corpora.surnames[folded] if name.istitle() else 0
        rate = _RATE_PER_BEARER * bearers + self._prior(name)
        if is_also_a_word:
            return rate + self._written(name, 0)
        in_newspaper = corpora.newspaper.get(folded, Counter()).total()
        return rate + self._written(name, in_newspaper) + corpora.spoken[folded] * 1e6 / corpora.spoken_total

    def tags(self, form: str) -> Counter[str]:
        """Its uses in the newspaper, by tag. A word with a capital counts those as a name too."""
        if form.lower() not in self._corpora.newspaper:
            return _NO_TAGS
        counts = self._corpora.newspaper[form.lower()].copy()
        for name_tag, noun_tag in zip(_NAME_TAGS, ("NN", "NNS"), strict=True):
            uses = counts.pop(name_tag, 0)
            counts[noun_tag] += 0 if form.islower() else uses
        return +counts

    def is_in_corpora(self, form: str) -> bool:
        """Whether it occurs in the subtitles, or more than once in the newspaper."""
        return form.lower() in self._corpora.spoken or self.tags(form).total() > 1

    def _written(self, form: str, in_newspaper: int) -> float:
        in_glosses = max(0, self._wordnet.in_glosses[form] - _DISCOUNT) / _MILLIONS_IN_GLOSSES
        return _WRITTEN_SHARE * (in_glosses + max(0, in_newspaper - _DISCOUNT))

    def _prior(self, form: str) -> float:
        return next(rate for level, rate in _PRIOR_RATES.items() if self._scowl.level(form) <= level)
