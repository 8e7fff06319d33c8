"""Reads what a grammar is learned from: treebanks, UniMorph tables, and rows of form and lemma."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lemmatizer._archive.casing import normalized
from lemmatizer._formats.readers import conllu
from lemmatizer._learning.tags import Tags, parse_tags
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import InputWarning, TextFile, clean
from lemmatizer._workbench.scoring.gold import read_columns, treebank_or_rows
from lemmatizer.errors import DataError

# The syntax of the grammar's tables; and what a spreadsheet would take for a formula or a quoted cell.
_UNWRITABLE = re.compile(r'[\^{}|*\x00-\x1f]|@\d|^[=+@"＝＋＠]|^[-－].*\(|^# ')
_MOST_LEMMAS_A_FORM = 1.1  # a language has more forms than lemmas
_FEWEST_TO_TELL = 10
_CONTRACTIONS = 100  # the commonest are learned


class Token(NamedTuple):
    form: str
    lemma: str
    tags: Tags
    is_from_text: bool  # so that its count is a frequency, and its lemma's other forms may be missing


# Stands in running text for a token that is not learned from, and for the end of a sentence.
GAP = Token(".", ".", parse_tags(""), is_from_text=True)


def read_tokens(path: StrPath, columns: str | None, encoding: str | None) -> list[Token]:
    """Those that have a letter and a lemma, and a GAP for each other one of a text."""
    file = TextFile(path, encoding)
    every = [*_tokens(file, columns)]
    if not every:
        raise DataError("it is empty: there are no words to learn from", file.name)
    tokens = [token for token in words_of(every) if token.lemma not in ("", "_", "-")]
    if not tokens:
        raise DataError("it has no lemmas: every word's is _ or empty", file.name)
    tokens = [token for token in tokens if any(map(str.isalpha, token.form))]
    forms, lemmas = {token.form.lower() for token in tokens}, {token.lemma.lower() for token in tokens}
    if columns is None and len(lemmas) > max(_MOST_LEMMAS_A_FORM * len(forms), _FEWEST_TO_TELL):
        cause = f"its columns seem swapped: {len(lemmas):,} lemmas, but only {len(forms):,} forms"
        advice = "" if tokens[0].is_from_text else "; give --columns, such as lemma,word or word,lemma,pos"
        raise DataError(cause + advice, file.name)
    texts = {text for token in tokens for text in token[:2]}
    unusable = {text for text in texts if len(text) > MAX_WORD_LENGTH or _UNWRITABLE.search(text)}
    usable = [token for token in tokens if unusable.isdisjoint(token[:2])]
    if not usable:
        raise DataError("none of its forms is a word; give --columns, or the right --encoding", file.name)
    if unusable:
        example = min(unusable, key=lambda text: (len(text), text))[:40]
        note = f"left out {len(tokens) - len(usable):,} of its words, which a table cannot hold: {example!r}"
        warnings.warn(f"{file.name}: {note}", InputWarning, stacklevel=1)
    kept = {*usable}
    return [token if token in kept else GAP for token in every if token.is_from_text or token in kept]


def words_of(tokens: Iterable[Token]) -> Counter[Token]:
    return Counter(token for token in tokens if token is not GAP)


def _tokens(file: TextFile, columns: str | None) -> Iterator[Token]:
    treebank, rows = treebank_or_rows(file)
    batches, words = [*treebank], set()
    for sentence in conllu.sentences_of(batches):
        for word in sentence:
            form, lemma = normalized(clean(word.form)), normalized(clean(word.lemma))
            words.add(form.lower())
            yield Token(form, lemma, parse_tags(f"{word.upos} {word.feats}"), is_from_text=True)
        yield GAP
    # Raw text has these whole. Each is its own lemma, since a guess would make one up.
    contractions = Counter(normalized(form).lower() for batch in batches for form in batch.contractions())
    for form, count in contractions.most_common(_CONTRACTIONS):
        if count > 1 and form not in words:
            yield Token(form, form, parse_tags("X"), is_from_text=False)
    for form, lemma, tags in read_columns(rows, columns, file.name) if rows else ():
        yield Token(normalized(form), normalized(lemma), parse_tags(tags), is_from_text=False)
