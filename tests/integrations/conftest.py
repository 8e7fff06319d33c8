import shutil

import pytest

from lemmatizer import Lemmatizer


@pytest.fixture
def own_files(small_far, tmp_path):
    """A folder with a small archive, and a lexicon in which glarp is the past of glorp."""
    folder = tmp_path / "own"
    folder.mkdir()
    shutil.copy(small_far, folder / "own.far")
    (folder / "own.csv").write_text("glorp,glarp,Past,\n")
    return folder


@pytest.fixture
def orphan(own_files):
    """A lemmatizer whose files are gone, as they are for a worker on another machine."""
    lemmatizer = Lemmatizer(own_files / "own.far", lexicon=own_files / "own.csv")
    shutil.rmtree(own_files)
    return lemmatizer
