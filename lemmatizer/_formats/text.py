"""Running text, split into tokens much as the English treebanks split it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, compress

from lemmatizer._formats.batch import Batch, paste
from lemmatizer._streams.textfile import SPACES, clean, unix_endings
from lemmatizer.errors import DataError

_LONGEST_WORD = 100
_LONGEST_TOKEN = 16_000_000
_CACHED_RUNS = 50_000
# No text holds it.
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
        runs = text.replace("\n", f" {_LINE_END} ").split()
        return [*chain.from_iterable(map(self.__getitem__, runs))]


class TextBatch(Batch):
    """Text that may begin and end in the middle of a line, but not of a token."""

    def __init__(self, first: int, words: list[str], follows_a_token: bool) -> None:
        self._first = first
        self._follows_a_token = follows_a_token
        self.words = words
        self.tags = None

    def line_numbers(self) -> Sequence[int]:
        return [*accumulate((not word for word in self.words), initial=self._first)][:-1]

    def annotated(self, lemmas: list[str]) -> str:
        return paste([*filter(None, self.words)], "\t", [*compress(lemmas, self.words)])

    def lemma_lines(self, lemmas: list[str]) -> str:
        tokens = [lemma if word else "\n" for word, lemma in zip(self.words, lemmas, strict=True)]
        text = " ".join(["", *tokens] if self._follows_a_token else tokens)
        return text.replace(" \n", "\n").replace("\n ", "\n")


def read_text(pieces: Iterable[str], file: str) -> Iterator[Batch]:
    tokenizer, line, follows_a_token = Tokenizer(), 1, False
    for text in _whole_runs(pieces, file):
        if words := tokenizer.split(text):
            yield TextBatch(line, words, follows_a_token)
            line += text.count("\n")
            follows_a_token = bool(words[-1])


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
