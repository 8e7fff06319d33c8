"""Any one machine of any archive, applied to words."""

from os import PathLike

from lemmatizer._archive import Archive
from lemmatizer._engine import FIRST_MARK, from_labels, to_labels
from lemmatizer.errors import ArchiveError


class Transducer:
    """A machine built with Pynini or Thrax, over bytes or Unicode code points."""

    def __init__(self, far: str | PathLike[str] | None, rule: str, *, engine: str = "auto") -> None:
        archive = Archive(far, engine)
        self._path = archive.path
        self._rule = rule
        self._search = archive.search(rule)
        self._reads_bytes = not archive.is_foreign or archive.arrays(rule).highest_label() < FIRST_MARK

    def apply(self, word: str) -> str:
        """The cheapest output, or the word itself if there is none."""
        try:
            output = self._search.best(to_labels(word) if self._reads_bytes else word)
        except OverflowError as error:
            raise ArchiveError(f"machine {self._rule!r}: {error}", self._path) from error
        if output is None:
            return word
        if not self._reads_bytes:
            return output
        return from_labels("".join(label for label in output if ord(label) < FIRST_MARK))
