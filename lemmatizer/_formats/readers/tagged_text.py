"""Reads tagged text as taggers and corpora write it: `geese/NNS` or `geese_NNS`, any number on a line."""

import warnings
from collections.abc import Iterable, Iterator
from itertools import compress

from lemmatizer._archive.pos import column_meanings, meaning
from lemmatizer._formats.batch import Batch, Content, paste
from lemmatizer._formats.readers.text import TextBatch
from lemmatizer._streams.delimited import sample_lines
from lemmatizer._streams.textfile import InputWarning, clean_all, split_lines

_SEPARATORS = "/_"
_SAMPLE_TOKENS = 1000
_SHARE_TAGGED = 0.8
_MOST_CHANCE_TAGS = 3
_MOST_TAGS = 5000


def looks_tagged(lines: list[str]) -> bool:
    tokens = _sample(lines)
    tags = _tags(tokens, _separator(tokens))
    if len(tags) <= _SHARE_TAGGED * len(tokens):
        return False
    # The ends of log_in, go_to and N/A are tags too, and so are Hunspell's flags.
    has_clear_tag = any(
        len(tag) > 2 or (len(tag) == 2 and not (tag.isalpha() and tag.islower())) for tag in tags
    )
    return has_clear_tag or {"n", "v"} <= {tag.lower() for tag in tags} or len({*tags}) > _MOST_CHANCE_TAGS


class TaggedBatch(TextBatch):
    """Whole lines. `tokens` are as written, and have "" at each line end, as `words` do."""

    content = Content.WORDS

    def __init__(self, first: int, tokens: list[str], words: list[str], tags: list[str | None]) -> None:
        super().__init__(first, words, follows_a_token=False)
        self._tokens = tokens
        self.tags = tags

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        """True only with one token on each line: the output has a token a line, and loses sentences."""
        return not any(token and after for token, after in zip(self._tokens, self._tokens[1:], strict=False))

    def annotated(self, lemmas: list[str]) -> str:
        return paste([*filter(None, self._tokens)], "\t", [*compress(lemmas, self._tokens)])

    def row_cells(self) -> list[list[str]]:
        return [token.split() for token in self._tokens]

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        return (
            [*token.split("\t"), lemma] for token, lemma in zip(self._tokens, lemmas, strict=True) if token
        )


def read_tagged(blocks: Iterable[tuple[int, str]], file: str) -> Iterator[Batch]:
    separator, has_warned = "", False
    meanings: dict[str, str] = {}
    for first, block in blocks:
        separator = separator or _separator(_sample(sample_lines(block)))
        tokens = clean_all([token for line in split_lines(block) for token in (*_tokens(line), "")])
        parts = {token: _split(token, separator) for token in {*tokens}}
        if not (seen := {tag for _, tag in parts.values() if tag}) <= meanings.keys():
            meanings = column_meanings(seen.union(meanings if len(meanings) < _MOST_TAGS else ()))
        words = [parts[token][0] for token in tokens]
        batch = TaggedBatch(first, tokens, words, [meanings.get(parts[token][1]) or None for token in tokens])
        if not has_warned and (odd := {t for t, (_, tag) in parts.items() if not tag and _has_letter(t)}):
            at, has_warned = next(at for at, token in enumerate(tokens) if token in odd), True
            note = f"{tokens[at][:40]!r} has no known tag; such tokens are each taken as a word"
            warnings.warn(f"{file}:{batch.line_numbers()[at]}: {note}", InputWarning, stacklevel=1)
        yield batch


def _tokens(line: str) -> list[str]:
    """A row of a frequency list, `geese_NOUN 12`, stays whole."""
    tokens = line.split()
    return [line] if len(tokens) > 1 and all(map(str.isdecimal, tokens[1:])) else tokens


def _split(token: str, separator: str) -> tuple[str, str]:
    token = token and token.split()[0]
    word, _, tag = token.rpartition(separator)
    # The Penn Treebank writes 1/2 as 1\/2.
    return (word.replace("\\/", "/"), tag) if word and tag and meaning(tag) is not None else (token, "")


def _has_letter(token: str) -> bool:
    return any(map(str.isalpha, token))


def _sample(lines: list[str]) -> list[str]:
    tokens = " ".join(lines).split(None, _SAMPLE_TOKENS)[:_SAMPLE_TOKENS]
    return [*filter(_has_letter, tokens)]


def _tags(tokens: list[str], separator: str) -> list[str]:
    return [tag for token in tokens if (tag := _split(token, separator)[1])]


def _separator(tokens: list[str]) -> str:
    return max(_SEPARATORS, key=lambda separator: len(_tags(tokens, separator)))
