"""What an archive says about itself: a header line and JSON.

The FST called `manifest` spells the line, and `_manifest` carries the JSON. In format 1 the first spelt both.
"""

import zlib
from math import inf
from types import SimpleNamespace

from lemmatizer._archive import far
from lemmatizer._engine import ARC, STATE

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from typing import Any

    from lemmatizer._archive.records import Manifest

FORMAT_VERSION = 2
MANIFEST = "manifest"
MANIFEST_BODY = "_manifest"
MANIFEST_ENTRIES = (MANIFEST, MANIFEST_BODY)
SIGNATURE = b"wfst-lemmatizer"


def encode_manifest(manifest: "Manifest") -> dict[str, bytes]:
    """Its entries in the archive."""
    import json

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


def decode_manifest(data: bytes) -> "Manifest":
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
    manifest: Manifest = _parse_json(body.decode())
    return manifest


def _parse_json(text: str) -> "Any":
    """By CPython's own scanner if it can: importing `json` takes longer than all the rest of a start."""
    try:
        from _json import make_scanner

        options: Any = SimpleNamespace(strict=True, object_hook=None, object_pairs_hook=None)
        options.parse_int, options.parse_float, options.parse_constant = int, float, float
        return make_scanner(options)(text, 0)[0]
    except Exception:  # `json` does without it, or says what is wrong with the text
        import json

        return json.loads(text)
