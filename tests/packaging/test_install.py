"""Builds the distributions, installs each in a clean environment outside the checkout, and uses it."""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from lemmatizer import __version__
from lemmatizer._installation import BUILT_IN_ARCHIVE

ROOT = Path(__file__).parents[2]


class Environment:
    def __init__(self, folder):
        self.folder = folder
        subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)

    def run(self, program, *arguments):
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        command = [self.folder / "venv" / "bin" / program, *arguments]
        return subprocess.run(command, cwd=self.folder, env=variables, capture_output=True, text=True)

    def output(self, program, *arguments):
        result = self.run(program, *arguments)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def check_basics(self):
        assert self.output("lemmatizer", "--version") == f"lemmatizer {__version__}\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "geese") == "geese\tgoose\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "saw", "--pos", "VVD") == "saw\tsee\n"
        assert self.output("lemmatizer", "analyze", "-w", "foxes").startswith("foxes\tfox+N+Pl\t")
        assert self.output("lemmatizer", "generate", "-w", "go+V+Past").startswith("go+V+Past\twent\t")
        script = "import lemmatizer; print(lemmatizer.lemmatize('mice'), lemmatizer.__file__)"
        assert self.output("python", "-c", script).startswith(f"mouse {self.folder}")


@pytest.fixture
def clean(tmp_path):
    yield Environment(tmp_path)
    shutil.rmtree(tmp_path)  # With Pynini, it is half a gigabyte.


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return {"wheel": next(folder.glob("*.whl")), "sdist": next(folder.glob("*.tar.gz"))}


def test_the_wheel_adds_one_name_with_its_archive_types_and_licences(built):
    names = set(zipfile.ZipFile(built["wheel"]).namelist())
    metadata = f"wfst_lemmatizer-{__version__}.dist-info"
    licences = [ROOT / "LICENSE", *(ROOT / "data" / "licences").iterdir()]
    assert {name.partition("/")[0] for name in names} == {"lemmatizer", metadata}
    assert names >= {"lemmatizer/english.far", "lemmatizer/py.typed", "lemmatizer/_archive/features.tsv"}
    assert names >= {f"{metadata}/licenses/{path.relative_to(ROOT)}" for path in licences}


def test_the_wheel_works_with_pynini_and_without(built, clean):
    clean.output("pip", "install", f"{built['wheel']}[compile]")
    clean.check_basics()
    clean.output("lemmatizer", "compile", "-o", "again.far")
    assert (clean.folder / "again.far").read_bytes() == BUILT_IN_ARCHIVE.read_bytes()

    clean.output("pip", "uninstall", "--yes", "pynini")
    clean.check_basics()
    assert "compile" in clean.output("lemmatizer", "--help")
    refusal = clean.run("lemmatizer", "compile", "-o", "other.far")
    assert (refusal.returncode, refusal.stderr.count("\n")) == (1, 1)
    assert "pip install pynini" in refusal.stderr


def test_the_sdist_installs(built, clean):
    clean.output("pip", "install", "--no-cache-dir", "--no-deps", built["sdist"])
    clean.output("pip", "install", "click")
    clean.check_basics()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_the_last_commit_installs_from_its_git_url(clean):
    clean.output("pip", "install", f"git+{ROOT.as_uri()}")
    clean.check_basics()
