"""A tokenizer for scikit-learn's vectorizers."""

from lemmatizer._formats.text import Tokenizer
from lemmatizer._runtime.lemmatizer import Lemmatizer

__all__ = ["LemmaTokenizer"]

_TOKENIZER = Tokenizer()


class LemmaTokenizer:
    """Turns a document into the lemmas of its words and numbers. It pickles with its lemmatizer."""

    def __init__(self, lemmatizer: Lemmatizer | None = None) -> None:
        self._lemmatizer = lemmatizer or Lemmatizer()

    def __call__(self, document: str) -> list[str]:
        tokens = _TOKENIZER.split(document)
        return self._lemmatizer.lemmatize_many(token for token in tokens if any(map(str.isalnum, token)))
