"""A reader of SCOWL's word lists. A *level* is a frequency band, from 10 (the commonest) to 95."""

from collections.abc import Iterable
from pathlib import Path

UNLISTED = 100
_STANDARD_LISTS = ("english", "american")
_LAST_LEVEL_OF_A_DICTIONARY = 70
_NONSTANDARD_LISTS = ("variant_2", "variant_3")


class Scowl:
    def __init__(self, folder: Path) -> None:
        self.levels: dict[str, int] = {}
        self.abbreviations: set[str] = set()
        self._standard: dict[str, int] = {}
        self._accepted: set[str] = set()
        self._nonstandard: set[str] = set()
        for path in sorted(folder.iterdir(), key=lambda path: -int(path.suffix[1:])):
            spelling, _, kind = path.stem.partition("-")
            if kind in ("words", "upper", "proper-names", "abbreviations", "contractions"):
                words = dict.fromkeys(path.read_text(encoding="utf-8").split(), int(path.suffix[1:]))
                self.levels |= words
                if not spelling.endswith(_NONSTANDARD_LISTS):
                    self._accepted |= (
                        words.keys() if int(path.suffix[1:]) <= _LAST_LEVEL_OF_A_DICTIONARY else set()
                    )
                else:
                    self._nonstandard |= words.keys()
                if spelling in _STANDARD_LISTS:
                    self._standard |= words
                if kind == "abbreviations":
                    self.abbreviations |= words.keys()
        self._own_levels = dict(self.levels)

    def add(self, words: Iterable[str], level: int) -> None:
        """Words from another source, at a level that says how far it is trusted."""
        for word in sorted(words):
            self.levels[word] = min(level, self.level(word))

    def level(self, word: str) -> int:
        return self.levels.get(word, UNLISTED)

    def own_level(self, word: str) -> int:
        """Its level in SCOWL itself, whatever was added."""
        return self._own_levels.get(word, UNLISTED)

    def is_nonstandard(self, word: str) -> bool:
        """True of a variant that no country prefers or treats as equal: tieing, imbed, miniscule."""
        return word in self._nonstandard and word not in self._accepted

    def preference(self, word: str) -> tuple[int, int]:
        """A sort key for competing spellings: American before British, and either before a variant."""
        return self._standard.get(word, UNLISTED), self.level(word)
