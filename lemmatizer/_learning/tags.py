"""Turns the tags of a treebank or a table into those of a grammar: Case=Dat|Number=Plur into +Dat+Plur."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from lemmatizer._archive.pos import UD_TAGS, is_pos, parse_pos
from lemmatizer._archive.slots import UNKNOWN_TAGS
from lemmatizer._sources.language.cells import ANY_TAG, BARE_CELL

_UNTAGGED = "Word"
_UNIMORPH_POS = {"N": "NOUN", "V": "VERB", "PRO": "PRON", "ART": "DET", "CONJ": "CCONJ", "COMP": "SCONJ"}
_PENN_POS = {"NNP": "PROPN", "NN": "NOUN", "VB": "VERB", "JJ": "ADJ", "RB": "ADV"}  # by how they begin
_MAX_CELLS = 2500


class Feature(NamedTuple):
    """As the source writes it."""

    text: str
    is_ud: bool


class Tags(NamedTuple):
    pos: str
    upos: str  # the tags that select it, as parts_of_speech.tsv has them
    features: tuple[Feature, ...] = ()

    @property
    def given(self) -> str | None:
        """The tag that a user would give for such a word."""
        return None if self.upos == ANY_TAG else self.upos.split()[0]


@cache
def parse_tags(text: str) -> Tags:
    """Of `NOUN Case=Dat|Number=Plur`, `N;DAT;PL`, `NNS`, or any tags that begin with the part of speech."""
    parts = [part for part in re.split(r"[\s;|+:]+", text) if part != "_" and re.search(r"\w", part)]
    if not parts:
        return Tags(_UNTAGGED, ANY_TAG)
    # UniMorph may put it anywhere, and divides it: V.PTCP.
    first = next((part for part in parts if part.split(".")[0] in (*UD_TAGS, *_UNIMORPH_POS)), parts[0])
    pos = first.split(".")[0].upper()
    upos = _UNIMORPH_POS.get(pos) or (parse_pos(pos)[0] if is_pos(pos) else ANY_TAG)
    if coarse := next((own for start, own in _PENN_POS.items() if upos.startswith(start)), None):
        pos, upos = coarse, f"{coarse} {upos}"
    features = tuple(Feature(part, "=" in part) for part in parts if part.upper() != pos)
    name = re.sub(r"[\W_]", "", pos)
    return Tags(
        name if name not in ("", _UNTAGGED.upper(), UNKNOWN_TAGS[1:].upper()) else _UNTAGGED, upos, features
    )


class TagNames:
    """A short name for each feature, and the tags of each combination. Past a limit, the rarest have none."""

    def __init__(self, counts: Mapping[Tags, int]) -> None:
        ranked = sorted(counts, key=lambda tags: (-counts[tags], tags))
        uses: Counter[Feature] = Counter()
        for tags in ranked[:_MAX_CELLS]:
            uses.update(dict.fromkeys(tags.features, counts[tags]))
        self.of_feature: dict[Feature, str] = {}
        taken = {BARE_CELL, *(tags.pos for tags in ranked)}
        for feature, _ in uses.most_common():
            self.of_feature[feature] = name = unused_name(_names(feature), taken)
            taken.add(name)
        self.of_cell = dict.fromkeys(ranked, "") | {
            tags: "".join(f"+{self.of_feature[feature]}" for feature in tags.features)
            for tags in ranked[:_MAX_CELLS]
        }


def _names(feature: Feature) -> list[str]:
    """The value, unless that says nothing alone; or else the feature with its value."""
    name, _, value = (
        re.sub(r"\W", "", part.title() if "[" in part else part) for part in feature.text.rpartition("=")
    )
    if value == "Yes":
        return [name or value]
    return [value, name + value] if value.isalpha() and value != "No" else [name + value]


def unused_name(names: Iterable[str], taken: set[str], joint: str = "_") -> str:
    """The first that is not taken, or else the last with a number."""
    *preferred, last = names
    numbered = (f"{last}{joint}{number}" for number in range(2, len(taken) + 3))
    return next(name for names in (preferred, [last], numbered) for name in names if name not in taken)
