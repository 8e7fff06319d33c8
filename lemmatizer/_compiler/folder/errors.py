"""Turns an exception in a running grammar into a GrammarError with the grammar's own file and line."""

import ast
import inspect
import re
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType

from lemmatizer.errors import GrammarError, LemmatizerError
from lemmatizer.toolkit._tracing.wrappers import on_fault

_NUMBER_FOR_AN_FST = re.compile(r"Expected str but received (?:float|int): (\S+)")

_Frames = list[tuple[FrameType, int]]  # each with its line, the innermost last


@contextmanager
def locating_errors(folder: Path, tolerated: list[GrammarError] | None = None) -> Iterator[None]:
    """A fault that Pynini itself would let pass is raised too, unless `tolerated` is there to collect it."""

    def report(cause: str, value: object) -> None:
        frames = _grammar_frames(reversed(list(traceback.walk_stack(None))), folder)
        fault = GrammarError(cause, *_where_written(value, frames, folder))
        if tolerated is None:
            raise fault
        tolerated.append(fault)

    token = on_fault.set(report)
    try:
        yield
    except LemmatizerError:
        raise
    except SyntaxError as error:
        raise GrammarError(f"SyntaxError: {error.msg}", error.filename, error.lineno) from error
    except (Exception, SystemExit) as error:
        raise _located(
            error, _grammar_frames(traceback.walk_tb(error.__traceback__), folder), folder
        ) from error
    finally:
        on_fault.reset(token)


def _grammar_frames(frames: Iterable[tuple[FrameType, int]], folder: Path) -> _Frames:
    grammars = (folder / "grammars").resolve()
    return [each for each in frames if Path(each[0].f_code.co_filename).resolve().is_relative_to(grammars)]


def _located(error: BaseException, frames: _Frames, folder: Path) -> GrammarError:
    if isinstance(error, TypeError) and (number := _NUMBER_FOR_AN_FST.fullmatch(str(error))):
        cause = (
            f"{number[1]} is a number, where an FST or a string is needed. For a weight, name it in "
            f'data/costs.toml and write costs.NAME, or write accep("", weight={number[1]})'
        )
        return GrammarError(cause, *_where_written(float(number[1]), frames, folder))
    cause = " ".join(f"{type(error).__name__}: {error}".split())
    if "received NoneType" in cause:
        cause += "; does a function lack its `return`?"
    if not frames:
        return GrammarError(cause, folder)
    frame, line = frames[-1]
    # The fault may lie in what a helper was given.
    if len(frames) > 1 and frame.f_code.co_name != "<module>":
        caller, called_at = frames[-2]
        cause += f" (called from {Path(caller.f_code.co_filename).name}:{called_at})"
    return GrammarError(cause, frame.f_code.co_filename, line)


def _where_written(value: object, frames: _Frames, folder: Path) -> tuple[str | Path, int | None]:
    """Follows a bad value out through the functions that were handed it, to the line that spells it."""
    if not frames:
        return folder, None
    while len(frames) > 1 and _was_given(frames[-1][0], value):
        frames = frames[:-1]
    frame, line = frames[-1]
    file = frame.f_code.co_filename
    for call in ast.walk(ast.parse(Path(file).read_bytes())):
        if isinstance(call, ast.Call) and call.lineno == line:
            for argument in (*call.args, *(keyword.value for keyword in call.keywords)):
                with suppress(ValueError, TypeError):
                    if ast.literal_eval(argument) == value:
                        return file, argument.lineno
    return file, line


def _was_given(frame: FrameType, value: object) -> bool:
    arguments = inspect.getargvalues(frame)
    given = map(arguments.locals.get, arguments.args)
    return any(isinstance(each, int | float | str) and each == value for each in given)
