"""Builds the distributions, installs each in a clean environment outside the checkout, and uses it."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

from lemmatizer import __version__
from lemmatizer._installation import BUILT_IN_ARCHIVE

ROOT = Path(__file__).parents[2]
MODULE = "lemmatizer/_engine/_native.abi3.so"
METADATA = f"wfst_lemmatizer-{__version__}.dist-info"
OTHER_PYTHONS = os.environ.get("PYTHONS", "").split()


def digest(file):
    return hashlib.sha256(Path(file).read_bytes()).hexdigest()


def files_in(*folders):
    """The checkout's, less what Python and the C compiler leave there."""
    paths = [path for folder in folders for path in (ROOT / folder).rglob("*") if path.is_file()]
    return {path.relative_to(ROOT).as_posix() for path in paths if path.suffix not in (".pyc", ".so")}


class Environment:
    def __init__(self, folder, python=sys.executable):
        self.folder = folder
        subprocess.run([python, "-m", "venv", folder / "venv"], check=True)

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
        assert (self.package.parent / MODULE).exists() == (engine == "native")
        script = "from lemmatizer._engine import choose_engine; print(choose_engine('auto'))"
        assert self.output("python", "-c", script) == f"{engine}\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "go+V+Past", "--rule", "generate").endswith(
            "\twent\n"
        )
        assert self.output("lemmatizer", "lemmatize", "-w", "my saw", "--from", "text").endswith("saw\tsaw\n")
        assert self.output("lemmatizer", "--version") == f"lemmatizer {__version__}\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "geese") == "geese\tgoose\n"
        assert self.output("lemmatizer", "lemmatize", "-w", "saw", "--pos", "VVD") == "saw\tsee\n"
        assert self.output("lemmatizer", "analyze", "-w", "foxes").startswith("foxes\tfox+N+Pl\t")
        assert self.output("lemmatizer", "generate", "-w", "go+V+Past").startswith("go+V+Past\twent\t")
        script = "import lemmatizer; print(lemmatizer.lemmatize('mice'), lemmatizer.__file__)"
        assert self.output("python", "-c", script).startswith(f"mouse {self.folder}")


@pytest.fixture
def clean(tmp_path, request):
    yield Environment(tmp_path, getattr(request, "param", sys.executable))
    shutil.rmtree(tmp_path)  # With Pynini, it is half a gigabyte.


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return {"wheel": next(folder.glob("*.whl")), "sdist": next(folder.glob("*.tar.gz"))}


def test_the_wheel_holds_the_whole_package_but_its_c_sources_and_adds_no_other_name(built):
    with zipfile.ZipFile(built["wheel"]) as wheel:
        names = {name for name in wheel.namelist() if not name.endswith("/")}
        grammar = set(zipfile.ZipFile(wheel.open("lemmatizer/grammar.zip")).namelist())
    package = files_in("lemmatizer") - files_in("lemmatizer/_engine/c") | {MODULE, "lemmatizer/grammar.zip"}
    assert {name for name in names if not name.startswith(METADATA)} == package
    assert grammar == files_in("grammars", "data")
    assert names >= {f"{METADATA}/licenses/{name}" for name in ["LICENSE", *files_in("data/licences")]}
    assert built["wheel"].stat().st_size < 40e6


def test_the_wheel_names_its_version_and_its_command(built):
    with zipfile.ZipFile(built["wheel"]) as wheel:
        assert "\nVersion: 1.0.0\n" in wheel.read(f"{METADATA}/METADATA").decode()
        assert b"lemmatizer = lemmatizer._commands:main" in wheel.read(f"{METADATA}/entry_points.txt")


def test_the_sdist_holds_every_source_and_the_archive_but_no_compiled_module(built):
    with tarfile.open(built["sdist"]) as sdist:
        names = {name.partition("/")[2] for name in sdist.getnames()}
    assert files_in("build_support", "data", "docs", "grammars", "lemmatizer", "tests") - names == set()
    assert {"lemmatizer/_engine/c/python/module.c", "lemmatizer/english.far", "Makefile"} <= names
    assert MODULE not in names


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
    clean.output("lemmatizer", "init", "copy")
    assert digest(clean.folder / "copy" / "data" / "costs.toml") == digest(ROOT / "data" / "costs.toml")
    clean.output("lemmatizer", "compile", "-o", "again.far")
    assert digest(clean.folder / "again.far") == digest(BUILT_IN_ARCHIVE)
    far = str(clean.package / "english.far")
    script = f"import pynini; print(pynini.shortestpath('geese' @ pynini.Far({far!r})['lemmatize']).string())"
    assert clean.output("python", "-c", script) == "goose\n"

    clean.output("pip", "uninstall", "--yes", "pynini")
    clean.check_basics()
    assert "compile" in clean.output("lemmatizer", "--help")
    refusal = clean.run("lemmatizer", "compile", "-o", "other.far")
    assert (refusal.returncode, refusal.stderr.count("\n")) == (1, 1)
    assert "pip install pynini" in refusal.stderr


@pytest.mark.parametrize("clean", OTHER_PYTHONS, indirect=True)
def test_the_same_wheel_works_on_another_python(built, clean):
    """With whatever dependencies pip picks there, of which none may need building."""
    clean.output("pip", "install", "--only-binary", ":all:", built["wheel"])
    clean.check_basics()
    assert clean.output("lemmatizer", "check", "-w", "geese", "-w", "foxes") == ""
    assert "goose" in clean.output("lemmatizer", "segment", "-w", "geese")


def test_the_sdist_works_without_pynini(built, clean):
    clean.output("pip", "install", "--no-cache-dir", "--no-deps", built["sdist"])
    clean.output("pip", "install", "click")
    clean.check_basics()


def test_without_a_c_compiler_the_sdist_needs_pynini_and_says_so(built, clean):
    clean.output("pip", "install", "--no-cache-dir", "--no-deps", built["sdist"], CC="false")
    clean.output("pip", "install", "click")
    refusal = clean.run("lemmatizer", "lemmatize", "-w", "geese")
    assert (refusal.returncode, refusal.stderr.count("\n")) == (1, 1)
    assert "reinstall it with a C compiler, or add Pynini" in refusal.stderr

    clean.output("pip", "install", "pynini")
    clean.check_basics("openfst")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_the_last_commit_installs_from_its_git_url(clean):
    """It compiles from nothing, so commit any change to the grammar or the compiler first."""
    clean.output("pip", "install", f"git+{ROOT.as_uri()}")
    clean.check_basics()
