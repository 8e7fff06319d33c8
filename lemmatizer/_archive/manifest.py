"""What an archive says about itself: a header line and JSON.

The FST called `manifest` spells the line, and `_manifest` carries the JSON. In format 1 the first spelt both.
"""

import json
import zlib
from math import inf
from typing import Any, NotRequired, TypedDict

from lemmatizer._archive import far
from lemmatizer._engine import ARC, STATE

FORMAT_VERSION = 2
MANIFEST = "manifest"
MANIFEST_BODY = "_manifest"
MANIFEST_ENTRIES = (MANIFEST, MANIFEST_BODY)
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
    warnings: NotRequired[list[tuple[str, str, int | None]]]  # cause, file in the folder, line
    # Of inflection alone:
    facts: NotRequired[dict[str, Any]]
    unpaid_costs: NotRequired[list[str]]  # those among `costs` that no path pays
    has_weights: NotRequired[bool]  # whether a path can cost more than its marks say
    untraced_costs: NotRequired[list[str]]  # built in as weights, so that a new value takes a compile
    untraced_rules: NotRequired[list[str]]  # these can fire and leave no mark


class Manifest(TypedDict):
    format: int
    costs: dict[str, float]
    costs_file: str  # kept for its comments
    machines: dict[str, MachineRecord]
    parts: dict[str, PartRecord]
    sources: NotRequired[dict[str, str | None]]  # a digest of each file of the grammar folder
    has_added_words: NotRequired[bool]  # by `compile --lexicon`
    is_draft: NotRequired[bool]
    # For each tag, and "" for none: where the shortcuts start for lower case, and perhaps for a capital
    # and for each of the signs.
    shortcuts: NotRequired[dict[str, list[int]]]


def encode_manifest(manifest: Manifest) -> dict[str, bytes]:
    """Its entries in the archive."""
    body = json.dumps(manifest, sort_keys=True, separators=(",", ":")).encode()
    header = b"%b %d %08x\n" % (SIGNATURE, manifest["format"], zlib.crc32(body))
    states = b"".join(STATE.pack(inf, at, 1, 0, 0) for at in range(len(header))) + STATE.pack(
        0, len(header), 0, 0, 0
    )
    arcs = b"".join(ARC.pack(byte, byte, 0, after) for after, byte in enumerate(header, 1))
    spelt = far.as_const_fst(far.Arrays(memoryview(states), memoryview(arcs), 0))
    return {MANIFEST: spelt, MANIFEST_BODY: far.as_attachment("json", body)}


def manifest_text(data: memoryview, index: dict[str, slice]) -> bytes:
    spelt = far.read_arrays(data, index[MANIFEST], is_sorted=True).as_string()
    return spelt + far.read_attachment(data[index.get(MANIFEST_BODY, slice(0))])[1]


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
