"""Runs jobs side by side in forked processes, which inherit the FSTs that the jobs work on."""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from lemmatizer.errors import GrammarError

_GIVING_WAY = 8

Result = TypeVar("Result")
Report = Callable[[str], object]


def run_all(jobs: Sequence[Callable[[Report], Result]], report: Report) -> list[Result]:
    """Put the longest job first: the others give way to it. Each is handed a way to reach `report`.

    The caller stays free to notice Ctrl-C, which OpenFst does not.
    """
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        return [job(report) for job in jobs]
    context = multiprocessing.get_context("fork")
    workers: dict[Any, Any] = {}
    results: dict[Any, Result] = {}
    try:
        for job in jobs:
            receiver, sender = context.Pipe(duplex=False)
            worker = context.Process(target=_work, args=(job, sender, [receiver, *workers]))
            worker.start()
            workers[receiver] = worker
            sender.close()
        while running := [receiver for receiver in workers if receiver not in results]:
            for ready in wait(running):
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
        os.nice(_GIVING_WAY)
    gc.disable()  # a job builds a great many objects, keeps them, and then ends
    try:
        result = job(lambda step: sender.send((False, step)))
    except Exception as error:
        result = error
    with suppress(BrokenPipeError):
        sender.send((True, result))
