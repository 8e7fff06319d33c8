"""SCOWL's word lists. A word's *level* runs from 10, the commonest, to 95, the most doubtful."""

from collections.abc import Iterable
from pathlib import Path

UNLISTED = 100
_STANDARD_LISTS = ("english", "american")


class Scowl:
    def __init__(self, folder: Path) -> None:
        self.levels: dict[str, int] = {}
        self.abbreviations: set[str] = set()
        self._standard: dict[str, int] = {}
        for path in sorted(folder.iterdir(), key=lambda path: -int(path.suffix[1:])):
            spelling, _, kind = path.stem.partition("-")
            if kind in ("words", "upper", "proper-names", "abbreviations", "contractions"):
                words = dict.fromkeys(path.read_text(encoding="utf-8").split(), int(path.suffix[1:]))
                self.levels |= words
                if spelling in _STANDARD_LISTS:
                    self._standard |= words
                if kind == "abbreviations":
                    self.abbreviations |= words.keys()

    def add(self, words: Iterable[str], level: int) -> None:
        """Words from another source, at a level that says how far it is trusted."""
        for word in sorted(words):
            self.levels[word] = min(level, self.level(word))

    def level(self, word: str) -> int:
        return self.levels.get(word, UNLISTED)

    def preference(self, word: str) -> tuple[int, int]:
        """Sorts rival spellings: American before British, and either before a variant."""
        return self._standard.get(word, UNLISTED), self.level(word)
