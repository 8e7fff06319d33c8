"""Runs jobs side by side in forked processes, which inherit the FSTs that the jobs work on."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import TypeVar

from lemmatizer.errors import GrammarError

Result = TypeVar("Result")


def run_all(jobs: Sequence[Callable[[], Result]]) -> Iterator[Result]:
    """Results come in the jobs' order. The caller is left free to notice Ctrl-C, which OpenFst does not."""
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        yield from (job() for job in jobs)
        return
    context = multiprocessing.get_context("fork")
    workers = []
    try:
        for job in jobs:
            receiver, sender = context.Pipe(duplex=False)
            worker = context.Process(target=_work, args=(job, sender, receiver))
            worker.start()
            sender.close()
            workers.append((worker, receiver))
        for _, receiver in workers:
            try:
                result = receiver.recv()
            except EOFError:
                raise GrammarError("the compiler was killed, perhaps for want of memory") from None
            if isinstance(result, Exception):
                raise result
            yield result
    finally:
        for worker, receiver in workers:
            worker.terminate()
            worker.join()
            receiver.close()


def _work(job: Callable[[], object], sender: Connection, receiver: Connection) -> None:
    receiver.close()  # so that a send fails, and does not wait, if the parent has gone
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    try:
        result = job()
    except Exception as error:
        result = error
    with suppress(BrokenPipeError):
        sender.send(result)
