"""How a language is written, as far as its alphabet and its lexicon say."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.orthography import Orthography
from lemmatizer._runtime.tabular.tokenizer import is_mark, split_run

if TYPE_CHECKING:
    from lemmatizer._runtime.context.tokenizer import Tokenizer

# Names of columns that many languages have as words.
_LOANWORDS = frozenset(
    "form forms surface term terms text tag tags id index rank count lemma".split()  # noqa: SIM905
)


class TabularOrthography(Orthography):
    respells_treebanks = False
    lexicon_decides_capitals = True

    def __init__(self, analyzer: Analyzer) -> None:
        self.casing = analyzer.casing
        self._is_listed = partial(_is_listed, analyzer)

    @cached_property
    def tokenizer(self) -> "Tokenizer":
        from lemmatizer._runtime.context.tokenizer import Tokenizer

        return Tokenizer(partial(split_run, self._is_listed))

    def is_word(self, token: str) -> bool:
        return len(token) <= MAX_WORD_LENGTH and any(map(str.isalpha, token))

    def bare(self, lemma: str) -> str:
        return lemma

    def as_latin(self, text: str) -> str:
        return "".join(
            "a" if not each.isascii() and (each.isalpha() or is_mark(each)) else each for each in text
        )

    def may_be_heading(self, name: str) -> bool:
        return name not in _LOANWORDS and not self._is_listed(name)

    def as_terms(self, lemmas: list[str]) -> list[str]:
        return lemmas


def _is_listed(analyzer: Analyzer, word: str) -> bool:
    """Whether it is a form of a word of the lexicon."""
    labels = analyzer.query(word)[0]
    if analyzer.user_lexicon and analyzer.user_lexicon.has_form(labels):
        return True
    return analyzer.grammar.search(View.KNOWN).best(labels) is not None
