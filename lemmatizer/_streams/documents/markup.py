"""The text that a reader of an HTML page sees."""

import re
from html.parser import HTMLParser

_UNSEEN = {"title", "script", "style", "template", "rt", "rp"}
# These may stand within a word. Any other tag ends a paragraph.
_INLINE = """
    a abbr b bdi bdo big cite code data del dfn em font i img ins kbd mark q ruby s samp small span strike
    strong sub time tt u var wbr
""".split()  # noqa: SIM905
_SEPARATORS = dict.fromkeys(_INLINE, "") | {"br": "\n", "sup": " "}


class _TextParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self._unseen: str | None = None

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag in _UNSEEN:
            self._unseen = tag
        else:
            self.texts.append(_SEPARATORS.get(tag, "\n\n"))

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag != "br":
            self.texts.append(_SEPARATORS.get(tag, "\n\n"))

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.texts.append(re.sub(r"\s+", " ", data))


def html_text(html: str) -> str:
    parser = _TextParser()
    parser.feed(html)
    parser.close()
    paragraphs = (each.strip() for each in "".join(parser.texts).split("\n\n"))
    return "".join(f"{each}\n\n" for each in paragraphs if each)
