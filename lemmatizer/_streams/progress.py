"""A progress bar on standard error, if that is a terminal. Anywhere else it costs and prints nothing."""

import sys
import time
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    import rich.progress


class Progress:
    """`with Progress("Tuning", total=20) as bar: ... bar.advance()`.

    With a `delay`, the bar appears at the first step after that many seconds, so a short job has none.
    """

    def __init__(
        self, description: str, total: float | None = None, *, delay: float = 0, enabled: bool = True
    ) -> None:
        self._description = description
        self._total = total
        self._done = 0.0
        self._enabled = enabled and sys.stderr is not None and sys.stderr.isatty()
        self._due = time.monotonic() + delay
        self._bar: rich.progress.Progress | None = None

    def __enter__(self) -> Self:
        self._show()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar:
            self._bar.stop()

    def advance(self, amount: float = 1) -> None:
        self._done += amount
        self._show()

    def describe(self, description: str) -> None:
        self._description = description
        self._show()

    def _show(self) -> None:
        if not self._enabled or time.monotonic() < self._due:
            return
        if self._bar is None:
            self._bar = _new_bar()
            self._bar.add_task(self._description, total=self._total)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], description=self._description, completed=self._done)


def _new_bar() -> "rich.progress.Progress":
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
