"""A tokenizer for scikit-learn's vectorizers."""

from lemmatizer._formats.text import Tokenizer
from lemmatizer._runtime.lemmatizer import Lemmatizer

__all__ = ["LemmaTokenizer"]

_TOKENIZER = Tokenizer()


class LemmaTokenizer:
    """Turns a document into the lemmas of its words and numbers. It pickles with its lemmatizer."""

    # A model pickled by a release that lacked this has `I` in its vocabulary, and must go on finding it.
    _lowers_pronoun = False

    def __init__(self, lemmatizer: Lemmatizer | None = None) -> None:
        self._lemmatizer = lemmatizer or Lemmatizer()
        self._lowers_pronoun = True

    def __call__(self, document: str) -> list[str]:
        tokens = [token for token in _TOKENIZER.split(document) if any(map(str.isalnum, token))]
        lemmas = self._lemmatizer.lemmatize_many(tokens)
        if not self._lowers_pronoun:
            return lemmas
        # Stop lists are in lower case, and this is the one common word whose lemma is not.
        lemmas = ["i" if lemma == "I" else lemma for lemma in lemmas]
        return tokens if tokens == [document] and _leaves_stop_list(document, lemmas[0]) else lemmas


def _leaves_stop_list(word: str, lemma: str) -> bool:
    """A vectorizer tokenizes each stop word alone, and warns unless it gets a stop word: made, not make."""
    try:
        from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS
    except ImportError:
        return False
    return word in ENGLISH_STOP_WORDS and lemma not in ENGLISH_STOP_WORDS
