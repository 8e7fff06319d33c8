"""Running text, split into tokens much as the English treebanks split it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from lemmatizer._formats.model import Batch, paste
from lemmatizer._formats.textfile import SPACES, clean, unix_endings
from lemmatizer.errors import DataError

_LONGEST_WORD = 100
_LONGEST_TOKEN = 16_000_000
_CACHED_RUNS = 50_000

_TOKEN = re.compile(
    r"""(?x)
      (?i:[a-z]+://|www\.) \S* [\w/=]                   # a URL
    | \w[\w.+-]* @ \w[\w-]* (?:\.[\w-]+)+               # an e-mail address
    | (?:[^\W\d_]\.){2,} (?!\w)                         # U.S., e.g.
    | (?:Mrs?|Ms|Dr|Prof|St|Jr|Sr|vs)\. (?!\w)
    | (?P<word>
          [@\#]? \w+ (?: (?: [-‐‑'’&] | (?<=\d)[.,:/](?=\d) ) \w+ )*
      )
    | (?<!\w) ['’] (?i:s|re|ve|ll|d|m) $                # a clitic that is split off already
    | (?P<mark>\S) (?P=mark)*
    """
)
_CLITIC = re.compile(
    r"(?i)(?<=\w)(?:n['’]t|['’](?:s|re|ve|ll|d|m))$|(?<=^can)not$|(?<=^gon|^wan)na$|(?<=^got)ta$"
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


class _Tokenizer(dict[str, tuple[str, ...]]):
    """Text repeats itself, so most runs are split by one look-up."""

    def __missing__(self, run: str) -> tuple[str, ...]:
        tokens = split_run(run)
        if len(self) >= _CACHED_RUNS:
            self.clear()
        if len(run) <= _LONGEST_WORD:
            self[run] = tokens
        return tokens

    def split(self, text: str) -> list[str]:
        return [*chain.from_iterable(map(self.__getitem__, text.split()))]


class TextBatch(Batch):
    """Text that may begin and end in the middle of a line, but not of a token."""

    def __init__(self, first: int, text: str, tokenizer: _Tokenizer, follows_a_token: bool) -> None:
        self._first = first
        self._text = text
        self._tokenizer = tokenizer
        self._follows_a_token = follows_a_token
        self.words = tokenizer.split(text)
        self.tags = None

    def line_numbers(self) -> Sequence[int]:
        return [number for number, size in enumerate(self._line_sizes(), self._first) for _ in range(size)]

    def annotated(self, lemmas: list[str]) -> str:
        return paste(self.words, "\t", lemmas)

    def lemma_lines(self, lemmas: list[str]) -> str:
        rest, sizes = iter(lemmas), self._line_sizes()
        gap = " " if self._follows_a_token and sizes[0] else ""
        return gap + "\n".join([" ".join(islice(rest, size)) for size in sizes])

    def _line_sizes(self) -> list[int]:
        tokens = self._tokenizer.__getitem__
        return [sum(map(len, map(tokens, line.split()))) for line in self._text.split("\n")]


def read_text(pieces: Iterable[str], file: str) -> Iterator[Batch]:
    tokenizer, line, follows_a_token = _Tokenizer(), 1, False
    for text in _whole_runs(pieces, file):
        yield TextBatch(line, text, tokenizer, follows_a_token)
        line += text.count("\n")
        _, line_end, last_line = text.rpartition("\n")
        has_a_token = any(map(tokenizer.__getitem__, last_line.split()))
        follows_a_token = has_a_token or (follows_a_token and not line_end)


def _whole_runs(pieces: Iterable[str], file: str) -> Iterator[str]:
    """The text in pieces that end at a space, the last of them at a line end."""
    held: list[str] = []
    piece = "\n"
    for piece in map(unix_endings, pieces):
        last_run = "" if piece[-1].isspace() else piece.rsplit(None, 1)[-1]
        if len(last_run) < len(piece):
            yield "".join([*held, piece[: len(piece) - len(last_run)]])
            held.clear()
        held.append(last_run)
        if sum(map(len, held)) > _LONGEST_TOKEN:
            raise DataError("over 16 million characters with no space between them", file)
    if not piece.endswith("\n"):
        yield "".join([*held, "\n"])
