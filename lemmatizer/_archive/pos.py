"""The part-of-speech tags that callers may pass. What each one selects is the grammar's business."""

from lemmatizer.errors import UsageError

_UD = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
_PENN = (
    "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP TO UH "
    "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ADD AFX GW HYPH NFP XX . , : ( ) -LRB- -RRB- `` '' $ #"
)
_OTHER_NAMES = {"N": "NOUN", "V": "VERB", "A": "ADJ", "S": "ADJ", "R": "ADV", "CONJ": "CCONJ"}
_NAMES = {tag: tag for tag in f"{_UD} {_PENN}".split()} | _OTHER_NAMES


def is_pos(text: str) -> bool:
    return text.upper() in _NAMES


def penn_tag(pos: str) -> str | None:
    """The Penn tag among those in `pos`, if there is one."""
    return next((tag for tag in pos.upper().split() if tag in _PENN.split()), None)


def combine_pos(upos: str, xpos: str) -> str | None:
    """One `pos` argument from a tagger's coarse and fine tags, leaving out any that is not ours."""
    return " ".join(tag for tag in (upos, xpos) if is_pos(tag)) or None


def parse_pos(pos: str) -> tuple[str, ...]:
    """The UD or Penn names in `pos`: one tag, or a coarse and a fine one with a space between."""
    if not isinstance(pos, str) or not all(map(is_pos, pos.split())):
        raise UsageError(f"unknown part of speech {pos!r}; use a UD (NOUN), Penn (NNS) or WordNet (n) tag")
    return tuple(_NAMES[tag] for tag in pos.upper().split())
