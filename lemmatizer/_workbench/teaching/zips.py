"""Unpacks a student's zip, within a limit of size, and nowhere but in its own folder."""

import re
import shutil
import stat
import zlib
from pathlib import Path
from tempfile import mkdtemp
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from lemmatizer.errors import DataError

_MOST_FILES = 20_000
_MOST_ZIPS = 20
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_CLUTTER = {"__macosx", "__pycache__", "site-packages", "thumbs.db", "desktop.ini"}


def is_clutter(name: str) -> bool:
    """Whether a file or folder is one that a system or a tool leaves behind."""
    return name.startswith(".") or name.lower() in _CLUTTER


class Unpacker:
    """The limits hold for all the zips that it unpacks together, so nesting does not get round them."""

    def __init__(self, scratch: Path, megabytes: float) -> None:
        self._scratch, self._megabytes = scratch, megabytes
        self._size = self._files = self._zips = 0

    def unpack(self, path: Path, name: str) -> Path:
        """Returns a new folder. A link is left out. Errors call the zip `name`."""
        folder = Path(mkdtemp(dir=self._scratch))
        try:
            with ZipFile(path) as zipped:
                members = [(each, _parts(each, name)) for each in zipped.infolist()]
                members = [(each, parts) for each, parts in members if _is_wanted(each, parts)]
                self._check([each for each, _ in members], name)
                for member, parts in members:
                    target = folder.joinpath(*parts)
                    (target if _is_folder(member) else target.parent).mkdir(parents=True, exist_ok=True)
                    if not _is_folder(member):
                        with zipped.open(member) as source, target.open("wb") as copy:
                            shutil.copyfileobj(source, copy)
        except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError) as error:
            raise DataError(f"the zip is damaged: {error}", name) from None
        except OSError as error:
            raise DataError(f"the zip cannot be unpacked: {error.strerror}", name) from None
        return folder

    def _check(self, members: list[ZipInfo], name: str) -> None:
        # `zipfile` reads no more than the stated size, but it bounds its memory only for these two methods.
        if any(each.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for each in members):
            raise DataError("the zip is compressed by another method than Deflate", name)
        if any(each.flag_bits & _ENCRYPTED for each in members):
            raise DataError("the zip needs a password", name)
        self._size += sum(each.file_size for each in members)
        self._files += len(members)
        self._zips += 1
        if self._size > self._megabytes * 1e6:
            cause = f"it would unpack to {self._size / 1e6:,.0f} MB; the limit is {self._megabytes:g}"
            raise DataError(f"{cause} (--max-size)", name)
        if self._files > _MOST_FILES or self._zips > _MOST_ZIPS:
            raise DataError(f"it holds over {_MOST_FILES:,} files or {_MOST_ZIPS} zips", name)


def _parts(member: ZipInfo, zip_name: str) -> list[str]:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:  # macOS and Linux write UTF-8 without saying so
        decoded = name.encode("cp437").decode(errors="replace")
        name = name if "\ufffd" in decoded else decoded
    parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".")]
    if parts and (name[0] in "/\\" or any(part == ".." or re.match("[A-Za-z]:", part) for part in parts)):
        raise DataError(f"the zip is refused, since {name!r} would lie outside its folder", zip_name)
    return parts


def _is_wanted(member: ZipInfo, parts: list[str]) -> bool:
    return bool(parts) and not any(map(is_clutter, parts)) and not stat.S_ISLNK(member.external_attr >> 16)


def _is_folder(member: ZipInfo) -> bool:
    return member.filename.endswith(("/", "\\"))
