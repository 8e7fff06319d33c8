"""Runs `tune` for the page: one run at a time, which can be watched and stopped."""

from threading import Lock
from typing import Any

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.fitting.tuning import tune
from lemmatizer._workbench.serving.scores import Gold
from lemmatizer.errors import LemmatizerError, UsageError


class Tuner:
    def __init__(self, gold: Gold) -> None:
        self.progress: tuple[str, float] | None = None  # the stage, and the share of it that is done
        self._gold, self._running, self._is_stopped = gold, Lock(), False

    def run(self, start: Lemmatizer, use_pos: bool) -> dict[str, Any]:
        """As the command does, with `--no-pos` or without."""
        if not self._running.acquire(blocking=False):
            raise UsageError("another tab is tuning; wait for it, or stop it")
        try:
            self.progress, self._is_stopped = ("Starting", 0), False
            tuning = tune(
                start,
                self._gold.sets,
                use_pos=None if use_pos else False,
                exact_case=self._gold.exact_case,
                progress=self._report,
            )
        finally:
            self.progress = None
            self._running.release()
        return {"costs": tuning.costs, "trials": [trial._asdict() for trial in tuning.trials]}

    def stop(self) -> None:
        self._is_stopped = True

    def _report(self, stage: str, share: float) -> None:
        if self._is_stopped:
            raise LemmatizerError("tuning was stopped, and changed nothing")
        self.progress = stage, share
