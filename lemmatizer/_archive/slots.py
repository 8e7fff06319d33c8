"""A cell of a paradigm: one row of data/paradigms.tsv, which the archive carries to the run time."""

from typing import NamedTuple

UNKNOWN_TAGS = "+Unknown"  # of a word that a grammar of inflection classes leaves as it is


class Slot(NamedTuple):
    """A paradigm cell, such as the plural of nouns."""

    pos: str
    name: str
    tags: str  # +N+Pl
    suffix: str | None  # None where the lexicon must list the form
    builds_on: str  # the cell whose form takes the suffix, if that is not the stem
    cost: str
    guess_cost: str  # empty if the guesser leaves the cell alone
    unattested_cost: str  # paid by a word marked seldom-inflected
    upos: str
    features: str
    unimorph: str
    penn: str

    @property
    def is_standard(self) -> bool:
        """False of runneth and talkin, which are read, but are no part of a paradigm."""
        return "Style=" not in self.features

    def written_in(self, tag_set: str) -> str:
        """The tags as they follow a lemma: +NOUN|Number=Plur, +N;PL or +NNS; or else its own."""
        ud = "|".join(filter(None, (self.upos, self.features)))
        name = {"ud": ud, "unimorph": self.unimorph, "penn": self.penn}[tag_set]
        return f"+{name}" if name else self.tags
