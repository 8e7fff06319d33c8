"""A tokenizer for scikit-learn's vectorizers."""

from itertools import compress

from lemmatizer._runtime.lemmatizer import Lemmatizer

__all__ = ["LemmaTokenizer"]


class LemmaTokenizer:
    """Turns a document into the lemmas of its words and numbers. It pickles with its lemmatizer."""

    # A model pickled by a release that lacked this has `I` in its vocabulary, and must go on finding it.
    _lowers_pronoun = False
    # One that lacked this was fitted to lemmas chosen a word at a time: `life`, never `live`, for `lives`.
    _context = False

    def __init__(self, lemmatizer: Lemmatizer | None = None, *, context: bool = True) -> None:
        """`context=False` gives each word the same lemma wherever it stands."""
        self._context = context
        self._lemmatizer = lemmatizer or Lemmatizer()
        self._lowers_pronoun = True

    def __call__(self, document: str) -> list[str]:
        lemmatizer = self._lemmatizer
        tokens = lemmatizer._tokenizer.split(document)
        lemmas = lemmatizer._lemmatize_tokens(tokens) if self._context else lemmatizer.lemmatize_many(tokens)
        lemmas = [*compress(lemmas, (token.isalnum() or any(map(str.isalnum, token)) for token in tokens))]
        return lemmatizer._orthography.as_terms(lemmas) if self._lowers_pronoun else lemmas
