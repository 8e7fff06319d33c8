"""How a grammar's language is written: all that readers of text and lists need to know of it."""

import re
from functools import cached_property
from typing import TYPE_CHECKING

from lemmatizer._archive.casing import DEFAULT_CASING
from lemmatizer._runtime.caching import MAX_WORD_LENGTH

if TYPE_CHECKING:
    from lemmatizer._runtime.context.tokenizer import Tokenizer

# 3rd, 1990s, and Roman numerals in capitals. Those that are as often words or acronyms (I, CV, MIX) are not.
_NUMBER = r"\d[\d,.]*(?:st|nd|rd|th|'?s)|(?=..)(?:C+(?=...))?(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})"


class Orthography:
    """That of English. It holds for any grammar that has no alphabet.tsv."""

    casing = DEFAULT_CASING
    respells_treebanks = True  # as UD English does before it lemmatizes: 5,000 → 5000
    lexicon_decides_capitals = False  # or else the words of a text vote on which lemmas are names

    @cached_property
    def tokenizer(self) -> "Tokenizer":
        from lemmatizer._runtime.context.tokenizer import Tokenizer

        return Tokenizer()

    def is_word(self, token: str) -> bool:
        """False of punctuation, numbers and data."""
        has_letter = len(token) <= MAX_WORD_LENGTH and any(map(str.isalpha, token))
        return has_letter and not self._number.fullmatch(token)

    def bare(self, lemma: str) -> str:
        """Less what a frequency list disregards: Mr. is Mr."""
        return lemma.removesuffix(".")

    def as_latin(self, text: str) -> str:
        """With a Latin letter for each other letter of the language, for patterns that know only those."""
        return text

    def may_be_heading(self, name: str) -> bool:
        """Whether one known name of a column, such as `form`, is enough to make its row a header."""
        return True

    def as_terms(self, lemmas: list[str]) -> list[str]:
        """For a vectorizer. Stop lists are in lower case, and one common word has a lemma that is not."""
        return ["i" if lemma == "I" else lemma for lemma in lemmas]

    @cached_property
    def _number(self) -> re.Pattern[str]:
        return re.compile(_NUMBER)


ENGLISH = Orthography()
