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
from lemmatizer.workbench import init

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


def pytest_make_parametrize_id(val, argname):
    """Gzip and zip data hold the time, and a test must have the same id in every worker of `make test`."""
    return argname if isinstance(val, bytes) and val.startswith((b"\x1f\x8b", b"PK\x03\x04")) else None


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
            "from . import five_steps\nGRAMMAR_FORMAT = 2\nVERIFY = False\n"
            'PARTS = {"inflection": five_steps.build}\n'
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
    """Writes FSTs as Pynini itself does, to a new file each time."""

    def write(**fsts):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.far"
        with pynini.Far(str(path), "w") as far:
            for name in sorted(fsts):
                far[name] = fsts[name]
        return path

    return write


class Draft:
    """The exercise's folder, to be edited as a student would."""

    def __init__(self, folder, run):
        init(folder, exercise=True)
        self.folder, self.far, self._run = folder, folder / "english.far", run
        self.edit("data/costs.toml", "\nguess = 0.0", "\nguess = 9.0")

    def edit(self, file, old, new):
        text = (self.folder / file).read_text(encoding="utf-8")
        assert text.count(old) == 1
        (self.folder / file).write_text(text.replace(old, new), encoding="utf-8")

    def append(self, file, text):
        with (self.folder / file).open("a", encoding="utf-8") as output:
            output.write(text)

    def add_rule(self, body, costs="k_insertion = 0.5\nskip_k_insertion = 5.0\n"):
        self.edit("grammars/spelling.py", '"doubling": ', '"k_insertion": k_insertion(costs),\n"doubling": ')
        lines = "".join(f"    {line}\n" for line in body.splitlines())
        self.append("grammars/spelling.py", f"\n\ndef k_insertion(costs):\n    import pynini\n{lines}")
        self.append("data/costs.toml", costs)

    def place_of(self, file, text):
        lines = (self.folder / file).read_text(encoding="utf-8").splitlines()
        (number,) = (number for number, line in enumerate(lines, 1) if text in line)
        return f"{file}:{number}: "

    def compile(self):
        """The exit status, and what was said besides the steps."""
        result = self._run("compile", "--grammar", self.folder)
        said = [line for line in result.stderr.splitlines() if line.startswith("lemmatizer: ")]
        return result.exit_code, [line.split(f"{self.folder}/")[-1] for line in said]


@pytest.fixture
def draft(tmp_path, run):
    return Draft(tmp_path / "draft", run)
