"""What `analyze` returns."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word. `str()` of it is its lexical form, which `generate` takes."""

    lemma: str
    pos: str  # UD's name: NOUN
    tags: str  # +N+Pl
    cost: float
    known: bool  # False for a guess

    def __str__(self) -> str:
        return self.lemma + self.tags
