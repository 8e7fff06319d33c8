import pynini
import pytest


@pytest.fixture
def write_far(tmp_path):
    """Writes machines as Pynini itself does, to a new file each time."""

    def write(**fsts):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.far"
        with pynini.Far(str(path), "w") as far:
            for name in sorted(fsts):
                far[name] = fsts[name]
        return path

    return write
