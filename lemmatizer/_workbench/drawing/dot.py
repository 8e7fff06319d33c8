"""Writes graphs in Graphviz's DOT language, and renders them with the `dot` program."""

import shutil
import subprocess
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer._streams.writing import byte_output, text_output
from lemmatizer.errors import LemmatizerError, MissingDependencyError, UsageError

HIGHLIGHT = {"color": "crimson", "fontcolor": "crimson", "penwidth": "2.5"}
_FONT = "Helvetica"
_SECONDS_TO_LAY_OUT = 60


class Drawing(str):
    """DOT text, which a notebook shows as a picture."""

    @cached_property
    def _picture(self) -> tuple[str | None, str]:
        """The SVG, and the text to show where that cannot be."""
        try:
            return rendered(self, "svg").decode(), "<a drawing; print it to see its DOT text>"
        except LemmatizerError as error:
            return None, f"No picture: {error}. To see the DOT text, print it."

    def _repr_svg_(self) -> str | None:
        return self._picture[0]

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(self._picture[1])


def graph(caption: str, start: int, statements: Iterable[str]) -> Drawing:
    lines = [
        statement(
            "graph", rankdir="LR", label=caption, fontname=_FONT, fontsize="12", pad="0.2", nodesep="0.4"
        ),
        statement("node", shape="circle", fontname=_FONT, fontsize="12"),
        statement("edge", fontname=_FONT, fontsize="12", arrowsize="0.7"),
        statement("start", shape="none", label="", width="0", height="0"),
        statement(f"start -> {start}"),
        *statements,
    ]
    return Drawing("digraph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n")


def upright(dot: str) -> str:
    """The graph laid out from the top down, for a narrow column."""
    return dot.removesuffix("}\n") + statement("graph", rankdir="TB", ranksep="0.1", nodesep="0.3") + "}\n"


def statement(subject: str, **attributes: str) -> str:
    pairs = ", ".join(f'{name}="{_escaped(value)}"' for name, value in attributes.items())
    return f"{subject} [{pairs}];" if pairs else f"{subject};"


def _escaped(text: str) -> str:
    """Graphviz reads backslash sequences and HTML entities in a label."""
    text = "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;").replace("\n", "\\n")


def save_drawing(dot: str, path: StrPath) -> None:
    """Writes DOT, SVG or PNG, by the file's extension. The last two need Graphviz."""
    kind = kind_suffix(path)[1:]
    if kind in ("dot", "gv") or path == "-":
        with text_output(path) as write:
            write(dot)
        return
    if kind not in ("svg", "png"):
        raise UsageError("a drawing's name must end in .dot, .svg or .png", path)
    picture = rendered(dot, kind)
    with byte_output(path) as write:
        write(picture)


def rendered(dot: str, kind: str) -> bytes:
    if not (program := shutil.which("dot")):
        raise MissingDependencyError(
            "SVG and PNG need Graphviz (`apt install graphviz`, or by brew or conda); .dot does not"
        )
    try:
        done = subprocess.run(
            [program, f"-T{kind}"], input=dot.encode(), capture_output=True, timeout=_SECONDS_TO_LAY_OUT
        )
    except subprocess.TimeoutExpired:
        raise LemmatizerError("Graphviz could not lay this out in a minute; write .dot instead") from None
    if done.returncode:
        raise LemmatizerError(f"Graphviz failed: {' '.join(done.stderr.decode(errors='replace').split())}")
    return done.stdout
