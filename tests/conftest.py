import shutil
from pathlib import Path

import pynini
import pytest
from click.testing import CliRunner

from grammars.symbols.alphabet import SPELLING_MARKS
from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._commands import main
from lemmatizer._sources.costs import read_costs
from lemmatizer.toolkit import Sources

ROOT = Path(__file__).parent.parent

SMALL_LEXICON = """\
fox	N	2
fox	V	5
goose	N	3	Pl=geese
cactus	N	4	classical|plain
go	V	1	takes-es	Past=went	PastPart=gone
hug	V	3
hope	V	3
hop	V	4
prefer	V	2	doubles
big	Adj	2
soon	Adv	2
Paris	PropN	3
I	Pron	0	Base=i	Acc=me
"""


@pytest.fixture(scope="session")
def english():
    """The built-in archive, which `make test` compiles first."""
    return Lemmatizer()


@pytest.fixture(scope="session")
def entries():
    return Sources(ROOT / "data", read_costs(ROOT / "data" / "costs.toml")).lexicon(SPELLING_MARKS)


@pytest.fixture(scope="session")
def make_small_grammar():
    """Writes the real grammar of inflection, with a lexicon that compiles in seconds."""

    def make(folder):
        shutil.copytree(ROOT / "grammars", folder / "grammars", ignore=shutil.ignore_patterns("__pycache__"))
        (folder / "grammars" / "__init__.py").write_text(
            'from . import five_steps\nGRAMMAR_FORMAT = 1\nPARTS = {"inflection": five_steps.build}\n'
        )
        (folder / "data" / "lexicon").mkdir(parents=True)
        for table in [*(ROOT / "data").glob("*.tsv"), ROOT / "data" / "costs.toml"]:
            shutil.copy(table, folder / "data")
        (folder / "data" / "lexicon" / "words.tsv").write_text(SMALL_LEXICON)
        return folder

    return make


@pytest.fixture(scope="session")
def small_far(make_small_grammar, tmp_path_factory):
    folder = make_small_grammar(tmp_path_factory.mktemp("small"))
    return compile_archive(folder / "small.far", grammar=folder)


@pytest.fixture
def run():
    """Runs the command in this process: `run("analyze", "-w", "foxes").stdout`."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(main, list(map(str, arguments)), input=input, catch_exceptions=False)

    return invoke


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
