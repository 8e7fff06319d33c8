"""The text of an EPUB: its XHTML files, in the order of its spine. See https://www.w3.org/TR/epub-33/."""

import posixpath
import re
import zipfile
from urllib.parse import unquote
from xml.etree.ElementTree import fromstring

from lemmatizer._streams.documents.markup import html_text
from lemmatizer._streams.encoding import encoding_from_bom
from lemmatizer.errors import DataError

_ENCRYPTION = "META-INF/encryption.xml"


def epub_text(package: zipfile.ZipFile, name: str) -> str:
    chapters = _chapters(package)
    if _ENCRYPTION in package.namelist():  # It may list only fonts.
        references = fromstring(package.read(_ENCRYPTION)).iterfind(".//{*}CipherReference")
        if {unquote(each.get("URI", "")) for each in references}.intersection(chapters):
            raise DataError("the book is encrypted (DRM); use a copy that is not", name)
    return "".join(html_text(_decoded(package.read(chapter))) for chapter in chapters)


def _chapters(package: zipfile.ZipFile) -> list[str]:
    """The names of the spine's files, less the table of contents, which repeats their headings."""
    root_files = fromstring(package.read("META-INF/container.xml")).findall(".//{*}rootfile")
    root = root_files[0].attrib["full-path"]
    contents = fromstring(package.read(root))
    items = {item.get("id"): item for item in contents.iterfind("{*}manifest/{*}item")}
    spine = [items[each.get("idref")] for each in contents.iterfind("{*}spine/{*}itemref")]
    paths = (
        posixpath.normpath(posixpath.join(posixpath.dirname(root), unquote(item.attrib["href"])))
        for item in spine
        if "nav" not in item.get("properties", "").split()
        and not item.get("media-type", "").startswith("image/")
    )
    return [*dict.fromkeys(paths)]


def _decoded(data: bytes) -> str:
    encoding, bom = encoding_from_bom(data)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)
    return data[len(bom) :].decode(encoding or (declared[1].decode() if declared else "utf-8"))
