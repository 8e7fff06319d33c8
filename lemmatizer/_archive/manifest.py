"""What an archive says about itself: JSON, spelt by the FST called `manifest`."""

import json
import zlib
from typing import Any, NotRequired, TypedDict

FORMAT_VERSION = 1
MANIFEST = "manifest"
SIGNATURE = b"wfst-lemmatizer"


class MachineRecord(TypedDict):
    part: str
    crc32: int
    backwards: bool


class PartRecord(TypedDict):
    """The machines that one function of the grammar builds."""

    fingerprint: str  # of its sources and of the costs that it uses
    costs: list[str]
    tables: list[str]
    marks: list[tuple[str, float]]  # (name, amount) for labels 256, 257, ...
    facts: NotRequired[dict[str, Any]]


class Manifest(TypedDict):
    format: int
    costs: dict[str, float]
    costs_file: str  # kept for its comments
    machines: dict[str, MachineRecord]
    parts: dict[str, PartRecord]


def encode_manifest(manifest: Manifest) -> bytes:
    body = json.dumps(manifest, sort_keys=True, separators=(",", ":")).encode()
    return b"%b %d %08x\n%b" % (SIGNATURE, manifest["format"], zlib.crc32(body), body)


def decode_manifest(data: bytes) -> Manifest:
    """Raises ValueError if it is damaged, and NotImplementedError if it is from a later release."""
    header, _, body = data.partition(b"\n")
    fields = header.split()
    if len(fields) < 3 or fields[0] != SIGNATURE or not fields[1].isdigit():
        raise ValueError("its manifest is overwritten")
    if int(fields[1]) > FORMAT_VERSION:
        raise NotImplementedError(
            f"archive format {int(fields[1])} is newer than this release reads; upgrade wfst-lemmatizer"
        )
    if fields[2] != b"%08x" % zlib.crc32(body):
        raise ValueError("its manifest fails its checksum")
    manifest: Manifest = json.loads(body)
    return manifest
