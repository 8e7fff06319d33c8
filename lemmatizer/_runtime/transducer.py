"""Any one FST of any archive, applied to words."""

from os import PathLike
from typing import Any

from lemmatizer._archive import Archive
from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels, to_labels
from lemmatizer.errors import ArchiveError, DataError, UsageError

_PICKLE_FORMAT = 1


class Transducer:
    """An FST built with Pynini, Thrax or OpenFst. It can be pickled.

    far: an archive, or a file with one FST.
    rule: the FST's name, which may be left out if there is only one.
    token_type: what its labels are: `byte`, `utf8` (code points) or `symbols` (of its symbol tables).
        By default that is worked out, and a word whose answer would depend on a guess is an error.
    """

    def __init__(
        self,
        far: str | PathLike[str] | None,
        rule: str | None = None,
        *,
        engine: str = "auto",
        token_type: str | None = None,
    ) -> None:
        self._set_up(Archive(far, engine), rule, token_type)

    def _set_up(self, archive: Archive, rule: str | None, token_type: str | None) -> None:
        from lemmatizer._archive.foreign import best_path_of
        from lemmatizer._runtime.token_types import BYTE, TOKEN_TYPES, Tokens

        if token_type not in (None, *TOKEN_TYPES):
            raise UsageError(f"unknown token type {token_type!r}; use {', '.join(TOKEN_TYPES)}")
        if rule is None or archive.is_lone_fst:
            if len(archive.names) != 1:
                raise UsageError(f"name one of its FSTs: {', '.join(archive.names)}", archive.path)
            (rule,) = archive.names
        self._archive, self._rule, self._token_type = archive, rule, token_type
        self._tokens = None
        if archive.is_foreign:
            self._best = best_path_of(archive, rule)
            self._tokens = Tokens(archive.arrays(rule), archive.stored(rule).symbol_tables, token_type)
        elif token_type in (None, BYTE):
            self._best = archive.search(rule).best
        else:
            raise UsageError("the FSTs that `compile` writes have the token type byte", archive.path)

    def __getstate__(self) -> dict[str, Any]:
        return {"format": _PICKLE_FORMAT, "arguments": (self._archive, self._rule, self._token_type)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if (version := state["format"]) > _PICKLE_FORMAT:
            raise DataError(
                f"pickle format {version} is newer than this release reads; upgrade wfst-lemmatizer"
            )
        self._set_up(*state["arguments"])

    def apply(self, word: str) -> str:
        """The cheapest output, or the word itself if there is none."""
        output = self._output(word)
        return word if output is None else output

    def _output(self, word: str) -> str | None:
        if self._tokens is None:
            output = self._search(to_labels(word))
            return output and from_labels(
                "".join(label for label in output if ord(label) < FIRST_FEATURE_LABEL)
            )
        found = map(self._search, self._tokens.inputs(word))
        answers = list(dict.fromkeys(self._tokens.text(each, word) for each in found if each is not None))
        if len(answers) > 1:
            raise UsageError(
                f"the FST {self._rule!r} turns {word!r} into {answers[0]!r} if its labels are bytes, "
                f"and into {answers[1]!r} if they are code points; give --token-type byte or utf8",
                self._archive.path,
            )
        return answers[0] if answers else None

    def _search(self, labels: str) -> str | None:
        try:
            return self._best(labels)
        except OverflowError as error:
            raise ArchiveError(f"the FST {self._rule!r}: {error}", self._archive.path) from error
