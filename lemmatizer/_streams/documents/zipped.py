"""Opens the zip archive that holds a .docx or an .epub, and refuses one that would unpack to too much."""

import io
import zipfile
from pathlib import PurePosixPath

from lemmatizer.errors import DataError

_MOST_BYTES = 300_000_000
# Markup is parsed, which takes ten times its size in memory. Pictures and fonts are not.
MOST_MARKUP = 64_000_000
_MEDIA = (".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".emf", ".wmf", ".webp", ".mp3", ".mp4")
_FONTS = (".ttf", ".otf", ".odttf", ".woff", ".woff2")
# Prose shrinks to a third, and Word's markup to a thirtieth. A small file may shrink as it likes.
_HIGHEST_RATIO, _SMALL = 100, 5_000_000
_ENCRYPTED_FLAG = 1


def open_package(data: bytes, name: str) -> zipfile.ZipFile:
    package = zipfile.ZipFile(io.BytesIO(data))
    if any(member.flag_bits & _ENCRYPTED_FLAG for member in package.infolist()):
        raise DataError("the file is encrypted; save a copy with no password", name)
    return package


def check_contents(package: zipfile.ZipFile, name: str) -> None:
    members = package.infolist()
    markup = [each for each in members if PurePosixPath(each.filename.lower()).suffix not in _MEDIA + _FONTS]
    markup_size = sum(each.file_size for each in markup)
    size = sum(each.file_size for each in members)
    packed_size = sum(each.compress_size for each in markup)
    if size > _MOST_BYTES or markup_size > min(MOST_MARKUP, max(_SMALL, _HIGHEST_RATIO * packed_size)):
        cause = f"the document is too large: it unpacks to {size / 1e6:,.0f} MB; save it as plain text"
        raise DataError(cause, name)
    # Only these methods are unpacked a block at a time, which shows a false size before it does harm.
    if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members):
        raise zipfile.BadZipFile("an unusual kind of compression")
    if damaged := package.testzip():
        raise zipfile.BadZipFile(f"{damaged} fails its checksum")
