"""The names under which an archive holds these machines. See docs/derivation.md and docs/spelling.md."""

from collections.abc import Mapping

from lemmatizer._archive import Archive
from lemmatizer._engine import FIRST_MARK, Search
from lemmatizer._marks import flag_label
from lemmatizer.errors import ArchiveError

STEM = "stem"  # word → Porter stem

DERIVATION = "_derivation"  # accepts and weighs morphemic forms
SPLIT_LEMMA = "_split_lemma"  # lemma and tags → morphemic
SPELL_LEMMA = "_spell_lemma"  # its inverse
GLOSS = "_gloss"  # morphemic → lexical
UNGLOSS = "_ungloss"  # its inverse
MORPHEMES = "_morphemes"  # morphemic → the morphemes, with MORPHEME_BREAK between them
MORPHEME_BREAK = "\xff"

VOCABULARY = "_vocabulary"  # accepts and weighs correct spellings
EDITS = "_edits"  # as typed → as meant

_MARKS_WRITTEN = 256  # flags, and the signposts of grammars/marks.py


def search(archive: Archive, *names: str, flags: Mapping[str, float] | None = None) -> Search:
    """Of one machine, or a cascade of two. It writes no marks but `flags`, each at its price."""
    for name in names:
        if name not in archive.names:
            cause = f"it has no machine {name!r}; compile it from a grammar with all the built-in parts"
            raise ArchiveError(cause, archive.path)
    prices = [(0.0, True)] * _MARKS_WRITTEN
    for flag, price in (flags or {}).items():
        prices[flag_label(flag) - FIRST_MARK] = (price, False)
    return archive.search(names[0], tuple(prices), *names[1:])
