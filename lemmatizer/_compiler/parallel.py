"""Runs jobs side by side in forked processes, which inherit the FSTs that the jobs work on."""

import ctypes
import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from lemmatizer._compiler.job import Report
from lemmatizer.errors import GrammarError

_AT_A_TIME = 2  # more would gain little time, for much memory
_NICENESS = 8  # of every job but the first

Result = TypeVar("Result")


def run_all(jobs: Sequence[Callable[[Report], Result]], report: Report) -> list[Result]:
    """Put the longest job first: the others give way to it. Each is handed a way to reach `report`.

    The caller stays free to notice Ctrl-C, which OpenFst does not.
    """
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        return [job(report) for job in jobs]
    context = multiprocessing.get_context("fork")
    workers: dict[Any, Any] = {}
    results: dict[Any, Result] = {}
    waiting = list(jobs)
    _return_freed_memory()
    try:
        while len(results) < len(jobs):
            if waiting and len(workers) - len(results) < _AT_A_TIME:
                receiver, sender = context.Pipe(duplex=False)
                worker = context.Process(target=_work, args=(waiting.pop(0), sender, [receiver, *workers]))
                worker.start()
                workers[receiver] = worker
                sender.close()
                continue
            for ready in wait([receiver for receiver in workers if receiver not in results]):
                is_result, message = _receive(ready)
                if is_result:
                    results[ready] = message
                else:
                    report(message)
        return [results[receiver] for receiver in workers]
    finally:
        for receiver, worker in workers.items():
            worker.terminate()
            worker.join()
            receiver.close()


def _return_freed_memory() -> None:
    """glibc keeps what OpenFst has freed, and each worker that reused it would make a copy of its own."""
    with suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)


def _receive(receiver: Any) -> tuple[bool, Any]:
    try:
        is_result, message = receiver.recv()
    except EOFError:
        raise GrammarError("the compiler was killed, perhaps for want of memory") from None
    if isinstance(message, Exception):
        raise message
    return is_result, message


def _work(job: Callable[[Report], object], sender: Connection, receivers: list[Connection]) -> None:
    for receiver in receivers:
        receiver.close()  # so that a send fails, and does not wait, if the parent has gone
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if len(receivers) > 1:
        os.nice(_NICENESS)
    gc.disable()  # a job builds a great many objects, keeps them, and then ends
    try:
        result = job(lambda step: sender.send((False, step)))
    except Exception as error:
        result = error
    with suppress(BrokenPipeError):
        sender.send((True, result))
