"""The errors that the package raises. Each one's message is a single line that names the cause."""

from os import PathLike

__all__ = [
    "ArchiveError",
    "DataError",
    "GrammarError",
    "GrammarWarning",
    "LemmatizerError",
    "MissingDependencyError",
    "UsageError",
]


class LemmatizerError(Exception):
    """The base of them all. Given a file and a line, the message reads `file:line: cause`."""

    def __init__(self, cause: str, file: str | PathLike[str] | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.cause}"


class DataError(LemmatizerError):
    """A word list, table, lexicon, cost file or gold file is missing or malformed."""


class ArchiveError(LemmatizerError):
    """An archive is missing, damaged, too new, or lacks the FST asked for."""


class GrammarError(LemmatizerError):
    """A grammar folder does not compile."""


class GrammarWarning(UserWarning):
    """A grammar folder compiles, but a rule, a cost or an entry in it can do nothing."""


class UsageError(LemmatizerError, ValueError):
    """An argument is wrong: an unknown part of speech, cost name or option value."""


class MissingDependencyError(LemmatizerError):
    """A feature needs a package or program that is not installed."""
