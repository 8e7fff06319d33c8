"""Builds the distributions, installs each in a clean environment outside the checkout, and uses it."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from lemmatizer import __version__
from lemmatizer._installation import BUILT_IN_ARCHIVE

ROOT = Path(__file__).parents[2]
MODULES = {f"{source.stem}.abi3.so" for source in (ROOT / "lemmatizer").rglob("*.c")}


def digest(file):
    return hashlib.sha256(Path(file).read_bytes()).hexdigest()


class Environment:
    def __init__(self, folder):
        self.folder = folder
        subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)

    def run(self, program, *arguments, **settings):
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | settings
        command = [self.folder / "venv" / "bin" / program, *arguments]
        return subprocess.run(command, cwd=self.folder, env=variables, capture_output=True, text=True)

    def output(self, program, *arguments, **settings):
        result = self.run(program, *arguments, **settings)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    @property
    def package(self):
        return next(self.folder.glob("venv/lib/*/site-packages/lemmatizer"))

    def check_basics(self, engine="native"):
        assert digest(self.package / "english.far") == digest(BUILT_IN_ARCHIVE)
        assert {module.name for module in self.package.rglob("*.so")} == (
            MODULES if engine == "native" else set()
        )
        script = "from lemmatizer._engine import choose_engine; print(choose_engine('auto'))"
        assert self.output("python", "-c", script) == f"{engine}\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "go+V+Past", "--rule", "generate").endswith(
            "\twent\n"
        )
        assert self.output("lemmatizer", "lemmatize", "-w", "my saw", "--from", "text").endswith("saw\tsaw\n")
        assert self.output("lemmatizer", "--version") == f"lemmatizer {__version__}\n"
        (own := self.folder / "lemmatizer.py").write_text("raise SystemExit('not the package')")
        assert self.output("lemmatizer", "lemmatize", "-w", "geese", PYTHONPATH=".") == "geese\tgoose\n"
        own.unlink()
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


def test_the_wheel_adds_its_package_with_its_archive_types_and_licences(built):
    names = set(zipfile.ZipFile(built["wheel"]).namelist())
    metadata = f"wfst_lemmatizer-{__version__}.dist-info"
    licences = [ROOT / "LICENSE", *(ROOT / "data" / "licences").iterdir()]
    assert {name.partition("/")[0] for name in names} == {"lemmatizer", "_lemmatizer_launcher", metadata}
    assert names >= {"lemmatizer/english.far", "lemmatizer/py.typed", "lemmatizer/_archive/features.tsv"}
    assert names >= {f"{metadata}/licenses/{path.relative_to(ROOT)}" for path in licences}


@pytest.mark.skipif(sys.platform != "linux", reason="manylinux is for Linux")
def test_the_wheel_has_a_stable_abi_and_a_manylinux_tag_that_it_lives_up_to(built):
    claimed = re.search(r"-cp311-abi3-manylinux_2_(\d+)_", built["wheel"].name)
    audit = [sys.executable, "-m", "auditwheel", "show", built["wheel"]]
    report = subprocess.run(audit, capture_output=True, text=True, check=True).stdout
    needed = re.search(r'platform\s+tag:\s+"manylinux_2_(\d+)_', report)
    assert int(needed[1]) <= int(claimed[1])


def test_the_wheel_works_with_pynini_and_without(built, clean):
    clean.output("pip", "install", f"{built['wheel']}[compile]")
    clean.check_basics()
    assert sum(file.stat().st_size for file in clean.package.rglob("*") if file.is_file()) < 30e6
    clean.output("lemmatizer", "init", "copy")
    assert digest(clean.folder / "copy" / "data" / "costs.toml") == digest(ROOT / "data" / "costs.toml")
    clean.output("lemmatizer", "compile", "--compact", "-o", "again.far")
    assert digest(clean.folder / "again.far") == digest(BUILT_IN_ARCHIVE)
    clean.output("lemmatizer", "compile", "-o", "plain.far")
    script = (
        "import pynini; print(pynini.shortestpath('geese' @ pynini.Far('plain.far')['lemmatize']).string())"
    )
    assert clean.output("python", "-c", script) == "goose\n"

    clean.output("pip", "uninstall", "--yes", "pynini")
    clean.check_basics()
    assert "compile" in clean.output("lemmatizer", "--help")
    refusal = clean.run("lemmatizer", "compile", "-o", "other.far")
    assert (refusal.returncode, refusal.stderr.count("\n")) == (1, 1)
    assert "pip install pynini" in refusal.stderr


@pytest.mark.parametrize(("settings", "engine"), [({}, "native"), ({"CC": "false"}, "python")])
def test_the_sdist_works_without_pynini_and_even_without_a_c_compiler(built, clean, settings, engine):
    clean.output("pip", "install", "--no-cache-dir", "--no-deps", built["sdist"], **settings)
    clean.output("pip", "install", "click")
    clean.check_basics(engine)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_the_last_commit_installs_from_its_git_url(clean):
    """It compiles from nothing, so commit any change to the grammar or the compiler first."""
    clean.output("pip", "install", f"git+{ROOT.as_uri()}")
    clean.check_basics()
