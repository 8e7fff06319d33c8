"""A report as lines and tables, which a command prints and a notebook shows as HTML."""

from collections.abc import Collection, Iterable, Sequence
from html import escape
from typing import NamedTuple


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]  # an empty row is a gap
    align: str = ""  # has `>` at the index of each column to be right-aligned
    bold: Collection[str] = ()  # the first cells of the rows to stress


Block = str | Table

_COLUMNS_A_TABLE = 4  # a narrow table is easier to read than a folded one


def in_groups(count: int) -> list[slice]:
    """Divides columns among tables."""
    return [slice(start, start + _COLUMNS_A_TABLE) for start in range(0, count, _COLUMNS_A_TABLE)]


def as_html(blocks: Iterable[Block]) -> str:
    parts = (f"<p>{_text(block)}</p>" if isinstance(block, str) else _table(block) for block in blocks)
    # The classes keep MathJax from reading the text between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _table(table: Table) -> str:
    sides = ["right" if side == ">" else "left" for side in table.align.ljust(len(table.headings))]

    def row(tag: str, cells: Sequence[str], style: str = "") -> str:
        return "<tr>{}</tr>".format(
            "".join(
                f'<{tag} style="text-align:{side};vertical-align:top{style}">{_text(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
        )

    body = (row("td", cells, ";font-weight:bold" * (cells[0] in table.bold)) for cells in table.rows if cells)
    return f"<table><thead>{row('th', table.headings)}</thead><tbody>{''.join(body)}</tbody></table>"


def _text(text: str) -> str:
    shown = "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)
    return escape(shown).replace("\n", "<br>")
