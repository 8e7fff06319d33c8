"""A reading as the automata see it: its tags, its letter case, and the lemma of a function word."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from fnmatch import fnmatchcase
from typing import NamedTuple

from lemmatizer.toolkit import Sources

PARTICIPLES = "context/participles.tsv"
SHAPES = ("lower", "capitalized", "capitals", "caseless")


class Reading(NamedTuple):
    lemma: str  # empty for any word that its tags say enough of
    tags: str
    shape: str
    name: str  # be+Aux+3Sg for a function word with weights of its own; else +N+Pl; else `rare`
    word_class: str  # plural
    group: str  # noun


def all_readings(sources: Sources, names: Collection[str]) -> Iterator[Reading]:
    """`names`: the tags, and the function words with their tags, that have weights of their own."""
    having = defaultdict(list)
    for reading, feature in sources.table(PARTICIPLES, "reading", "trait"):
        having[f"@{feature}"].append(reading.removesuffix(_tags_of(reading)))
    rows = [
        (patterns.split(), {*having.get(lemmas, lemmas.split())}, word_class, group)
        for patterns, lemmas, word_class, group in sources.table(
            "context/classes.tsv", "tags", "lemmas", "class", "group"
        )
    ]
    for tags in ["", *(cell.tags for cell in sources.slots)]:
        fitting = [row for row in rows if any(fnmatchcase(tags, pattern) for pattern in row[0])]
        named = {name.removesuffix(tags) for name in names if tags and _tags_of(name) == tags}
        for lemma in sorted({"", *named, *(lemma for row in fitting for lemma in row[1])}):
            word_class, group = next(row[2:] for row in fitting if not row[1] or lemma in row[1])
            name = next((name for name in (lemma + tags, tags) if name in names), "rare")
            yield from (Reading(lemma, tags, shape, name, word_class, group) for shape in SHAPES)


def listed_features(sources: Sources) -> dict[str, tuple[str, ...]]:
    """What the tables know of some readings: annoyed+Adj is the past participle of a verb of feeling."""
    features: dict[str, tuple[str, ...]] = {}
    for reading, feature in sources.table(PARTICIPLES, "reading", "trait"):
        features[reading] = (*features.get(reading, ()), feature)
    return features


def _tags_of(name: str) -> str:
    """The lemma may be a plus sign itself."""
    start = name.find("+", name.startswith("++"))
    return name[start:] if start >= 0 else ""
