"""The text of a Word document: its paragraphs, tables and text boxes in order, then its notes."""

import io
from collections.abc import Iterator
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

_TEXT = qn("w:t")
# What follows each element's content.
_ENDINGS = {
    qn("w:p"): "\n\n",
    qn("w:br"): "\n",
    qn("w:cr"): "\n",
    qn("w:tab"): "\t",
    qn("w:noBreakHyphen"): "-",
    qn("w:drawing"): " ",
}
# A paragraph's settings, tracked deletions, and the second copy of a text box.
_SKIPPED = {
    *map(qn, ("w:pPr", "w:del", "w:moveFrom")),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_NOTES = (RELATIONSHIP_TYPE.FOOTNOTES, RELATIONSHIP_TYPE.ENDNOTES)


def word_text(data: bytes) -> str:
    """python-docx's own `paragraphs` would leave out tables, tracked insertions and content controls."""
    document = docx.Document(io.BytesIO(data))
    notes = [
        parse_xml(each.target_part.blob) for each in document.part.rels.values() if each.reltype in _NOTES
    ]
    return "".join(text for root in (document.element, *notes) for text in _texts(root))


def _texts(element: Any) -> Iterator[str]:
    for child in element:
        if child.tag == _TEXT:
            yield child.text or ""
        elif child.tag not in _SKIPPED:
            if child.tag == qn("w:txbxContent"):
                yield "\n\n"
            yield from _texts(child)
            yield _ENDINGS.get(child.tag, "")
