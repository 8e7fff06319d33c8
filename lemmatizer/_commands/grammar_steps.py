"""What `init`, `learn` and `compile` print as they go."""

import shlex
import time
from collections.abc import Callable
from pathlib import Path

import click


def step_reporter() -> Callable[[str], None]:
    """Prints a step to standard error, with the seconds since this call."""
    started = time.monotonic()
    return lambda step: click.echo(f"[{time.monotonic() - started:3.0f} s] {step}", err=True)


def compile_command_line(folder: str, name: str | None = None) -> str:
    """The command that compiles the folder into an archive of that name, by default the folder's own."""
    name = name or Path(folder).resolve().name
    output = [] if name == "english" else ["-o", str(Path(folder) / f"{name}.far")]
    return shlex.join(["lemmatizer", "compile", "--grammar", folder, *output])
