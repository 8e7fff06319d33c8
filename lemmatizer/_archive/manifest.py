"""Reading and writing our own archives: a FAR, with a manifest that describes its FSTs.

The entry `manifest` is an FST that spells a header line. The entry `_packed` carries the manifest's JSON,
and after it all of the run time's own FSTs. docs/archive.md gives the formats.
"""

import json
import zlib
from collections.abc import Mapping
from contextlib import suppress
from math import inf
from typing import Any, BinaryIO, NamedTuple

from lemmatizer._archive import far, names
from lemmatizer._archive.records import Manifest
from lemmatizer._archive.stored_fst import OPENFST, Encoded
from lemmatizer._engine import ARC, STATE

FORMAT_VERSION = 3
HEADER_ENTRY = "manifest"
PACKED_ENTRY = "_packed"
_FORMAT_2_JSON_ENTRY = "_manifest"
_FORMAT_2_SUFFIX_EDITS = "_shortcuts"
_SIGNATURE = b"wfst-lemmatizer"
_LENGTH_SIZE = 8  # before the JSON


class Location(NamedTuple):
    """Where an FST lies in the file."""

    span: slice
    encoding: str = OPENFST
    checksummed: slice | None = None  # if the checksum covers more than `span`


def write_archive(file: BinaryIO, manifest: Manifest, fsts: Mapping[str, Encoded]) -> None:
    """Completes each FST's record in the manifest, and writes them all."""
    entries, packed = {}, bytearray()
    for name, (encoding, data) in sorted(fsts.items()):
        record = manifest["fsts"][name]
        record["crc32"] = zlib.crc32(data)
        if name.startswith("_"):
            record["encoding"], record["span"] = encoding, (len(packed), len(packed) + len(data))
            packed += data
        else:
            entries[name] = data
    text = json.dumps(manifest, sort_keys=True, separators=(",", ":")).encode()
    entries[HEADER_ENTRY] = _string_fst(b"%b %d %08x\n" % (_SIGNATURE, FORMAT_VERSION, zlib.crc32(text)))
    entries[PACKED_ENTRY] = far.as_attachment(
        "bytes", len(text).to_bytes(_LENGTH_SIZE, "little") + text + packed
    )
    far.write_far(file, entries)


def _string_fst(text: bytes) -> bytes:
    states = b"".join(STATE.pack(inf, at, 1, 0, 0) for at in range(len(text))) + STATE.pack(
        0, len(text), 0, 0, 0
    )
    arcs = b"".join(ARC.pack(byte, byte, 0, after) for after, byte in enumerate(text, 1))
    return far.as_const_fst(far.Arrays(memoryview(states), memoryview(arcs), 0))


def is_ours(data: memoryview, index: Mapping[str, slice]) -> bool:
    """Another tool's archive may have a rule named `manifest` too."""
    if HEADER_ENTRY not in index:
        return False
    if PACKED_ENTRY in index or names.MORPHOTACTICS in index:
        return True
    with suppress(ValueError):
        return _header_text(data, index).startswith(_SIGNATURE)
    return False


def read_manifest(data: memoryview, index: Mapping[str, slice]) -> tuple[Manifest, dict[str, Location]]:
    """Raises ValueError if it is damaged, and NotImplementedError if it is from a later release."""
    line, _, format_1_json = _header_text(data, index).partition(b"\n")
    fields = line.split()
    if len(fields) < 3 or fields[0] != _SIGNATURE or not fields[1].isdigit():
        raise ValueError("its manifest is overwritten")
    if (version := int(fields[1])) > FORMAT_VERSION:
        raise NotImplementedError(
            f"archive format {version} is newer than this release reads; upgrade wfst-lemmatizer"
        )
    own_entries = (HEADER_ENTRY, PACKED_ENTRY if version == FORMAT_VERSION else _FORMAT_2_JSON_ENTRY)
    locations = {name: Location(span) for name, span in index.items() if name not in own_entries}
    _, attached = far.find_attachment(data, index.get(own_entries[1], slice(0, 0)))
    if version == FORMAT_VERSION:
        start = attached.start + _LENGTH_SIZE
        end = start + int.from_bytes(data[attached.start : start], "little")
        manifest: Manifest = _parse(bytes(data[start : min(end, attached.stop)]), fields[2])
        for name, record in manifest["fsts"].items():
            if "span" in record:
                locations[name] = Location(slice(*(end + at for at in record["span"])), record["encoding"])
    else:
        manifest = _upgrade(_parse(format_1_json + data[attached], fields[2]), data, locations)
    if manifest["fsts"].keys() != locations.keys():
        raise ValueError("its FSTs are not those that its manifest lists")
    return manifest, dict(sorted(locations.items()))


def _header_text(data: memoryview, index: Mapping[str, slice]) -> bytes:
    return far.read_arrays(data, index[HEADER_ENTRY], is_sorted=True).as_string()


def _parse(text: bytes, checksum: bytes) -> Any:
    if checksum != b"%08x" % zlib.crc32(text):
        raise ValueError("its manifest fails its checksum")
    return json.loads(text)


def _upgrade(old: Any, data: memoryview, locations: dict[str, Location]) -> Any:
    """Formats 1 and 2 have other keys, and give each packed FST an entry of its own. The suffix-edit
    transducer of format 2 has another layout; it serves only speed, and is left out."""
    old["fsts"] = old.pop("machines")
    for listing in (old["fsts"], locations):
        listing.pop(_FORMAT_2_SUFFIX_EDITS, None)
    for record in old["fsts"].values():
        record["is_reversed"] = record.pop("backwards")
    for part in old["parts"].values():
        part["features"] = part.pop("marks")
        if "facts" in part:
            part["facts"]["cells"] = part["facts"].pop("slots")
    for name, (entry, _, _) in locations.items():
        encoding, attached = far.find_attachment(data, entry)
        if encoding:
            locations[name] = Location(attached, encoding, entry)
    return old
