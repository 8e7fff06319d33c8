"""Sets some tokens aside, and scores a lemmatizer on them."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple
from zlib import crc32

from lemmatizer._learning.tokens import GAP, Token
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.scoring.evaluation import Score

_FEWEST_PARTS = 10  # one is for tuning and one for testing
_TOKENS_A_PART = 8000  # with more data, a part grows no further
_TOKENS_A_PASSAGE = 200


class Split(NamedTuple):
    training: list[Token]
    tuning: list[Token]
    test: list[Token]


class Accuracy(NamedTuple):
    """On held-out words, case ignored. A word is *seen* if the training part has it too."""

    words: str  # seen, unseen or all
    with_tag: Score | None  # None if the data has no tags
    without_tag: Score


def split(tokens: Sequence[Token]) -> Split:
    """Text is held out by the passage. Of a table, half is by the row and half by the lemma, since users
    bring new forms of known lemmas as well as new lemmas."""
    parts = max(_FEWEST_PARTS, len(tokens) // _TOKENS_A_PART)
    found = Split([], [], [])
    for at, token in enumerate(tokens):
        if token.is_from_text:
            part = (at // _TOKENS_A_PASSAGE + 3) % parts
        else:
            part = min(
                crc32(text.encode()) % (2 * parts) for text in (token.lemma, f"{token.form} {token.lemma}")
            )
        (found.tuning if part == 0 else found.test if part == 1 else found.training).append(token)
    return found


def score(
    lemmatizer: Lemmatizer, tokens: Sequence[Token], seen: Collection[str], fold: Callable[[str], str]
) -> list[Accuracy]:
    """`seen` are folded forms. With no tag, the words of a text are read in their sentences."""
    right: Counter[tuple[str, bool]] = Counter()
    totals: Counter[str] = Counter()
    read = iter(lemmatizer.lemmatize_sentence([token.form for token in tokens if token.is_from_text]))
    for token in tokens:
        form, lemma, tags, is_from_text = token
        untagged = next(read) if is_from_text else lemmatizer.lemmatize(form)
        for words in () if token is GAP else ("seen" if fold(form) in seen else "unseen", "all"):
            totals[words] += 1
            right[words, True] += fold(lemmatizer.lemmatize(form, tags.given)) == fold(lemma)
            right[words, False] += fold(untagged) == fold(lemma)
    has_tags = any(token.tags.given for token in tokens)
    return [
        Accuracy(
            words, Score(right[words, True], total) if has_tags else None, Score(right[words, False], total)
        )
        for words in ("seen", "unseen", "all")
        if (total := totals[words])
    ]
