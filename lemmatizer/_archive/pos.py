"""The part-of-speech tags that callers may pass. What each one selects is the grammar's business.

Our own are UD's, Penn's and WordNet's. Others are turned into these, so that any archive takes them.
"""

import re
from collections.abc import Collection
from functools import lru_cache

from lemmatizer._archive.tag_sets import TagSet, penn_for, tag_sets
from lemmatizer.errors import UsageError

_UD = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
UD_TAGS = _UD.split()
_PENN = (
    "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP TO UH "
    "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ADD AFX GW HYPH NFP XX . , : ( ) -LRB- -RRB- `` '' $ #"
)
_OTHER_NAMES = {"N": "NOUN", "V": "VERB", "A": "ADJ", "S": "ADJ", "R": "ADV", "CONJ": "CCONJ"}
_NAMES = {tag: tag for tag in f"{_UD} {_PENN}".split()} | _OTHER_NAMES
# These say nothing of a word, so another set's use of their spelling costs nothing.
_EMPTY_TAGS = ("X", "XX")


def is_pos(text: str) -> bool:
    """Whether it is one of our own tags."""
    return text.upper() in _NAMES


def are_pos(text: str) -> bool:
    return bool(text.split()) and all(map(is_pos, text.split()))


def penn_tag(pos: str) -> str | None:
    """The Penn tag among those in `pos`, if there is one."""
    return next((tag for tag in pos.upper().split() if tag in _PENN.split()), None)


def combine_pos(upos: str, xpos: str, features: str = "") -> str | None:
    """One `pos` argument from a tagger's coarse and fine tags, leaving out any that is unknown.

    UD's features stand in for a fine tag that is not Penn's.
    """
    coarse = upos if is_pos(upos) else ""
    fine = xpos if penn_tag(xpos) else penn_for(coarse.upper() or "_", features) or meaning(xpos)
    return " ".join(filter(None, (coarse, fine))) or None


def parse_pos(pos: str) -> tuple[str, ...]:
    """The UD or Penn names in `pos`: one tag, or a coarse and a fine one with a space between."""
    if not isinstance(pos, str) or (ours := meaning(pos) if pos.strip() else "") is None:
        raise UsageError(
            f"unknown part of speech {pos!r}; use a UD (NOUN), Penn (NNS) or WordNet (n) tag, "
            "or a name such as noun"
        )
    return _own_names(ours)


@lru_cache(maxsize=4096)
def meaning(tag: str) -> str | None:
    """What a tag on its own says, as `pos`: "" for nothing, and None if it is no tag."""
    if are_pos(tag):
        return tag
    if (found := _listed(tag)) is not None:
        return found
    # A choice, as in `n., v.`, says nothing unless its parts agree.
    choices = [_listed(part.strip()) for part in re.split("[,;/|&]| or ", tag)]
    if len(choices) > 1 and None not in choices:
        return choices[0] if len({*choices}) == 1 else ""
    # A coarse tag and a fine one.
    parts = [_listed(part) for part in tag.split()]
    return " ".join(filter(None, parts)) if len(parts) == 2 and None not in parts else None


def column_meanings(tags: Collection[str]) -> dict[str, str]:
    """`meaning` for each of a column's distinct tags, in the set that has most of them. Others are left out.

    A tag of ours keeps its meaning, unless the column says that in another way: `a` is an adjective,
    but beside COCA's `j` it is an article.
    """
    foreign = [tag for tag in tags if not are_pos(tag)]
    meanings = {tag: found for tag in tags if (found := meaning(tag)) is not None}
    if not foreign:
        return meanings
    best = max(tag_sets(), key=lambda tag_set: sum(_meaning_in(tag_set, tag) is not None for tag in foreign))
    theirs = {tag: found for tag in tags if (found := _meaning_in(best, tag)) is not None}
    if said := {theirs[tag] for tag in foreign if tag in theirs}:
        for tag, found in theirs.items():
            if tag in foreign or {*_own_names(tag)} <= {*said, *_EMPTY_TAGS}:
                meanings[tag] = found
    return meanings


def _own_names(pos: str) -> tuple[str, ...]:
    return tuple(_NAMES[tag] for tag in pos.upper().split())


def _listed(tag: str) -> str | None:
    if are_pos(tag):
        return " ".join(_own_names(tag))
    return next((found for each in tag_sets() if (found := _meaning_in(each, tag)) is not None), None)


def _meaning_in(tag_set: TagSet, tag: str) -> str | None:
    key = tag_set.key(tag)
    is_ours_with_additions = key != tag.upper() and len(key) > 1 and is_pos(key)
    return tag_set.meanings.get(key, key if is_ours_with_additions else None)
