"""Running text, split into tokens much as the English treebanks split it."""

import re
import unicodedata
from itertools import chain

from lemmatizer._streams.textfile import SPACES, clean, unix_endings

_LONGEST_WORD = 100
_CACHED_RUNS = 50_000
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
    | (?P<mark>\S) (?P=mark)*
    """
)
_CLITIC = re.compile(
    r"(?i)(?<=\w)(?:n['’‘`´′ʼ]t|['’‘`´′ʼ](?:s|re|ve|ll|d|m))$|(?<=^can)not$|(?<=^gon|^wan)na$|(?<=^got)ta$"
)


def split_run(run: str) -> tuple[str, ...]:
    """The tokens in a run of characters with no space in it."""
    if len(run) > _LONGEST_WORD:
        return (run,)
    shape = run
    if not run.isascii():
        run = clean(run.replace("\xad", ""))
        # For `re`, a combining mark is no part of a word.
        shape = "".join("a" if unicodedata.category(letter) in ("Mn", "Mc") else letter for letter in run)
    tokens: list[str] = []
    for match in _TOKEN.finditer(shape):
        token, clitics = run[match.start() : match.end()], list[str]()
        while match["word"] and (clitic := _CLITIC.search(token)):
            token = token[: clitic.start()]
            clitics.insert(0, clitic[0])
        tokens += [token, *clitics] if token.strip(SPACES) else []
    return tuple(tokens)


class Tokenizer(dict[str, tuple[str, ...]]):
    """Text repeats itself, so most runs are split by one look-up."""

    def __missing__(self, run: str) -> tuple[str, ...]:
        tokens = ("",) if run == _LINE_END else split_run(run)
        if len(self) >= _CACHED_RUNS:
            self.clear()
        if len(run) <= _LONGEST_WORD:
            self[run] = tokens
        return tokens

    def split(self, text: str) -> list[str]:
        """The tokens, and "" at each line end."""
        runs = unix_endings(text).replace(_LINE_END, " ").replace("\n", f" {_LINE_END} ").split()
        return [*chain.from_iterable(map(self.__getitem__, runs))]
