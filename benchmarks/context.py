"""Lemmas in context: accuracy and speed on treebanks, with their tokens and no tags."""

import gc
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from benchmarks.peers import OURS
from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._archive.casing import fold
from lemmatizer._formats.readers.conllu import Token, read_sentences

_SPACY_MODEL = "en_core_web_sm"
_ROUNDS = 5

Sentences = list[list[str]]
Read = Callable[[Sentences], Sentences]


def _ours() -> Read:
    english = Lemmatizer()
    return lambda sentences: [*map(english.lemmatize_sentence, sentences)]


def _ours_alone() -> Read:
    english = Lemmatizer()
    return lambda sentences: [*map(english.lemmatize_many, sentences)]


def _hanta() -> Read:
    from HanTa.HanoverTagger import HanoverTagger

    tag = HanoverTagger("morphmodel_en.pgz").tag_sent
    return lambda sentences: [[lemma for _, lemma, _ in tag(words)] for words in sentences]


def _spacy() -> Read:
    import spacy
    from spacy.tokens import Doc

    nlp = spacy.load(_SPACY_MODEL, exclude=["parser", "ner"])
    return lambda sentences: [
        [token.lemma_ for token in doc] for doc in nlp.pipe(Doc(nlp.vocab, words) for words in sentences)
    ]


def _readers() -> Iterator[tuple[str, Callable[[], Read]]]:
    from spacy.util import is_package

    yield from ((OURS, _ours), ("the same, a word at a time", _ours_alone), ("HanTa", _hanta))
    if is_package(_SPACY_MODEL):
        yield f"spaCy's {_SPACY_MODEL}", _spacy


def print_context(paths: Sequence[Path]) -> None:
    treebanks = {path.name.split(".")[0]: [*read_sentences(path)] for path in paths}
    # They take turns, so that a busy spell falls on all alike. Each round loads them again.
    rounds = [{name: _measure(load(), treebanks) for name, load in _readers()} for _ in range(_ROUNDS)]
    measured = {
        name: (accuracies, [*map(min, *(each[name][1] for each in rounds))])
        for name, (accuracies, _) in rounds[0].items()
    }
    rows = [
        [
            name,
            *(f"{accuracy:.2f}" for accuracy in accuracies),
            *(
                f"{own:.1f} µs ({own / ours:.1f}×)"
                for own, ours in zip(times, measured[OURS][1], strict=True)
            ),
        ]
        for name, (accuracies, times) in measured.items()
    ]
    title = "Words in their sentences, with no tags: accuracy, %, and time for a token"
    print_table(title, ["", *treebanks, "first reading", "second reading"], rows)


def _measure(read: Read, treebanks: Mapping[str, list[list[Token]]]) -> tuple[list[float], list[float]]:
    """The first reading fills the caches, and the second finds them full. Loading is not timed."""
    texts = [[[token.form for token in tokens] for tokens in each] for each in treebanks.values()]
    read([["This", "loads", "what", "NASA", "needs", "."]])
    times = []
    for _ in range(2):
        gc.collect()  # or else whoever ran next would pay for what was loaded before
        started = time.process_time()
        lemmas = [*map(read, texts)]
        times.append(1e6 * (time.process_time() - started) / sum(len(s) for text in texts for s in text))
    return [*map(_accuracy, treebanks.values(), lemmas)], times


def _accuracy(gold: list[list[Token]], found: Sentences) -> float:
    verdicts = [
        fold(lemma) == fold(token.lemma)
        for tokens, lemmas in zip(gold, found, strict=True)
        for token, lemma in zip(tokens, lemmas, strict=True)
        if _counts(token)
    ]
    return 100 * sum(verdicts) / len(verdicts)


def _counts(token: Token) -> bool:
    """Typos and abbreviations have the lemmas of other words."""
    is_marked = "Typo=Yes" in token.feats or "Abbr=Yes" in token.feats
    return any(map(str.isalpha, token.form)) and token.lemma != "_" and not is_marked
