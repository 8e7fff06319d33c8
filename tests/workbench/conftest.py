import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.workbench import init, read_gold

SENSIBLE_COSTS = {"guess": 5, "guessed_no_suffix": 3, "skip_doubling": 2, "skip_e_deletion": 4}


@pytest.fixture(scope="session")
def homework(tmp_path_factory):
    """The exercise's folder, with english.far compiled in it."""
    folder = tmp_path_factory.mktemp("homework")
    init(folder, exercise=True)
    compile_archive(folder / "english.far", grammar=folder)
    return folder


@pytest.fixture(scope="session")
def far(homework):
    return homework / "english.far"


@pytest.fixture(scope="session")
def practice(homework):
    return read_gold(homework / "practice.csv")


@pytest.fixture(scope="session")
def verbs(far):
    return Lemmatizer(far, costs=SENSIBLE_COSTS)
