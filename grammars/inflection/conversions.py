"""Conversion: known words used as another part of speech: they screenshotted it."""

from collections.abc import Iterator

from lemmatizer.toolkit import PLAIN, Entry, Sources

from ..symbols.alphabet import PATTERN_MARKS

_SHORTEST = 3  # ted is no form of t
# No list has a conversion's forms, so it is rare however common the word is: Golding is no form of gold.
_LEAST_RARITY = 10


def converted(sources: Sources, entries: list[Entry]) -> Iterator[Entry]:
    """Low-confidence entries for the uses that the lexicon lacks, each paying its conversion's cost."""
    listed = {(entry.lemma, entry.pos) for entry in entries}
    for old_pos, new_pos, rarest, cost in sources.table("conversions.tsv", "from", "to", "rarest", "cost"):
        for entry in entries:
            is_eligible = entry.pos == old_pos and entry.rarity <= float(rarest) and entry.lemma.isalpha()
            is_eligible &= len(entry.lemma) >= _SHORTEST
            is_attested = not entry.doubtful and not entry.extra_costs  # and so is no other word's form
            if is_eligible and is_attested and (entry.lemma, new_pos) not in listed:
                listed.add((entry.lemma, new_pos))
                # A plural pattern belongs to the noun: as a verb, cactus would give cactuses.
                marks = tuple(mark for mark in entry.spellings if mark not in PATTERN_MARKS) or (PLAIN,)
                rarity = max(entry.rarity, _LEAST_RARITY)
                yield Entry(
                    entry.lemma, new_pos, rarity, marks, (), (cost,), doubtful=True, never_a_head=True
                )
