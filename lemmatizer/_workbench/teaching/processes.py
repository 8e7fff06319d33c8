"""Runs a task of `worker.py` in a process of its own, within limits of time and memory.

A submission that hangs, crashes, prints or forks then affects no other. It is no sandbox.
"""

import json
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile, mkdtemp
from typing import Any, NamedTuple

from lemmatizer._installation import checkout
from lemmatizer.errors import GrammarError

_PROGRAM = """
import sys
sys.path.append(sys.argv[1])
from lemmatizer._workbench.teaching.worker import main
main()
"""


class Limits(NamedTuple):
    seconds: float
    megabytes: float


def run(task: str, arguments: tuple[Any, ...], folder: Path, scratch: Path, limits: Limits) -> dict[str, Any]:
    """The worker's report. `task` is a verb: compile or run."""
    temporary = Path(mkdtemp(dir=scratch))
    report = temporary / "report.json"
    # With a relative entry, or -P left out, a student's click.py would be imported in place of Click.
    entries = [Path(entry).resolve() for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    path = os.pathsep.join(str(entry) for entry in entries if entry != Path.cwd())
    with TemporaryFile() as request:
        pickle.dump((task, arguments, report, limits.megabytes), request)
        request.seek(0)
        process = subprocess.Popen(
            [sys.executable, "-P", "-X", "utf8", "-c", _PROGRAM, str(checkout())],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": path, "TMPDIR": str(temporary)},
            stdin=request,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    try:
        status = process.wait(limits.seconds)
    except subprocess.TimeoutExpired:
        raise GrammarError(f"it did not {task} within {limits.seconds:g} seconds") from None
    finally:
        with suppress(ProcessLookupError, PermissionError):  # whatever it started is in its group
            os.killpg(process.pid, signal.SIGKILL) if sys.platform != "win32" else process.kill()
        process.wait()
    with suppress(OSError, ValueError):
        return dict(json.loads(report.read_bytes()))
    if status < 0:
        raise GrammarError(f"it crashed ({signal.strsignal(-status)}), perhaps for want of memory")
    raise GrammarError(f"it ended its process, with status {status}")
