"""The tokenizer: a regular expression that splits English text much as the treebanks do."""

import re
import unicodedata
from collections.abc import Callable
from functools import partial
from itertools import chain

from lemmatizer._runtime.caching import MAX_WORD_LENGTH, Cache
from lemmatizer._streams.textfile import SPACES, clean, unix_endings

_CACHED_RUNS = 1 << 17
_LONGEST_CLITIC = 3
# Stands for a line end among the runs.
_LINE_END = "\0"

_TOKEN = re.compile(
    r"""(?x)
      (?i:[a-z]+://|www\.) \S* [\w/=]                   # a URL
    | \w[\w.+-]* @ \w[\w-]* (?:\.[\w-]+)+               # an e-mail address
    | (?:[^\W\d_]\.){2,} (?!\w)                         # U.S., e.g.
    | (?:Mrs?|Ms|Dr|Prof|St|Jr|Sr|vs)\. (?!\w)
    | (?P<word>
          [@\#]? \w+ (?: (?: [-‐‑'’‘`´′&] | (?<=\d)[.,:/](?=\d) ) \w+ )*
      )
    | (?<!\w) ['’´] (?i:s|re|ve|ll|d|m) $                # a clitic that is split off already
    | (?P<sign>\S) (?P=sign)*
    """
)
_CLITIC = re.compile(
    r"(?i)(?<=\w)(?:n['’‘`´′ʼ]t|['’‘`´′ʼ](?:s|re|ve|ll|d|m))$|(?<=^can)not$|(?<=^gon|^wan)na$|(?<=^got)ta$"
)

Split = Callable[[str], tuple[str, ...]]


def split_run(run: str) -> tuple[str, ...]:
    """The tokens in a run of characters with no space in it."""
    if run.isascii():
        if run.isalpha():  # as most are
            return _split_clitics(run)
        shape = run
    else:
        run = clean(run.replace("\xad", ""))
        # For `re`, a combining mark is no part of a word.
        shape = "".join("a" if unicodedata.category(letter) in ("Mn", "Mc") else letter for letter in run)
    tokens: tuple[str, ...] = ()
    for match in _TOKEN.finditer(shape):
        token = run[match.start() : match.end()]
        if token.strip(SPACES):
            tokens += _split_clitics(token) if match["word"] else (token,)
    return tokens


def _split_clitics(word: str) -> tuple[str, ...]:
    clitic = _CLITIC.search(word, len(word) - _LONGEST_CLITIC)
    return (*_split_clitics(word[: clitic.start()]), clitic[0]) if clitic else (word,)


def _tokens_of(split: Split, run: str) -> tuple[str, ...]:
    if run == _LINE_END:
        return ("",)
    return split(run) if len(run) <= MAX_WORD_LENGTH else (run,)


class Tokenizer:
    """Text repeats itself, so most runs are split by one look-up."""

    def __init__(self, split: Split = split_run) -> None:
        self._tokens_of = Cache(partial(_tokens_of, split), _CACHED_RUNS).__getitem__

    def split(self, text: str) -> list[str]:
        """The tokens, and "" at each line end."""
        runs = unix_endings(text).replace(_LINE_END, " ").replace("\n", f" {_LINE_END} ").split()
        return [*chain.from_iterable(map(self._tokens_of, runs))]
