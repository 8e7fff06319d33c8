import importlib.util
import json
import tarfile
from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/surface.json"))


@pytest.fixture(scope="session")
def recorder():
    """The script that recorded the releases. Today's code is asked the same questions."""
    spec = importlib.util.spec_from_file_location("record_release", HERE / "record_release.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


@pytest.fixture(scope="session", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def surface(release):
    return json.loads((release / "surface.json").read_text())


@pytest.fixture(scope="session")
def stored(release, tmp_path_factory):
    """A folder of all that a user could store with the release."""
    folder = tmp_path_factory.mktemp(release.name)
    with tarfile.open(release / "stored.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="session")
def answered(stored):
    """What the release answered with those files."""
    return json.loads((stored / "answers.json").read_text())
