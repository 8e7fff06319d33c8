from pathlib import Path

import pytest

from grammars.alphabet import SPELLING_MARKS
from lemmatizer._formats.costs import read_costs
from lemmatizer.toolkit import Sources

DATA = Path(__file__).parent.parent.parent / "data"


@pytest.fixture(scope="session")
def entries():
    return Sources(DATA, read_costs(DATA / "costs.toml")).lexicon(SPELLING_MARKS)
