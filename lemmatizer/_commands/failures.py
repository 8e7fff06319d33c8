"""The one place that turns a failure into a one-line message and an exit status."""

import io
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from lemmatizer.errors import LemmatizerError, UsageError

BAD_DATA = 1
BAD_USAGE = 2
# As a shell reports a program that the signal killed.
INTERRUPTED = 130
CLOSED_PIPE = 141


@contextmanager
def reporting_failures() -> Iterator[None]:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with _unwinding_when_killed(), warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _say(f"note: {message}")
            yield
            if sys.stdout:
                sys.stdout.flush()
    except LemmatizerError as error:
        _fail(str(error), BAD_USAGE if isinstance(error, UsageError) else BAD_DATA)
    except BrokenPipeError:
        _fail(None, CLOSED_PIPE)
    except OSError as error:
        cause = error.strerror or str(error)
        _fail(f"{error.filename}: {cause}" if error.filename else cause, BAD_DATA)
    except MemoryError:
        _fail("out of memory", BAD_DATA)
    except KeyboardInterrupt:
        _fail("interrupted", INTERRUPTED)


@contextmanager
def _unwinding_when_killed() -> Iterator[None]:
    """Make `kill` raise, so that a half-written output file is removed."""
    try:
        previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    except ValueError:  # Not the main thread.
        previous = None
    try:
        yield
    finally:
        if previous is not None:
            signal.signal(signal.SIGTERM, previous)


def _say(message: str) -> None:
    # A message may quote a user's file, whose control characters must not reach the terminal.
    line = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in message)
    if sys.stderr:
        with suppress(OSError):
            print(f"lemmatizer: {line}", file=sys.stderr)


def _fail(message: str | None, status: int) -> NoReturn:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if message:
        _say(message)
    sys.exit(status)
