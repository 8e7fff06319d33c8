"""Lemmatizing a column of a Spark DataFrame."""

import hashlib
import pickle
from functools import partial
from itertools import compress

from pyspark.sql import DataFrame
from pyspark.sql.functions import udf
from pyspark.sql.types import ArrayType, StringType

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError

__all__ = ["with_lemmas"]

_MOST_LOADED = 4
# A worker process outlives its tasks, so what it has loaded, and cached, serves the next task too.
_loaded: dict[bytes, Lemmatizer] = {}

_Strings = str | list[str | None] | None


def with_lemmas(
    frame: DataFrame,
    column: str,
    *,
    pos_column: str | None = None,
    output: str = "lemma",
    lemmatizer: Lemmatizer | None = None,
    format: str = "words",
    context: bool = True,
) -> DataFrame:
    """`frame` with the lemmas of `column`, which holds a word, or an array of words, in each row.

    `pos_column` holds a tag, or an array of tags, likewise. Nulls stay null. Workers need this package,
    but not the lemmatizer's archive or lexicon.

    With `format="text"` a string is running text, and gives its lemmas with spaces between them; an array is
    a text's tokens. Their words are read in their sentences, unless `context` is False.
    """
    if format not in ("words", "text"):
        raise UsageError(f"unknown format {format!r}; use words or text")
    columns = [frame[name] for name in (column, pos_column) if name is not None]
    types = {field.dataType.simpleString() for field in frame.select(columns).schema}
    if types not in ({"string"}, {"array<string>"}):
        found = " and ".join(sorted(types))
        raise UsageError(f"words and tags must both be strings, or both arrays of strings, not {found}")
    if format == "text" and pos_column and types == {"string"}:
        raise UsageError("a column of text takes no pos_column: a text has many words")
    pickled = pickle.dumps(lemmatizer or Lemmatizer())
    key = hashlib.sha256(pickled).digest()
    result = StringType() if types == {"string"} else ArrayType(StringType())
    read = _lemmatize if format == "words" else partial(_lemmatize_text, context)
    lemmatize = udf(lambda *cells: read(_load(key, pickled), *cells), result, useArrow=False)
    return frame.withColumn(output, lemmatize(*columns))


def _load(key: bytes, pickled: bytes) -> Lemmatizer:
    if key not in _loaded:
        if len(_loaded) >= _MOST_LOADED:
            del _loaded[next(iter(_loaded))]
        _loaded[key] = pickle.loads(pickled)
    return _loaded[key]


def _lemmatize(lemmatizer: Lemmatizer, words: _Strings, tags: _Strings = None) -> _Strings:
    if words is None:
        return None
    if isinstance(words, str):
        return lemmatizer.lemmatize(words, tags if isinstance(tags, str) else None)
    pairs = zip(words, _each_tag(words, tags), strict=True)
    return [word and lemmatizer.lemmatize(word, tag) for word, tag in pairs]


def _lemmatize_text(context: bool, lemmatizer: Lemmatizer, text: _Strings, tags: _Strings = None) -> _Strings:
    if text is None:
        return None
    read = lemmatizer._lemmatize_tokens if context else lemmatizer.lemmatize_many
    if isinstance(text, str):
        tokens = lemmatizer._tokenizer.split(text)
        return " ".join(compress(read(tokens), tokens))
    lemmas = iter(read([*filter(None, text)], [*compress(_each_tag(text, tags), text)]))
    return [token and next(lemmas) for token in text]


def _each_tag(words: list[str | None], tags: _Strings) -> list[str | None]:
    if tags is not None and len(tags) != len(words):
        raise UsageError(f"a row has {len(words)} words but {len(tags)} tags")
    return [*tags] if tags else [None] * len(words)
