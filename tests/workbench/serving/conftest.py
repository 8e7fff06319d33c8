import json
import shutil
from contextlib import ExitStack

import pytest

from build_support.screenshot import serving


@pytest.fixture
def folder(homework, tmp_path, monkeypatch):
    """A copy of the compiled exercise, as the current folder."""
    monkeypatch.chdir(shutil.copytree(homework, tmp_path / "homework"))
    return tmp_path / "homework"


@pytest.fixture
def start(folder):
    """Starts the command in the folder. Gives its address and its process."""
    with ExitStack() as stack:
        yield lambda *arguments: stack.enter_context(serving(folder, *arguments))


@pytest.fixture
def evaluated(run):
    """The report of `lemmatizer evaluate`."""
    return lambda *arguments: json.loads(run("evaluate", "--json", *arguments).stdout)
