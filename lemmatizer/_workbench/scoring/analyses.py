"""Tells the lemma of an analysis from its tags, in the notations of foma, HFST, Apertium and Pynini."""

import re
from collections.abc import Sequence

# +Pl or +3Sg, but not +1; <pl>; [Pl]; a generated symbol whose name is lost. A # may follow, in a compound.
_TAG = re.compile(r"(?: ?(?:\+(?=\d*[^\W\d])[^\s+#<\[]+|<[^<>]+>|\[[^\[\]]+\]|[\U000f0000-\U0010ffff]))+#?")


def lemma_of(analysis: str) -> str:
    """`cat` for `cat+N+Pl`, `cat<n><pl>` or `cat[N][Pl]`. The parts of a compound are joined."""
    return _TAG.sub("", analysis).strip() or analysis if _TAG.search(analysis) else analysis


def are_analyses(texts: Sequence[str]) -> bool:
    """Whether most of them have tags."""
    return sum(lemma_of(text) != text for text in texts) > len(texts) / 2
