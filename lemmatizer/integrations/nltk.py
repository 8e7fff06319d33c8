"""A drop-in for `nltk.stem.WordNetLemmatizer` that needs neither NLTK nor its data."""

from lemmatizer._runtime.lemmatizer import Lemmatizer

__all__ = ["WordNetLemmatizer"]

_WORDNET_POS = {"n": ("NOUN", "PROPN"), "v": ("VERB",), "a": ("ADJ",), "s": ("ADJ",), "r": ("ADV",)}
_FAR_FETCHED = 4  # a reading that costs this much more than the best is no answer: this as the plural of thi


class WordNetLemmatizer:
    """As in NLTK, a word is a noun unless `pos` says otherwise, and keeps its letter case."""

    def __init__(self, lemmatizer: Lemmatizer | None = None) -> None:
        self._lemmatizer = lemmatizer or Lemmatizer(case="keep")

    def lemmatize(self, word: str, pos: str | None = "n") -> str:
        """With `pos=None`, the likeliest lemma of any part of speech."""
        return self._lemmatizer.lemmatize(word, pos)

    def morphy(self, form: str, pos: str | None = None, check_exceptions: bool = True) -> str | None:
        """The likeliest lemma that the lexicon lists, or None. Irregular forms are always checked.

        With no `pos`, it tries noun, verb, adjective and adverb in turn, as NLTK does.
        """
        for tag in [pos] if pos else "nvar":
            wanted = _WORDNET_POS.get(tag)
            readings = self._lemmatizer.analyze(form, pos=tag)
            for reading in (each for each in readings if each.cost <= readings[0].cost + _FAR_FETCHED):
                if reading.known and (wanted is None or reading.pos in wanted):
                    return reading.lemma
        return None

    def __repr__(self) -> str:
        return "<WordNetLemmatizer>"
