"""A machine with one path for each known word: the shortest path's output, found at compile time.

Proving that no guess beats a word's known reading takes the search some sixty steps through a large
machine. Reading the answer off this one takes a step for each letter.
"""

from collections.abc import Iterator
from itertools import islice
from os.path import commonprefix

import pynini
from pynini import Fst

from lemmatizer._archive.far import read_arrays
from lemmatizer._engine import Prices, choose_engine

_MOST_WORDS = 2_000_000
_ASCII = range(128)


def _pair(read: int, written: int) -> int:
    """One label for an arc's two, clear of the characters that are syntax to Pynini."""
    return 128 + 128 * read + written


_COPY = {byte: _pair(byte, byte) for byte in _ASCII}
_READ = {byte: _pair(byte, 0) for byte in _ASCII}
_WRITE = {byte: _pair(0, byte) for byte in _ASCII}


def best_answers(words: Fst, best: bytes, prices: Prices) -> Fst:
    """`words` accepts the words and `best` is the serialized machine to search; both read backwards.

    Words that are left out, such as those beyond ASCII, are merely searched for at run time.
    """
    if choose_engine("auto") != "native" or words.properties(pynini.ACYCLIC, True) != pynini.ACYCLIC:
        return Fst()
    pairs = pynini.string_map(_paths(words, best, prices), input_token_type="utf8", output_token_type="utf8")
    labels = [(_pair(read, written), read, written) for read in _ASCII for written in _ASCII]
    return (
        pairs.rmepsilon()
        .minimize()
        .relabel_pairs(
            ipairs=[(pair, read) for pair, read, _ in labels],
            opairs=[(pair, written) for pair, _, written in labels],
        )
    )


def _paths(words: Fst, best: bytes, prices: Prices) -> Iterator[str]:
    from lemmatizer._engine import _search

    try:
        machine = _search.Machine(*read_arrays(memoryview(best), slice(0, len(best)), is_sorted=True))
    except NotImplementedError:
        return
    search = _search.Search(machine, True, prices)
    ascii_only = pynini.union(*(f"[{byte}]" for byte in _ASCII[1:])).closure().optimize()
    for backwards in islice((words @ ascii_only).paths().istrings(), _MOST_WORDS):
        word = backwards[::-1]
        lemma = search.best(word)
        if lemma and lemma.isascii():
            shared = len(lemma) if word.startswith(lemma) else len(commonprefix([word, lemma]))  # noqa: RUF071
            yield (
                word[:shared].translate(_COPY)
                + word[shared:].translate(_READ)
                + lemma[shared:].translate(_WRITE)
            )
