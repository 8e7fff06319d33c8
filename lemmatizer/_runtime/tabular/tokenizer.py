"""A tokenizer for any language that puts spaces between words. Its exceptions come from the lexicon."""

import re
from collections.abc import Callable, Iterator
from unicodedata import category

from lemmatizer._streams.textfile import SPACES, clean

_MARK = "\u0300"  # stands for any, since for `re` they are no part of a word
_OTHER_MARKS = "\u200c\u200d\u05f3"  # the zero-width non-joiner and joiner, and the geresh
_JOINERS = "-‐‑־'’‘`´′ʼ"  # hyphens and apostrophes
_MOST_JOINED = 8  # tokens, in a word of the lexicon

# Within a word, a colon, a middle dot and Hebrew's quotation marks are as in Unicode's annex 29.
_TOKEN = re.compile(
    rf"""(?x)
      (?i:[a-z]+://|www\.) \S* [\w/=]                   # a URL
    | \w[\w.+-]* @ \w[\w-]* (?:\.[\w-]+)+               # an e-mail address
    | (?P<word>
          [@\#]? \w[\w{_MARK}]*
          (?: (?: [{_JOINERS}:·״] | (?<=[א-ת])"(?=[א-ת]) | (?<=\d)[.,/](?=\d) ) \w[\w{_MARK}]* )*
      )
    | (?P<sign>\S) (?:(?P=sign)|{_MARK})*
    """
)

IsListed = Callable[[str], bool]


def is_mark(character: str) -> bool:
    """Whether it belongs to the letter before it."""
    return category(character)[0] == "M" or character in _OTHER_MARKS


def split_run(is_listed: IsListed, run: str) -> tuple[str, ...]:
    """The tokens in a run of characters with no space in it."""
    run = clean(run.replace("\xad", ""))
    if run.isalpha() and "ʼ" not in run:  # as most are
        return (run,)
    tokens: list[str] = []
    for match in _TOKEN.finditer("".join(_MARK if is_mark(each) else each for each in run)):
        token = run[match.start() : match.end()]
        tokens += _pieces(token, is_listed) if match["word"] else [token]
    return tuple(token for token in _joined(tokens, is_listed) if token.strip(SPACES))


def _pieces(word: str, is_listed: IsListed) -> list[str]:
    """Of a word that the lexicon lacks, a piece that it has comes off: l' + homme, dit + -il."""
    joints = [at for at in range(1, len(word) - 1) if word[at] in _JOINERS]
    if not joints or is_listed(word):
        return [word]
    for at in reversed(joints):
        if is_listed(word[: at + 1]):
            return [word[: at + 1], *_pieces(word[at + 1 :], is_listed)]
    for at in joints:
        if is_listed(word[at:]):
            return [*_pieces(word[:at], is_listed), word[at:]]
    return [word]


def _joined(tokens: list[str], is_listed: IsListed) -> Iterator[str]:
    """Tokens that together are a word of the lexicon stay together, the most first: z.B., po'."""
    start = 0
    while start < len(tokens):
        ends = range(min(len(tokens), start + _MOST_JOINED), start + 1, -1)
        texts = ((end, "".join(tokens[start:end])) for end in ends)
        words = ((end, text) for end, text in texts if any(map(str.isalpha, text)) and is_listed(text))
        start, token = next(words, (start + 1, tokens[start]))
        yield token
