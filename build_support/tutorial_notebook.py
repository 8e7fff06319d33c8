"""Makes docs/tutorial.ipynb from docs/tutorial.md: `python -m build_support.tutorial_notebook`."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

PAGE = Path(__file__).parents[1] / "docs" / "tutorial.md"
NOTEBOOK = PAGE.with_suffix(".ipynb")

_RUNNABLE = r"(?ms)^```(console|diff|python)\n(.*?)^```$|^!\[[^\n]*\]\(images/(\S+)\)$"
_PAGE_ONLY = r"(?s)<!-- page only -->.*?<!-- end -->\n"

_SET_UP = '''\
# Run this first. It moves to a new folder, and defines %%patch, with which later cells edit a file.
import os
import sysconfig
import tempfile
from pathlib import Path

from IPython.core.magic import register_cell_magic
from IPython.display import SVG

os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
os.environ["TERM"] = "dumb"  # a notebook cannot redraw a progress bar
os.chdir(tempfile.mkdtemp(prefix="tutorial-", dir=Path.cwd()))


@register_cell_magic
def patch(name, changes):
    """Changes each line marked - to the one marked +."""
    text = Path(name).read_text(encoding="utf-8")
    for hunk in changes.split("@@\\n"):
        old, new = ("\\n".join(line[1:] for line in hunk.splitlines() if line[:1] != sign) for sign in "+-")
        if f"\\n{new}" not in text:
            if text.count(f"\\n{old}") != 1:
                raise ValueError(f"{name} does not have these lines, so edit it by hand:\\n{old}")
            text = text.replace(f"\\n{old}", f"\\n{new}")
    Path(name).write_text(text, encoding="utf-8")
'''


def notebook(page: str) -> str:
    cells: list[dict[str, Any]] = [
        {
            "cell_type": kind,
            "id": f"cell-{number}",
            "metadata": {},
            "source": source.splitlines(keepends=True),
        }
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for number, (kind, source) in enumerate(_cells(re.sub(_PAGE_ONLY, "", page)))
        if source
    ]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    whole: dict[str, Any] = {"cells": cells, "metadata": {"kernelspec": kernel}}
    return json.dumps(whole | {"nbformat": 4, "nbformat_minor": 5}, ensure_ascii=False, indent=1) + "\n"


def _cells(page: str) -> Iterator[tuple[str, str]]:
    end = page.index("\n## ")
    yield "markdown", page[:end].strip()
    yield "code", _SET_UP.strip()
    for match in re.finditer(_RUNNABLE, page):
        yield "markdown", page[end : match.start()].strip()
        yield from (("code", source.strip()) for source in _code(*match.groups()))
        end = match.end()
    yield "markdown", page[end:].strip()


def _code(kind: str | None, block: str, picture: str | None) -> list[str]:
    if kind == "console":
        commands = re.findall(r"(?m)^\$ (.*)", block)
        return [("%" if command.startswith("cd ") else "!") + command for command in commands]
    if kind == "diff":
        return ["%%patch " + block.removeprefix("--- ")]
    return [f'SVG("{picture}")' if picture else block]


if __name__ == "__main__":
    NOTEBOOK.write_text(notebook(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
