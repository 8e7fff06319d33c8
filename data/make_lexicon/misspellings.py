"""Misspelt function words that look inflected: somthing, alwys. A guess would make verbs of them."""

from .scowl import UNLISTED
from .working_lexicon import COMMON_LEVEL, Word, WorkingLexicon

_SHORTEST = 6
_ENDINGS = ("ing", "s")


def add_misspelt_function_words(lexicon: WorkingLexicon) -> None:
    """Each with one inner letter left out, as a low-confidence entry, which `check` rejects."""
    for word in sorted(lexicon.function_words):
        if len(word) >= _SHORTEST and word.isalpha():
            for misspelt in (word[:at] + word[at + 1 :] for at in range(1, len(word) - 1)):
                if misspelt.endswith(_ENDINGS) and lexicon.evidence.level(misspelt) == UNLISTED:
                    lexicon.add(Word(misspelt, "N", COMMON_LEVEL, listed={"Pl": []}, doubtful=True))
