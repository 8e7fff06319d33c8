"""Words from other languages: accented spellings of English words (mélange), and foreign words in English
text, which are no English forms (alors, usted). The sources are pyspellchecker's other lists."""

import re
from collections.abc import Iterator
from unicodedata import combining, normalize

from .corpora import spoken_counts
from .scowl import Scowl
from .wordnet import WordNet
from .working_lexicon import COMMON_LEVEL, Word, WorkingLexicon

# What marks a word as one that English has borrowed, and not merely as a cognate such as récitation.
_LOAN_SHAPES = {
    "fr": re.compile(
        "(é|ée|è[^aeiou]+e|ge|tte|eau|eur|our|ois|oise|oir|que|et|ot|che|sse|lle|is|ie|ime|ier)$|[âêîôûç]"
    ),
    "es": re.compile("ñ"),
    "de": re.compile("[äöü].*(ein|er|ung|li|chen)$"),
}
_NATIVE_LEVEL = 10
_SHORTEST_LOAN = 4
_LANGUAGES, _COMMONEST = ("de", "es", "fr", "it", "pt"), 2000
_SHORTEST_FOREIGN_WORD = 3
_LOOKS_INFLECTED = ("s", "ed", "ing")


def accented_spellings(wordnet: WordNet, scowl: Scowl) -> Iterator[str]:
    """Of English nouns and adjectives, each with its plural if the word has a regular one."""
    for language, shape in _LOAN_SHAPES.items():
        counts = spoken_counts(language)
        for word, count in counts.items():
            bare = "".join(letter for letter in normalize("NFD", word) if not combining(letter))
            is_borrowed = len(word) >= _SHORTEST_LOAN and count > counts[bare] and shape.search(word)
            is_english = any((bare, pos) in wordnet.counts for pos in ("N", "Adj"))
            is_participle = word.endswith("é") and (bare, "V") in wordnet.counts  # fatigué
            if is_borrowed and is_english and scowl.level(bare) > _NATIVE_LEVEL and not is_participle:
                yield from (
                    word + ending for ending in ("", "s") if not ending or bare + ending in scowl.levels
                )


def add_loanwords(lexicon: WorkingLexicon) -> None:
    """The commonest foreign words that look inflected, so that they are left alone."""
    known = {lemma for lemma, _ in lexicon.words} | lexicon.function_words
    for word in foreign_words(lexicon, _COMMONEST):
        if word not in known:
            lexicon.add(Word(word, "N", COMMON_LEVEL, listed={"Pl": []}, doubtful=True))


def foreign_words(lexicon: WorkingLexicon, commonest: int) -> Iterator[str]:
    """Of so many words of each language, those that look inflected and are not common in English."""
    for language in _LANGUAGES:
        for word, _ in spoken_counts(language).most_common(commonest):
            is_usable = word.isascii() and word.isalpha() and len(word) >= _SHORTEST_FOREIGN_WORD
            if is_usable and word.endswith(_LOOKS_INFLECTED) and lexicon.evidence.level(word) > COMMON_LEVEL:
                yield word
