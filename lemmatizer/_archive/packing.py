"""What an archive holds in forms of its own. To OpenFst each is an empty FST with a symbol table."""

import zlib

from lemmatizer._archive import far

# Part of every fingerprint. Raise it when _engine/building/ comes to write other bytes for the same machine.
REVISION = 4

PACKED = "packed"  # see _engine/searching/packed.h
DEFLATED = "deflated"  # the same, compressed
SHORTCUTS = "shortcuts"  # see _engine/searching/shortcuts.h

_LARGEST = 1 << 26


def wrap(form: str, data: bytes) -> bytes:
    return far.as_attachment(form, zlib.compress(data, 9) if form == DEFLATED else data)


def unpack(form: str, data: memoryview, engine: str) -> far.Arrays:
    """Raises ValueError if the machine is damaged."""
    if form == DEFLATED:
        try:
            data = memoryview(zlib.decompressobj().decompress(data, _LARGEST))
        except zlib.error:
            raise ValueError("it cannot be decompressed") from None
    elif form != PACKED:
        raise ValueError("its header is overwritten")
    if engine == "native":
        from lemmatizer._engine import _native

        states, arcs = _native.unpack(data)
    else:
        from lemmatizer._engine import packed

        states, arcs = packed.unpack(data)
    return far.Arrays(memoryview(states), memoryview(arcs), 0)
