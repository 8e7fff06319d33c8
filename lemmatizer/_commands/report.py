"""Prints tables and lines for people to read, on standard output, with Rich."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from lemmatizer._streams.writing import text_output

Cell = str | Text


def literal(text: str, style: str = "") -> Text:
    """Text that is shown as it is: Rich markup is not read, and control characters are escaped."""
    return Text("".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text), style)


def table(headings: Sequence[str], rows: Iterable[Sequence[Cell]], align: str = "") -> Table:
    """A table. `align` has `>` at the index of each column to be right-aligned."""
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading, side in zip(headings, align.ljust(len(headings)), strict=True):
        result.add_column(literal(heading), justify="right" if side == ">" else "left", overflow="fold")
    for row in rows:
        result.add_row(*(literal(cell) if isinstance(cell, str) else cell for cell in row))
    return result


def percent(share: float) -> str:
    return f"{share:.2%}"


def show(blocks: Iterable[RenderableType]) -> None:
    """Prints the blocks with a blank line between them."""
    console, texts = Console(), []
    for block in blocks:
        with console.capture() as capture:
            console.print(literal(block) if isinstance(block, str) else block)
        texts.append("".join(line.rstrip() + "\n" for line in capture.get().splitlines()))
    with text_output(None) as write:
        write("\n".join(texts))
