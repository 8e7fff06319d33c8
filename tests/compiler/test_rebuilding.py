"""A change to any file that a grammar reads makes it compile again."""

import gzip
import shutil
import site
import sqlite3
import sys
from pathlib import Path

import pynini
import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._compiler.incremental import fingerprints
from lemmatizer.toolkit import Slot

GRAMMAR = """\
import csv, gzip, importlib, os, runpy, sqlite3
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pynini

from lemmatizer.toolkit import Inflection

FOLDER = Path(__file__).parents[1]
FILE = {file}

def read(sources=None):
    return {reader}

{top}

def morphotactics(sources):
    return pynini.union({stem}) + pynini.cross("+V+Inf", "")

def build(sources):
    words, spelling = sources.reuse(morphotactics), pynini.union(*"abcdefghijklmnopqrstuvwxyz").closure()
    return Inflection(
        morphotactics=words, rules={{}}, spelling=spelling, analyzer=pynini.invert(words), inflector=words
    )
"""
PARADIGMS = "\t".join(Slot._fields) + "\nV\tInf\t+V+Inf\t-\t-\t-\t-\t-\tVERB\t-\tV;NFIN\tVB\n"


def write_text(path, word):
    path.write_text(word)


def write_module(path, word):
    path.write_text(f"WORD = {word!r}\n")


def write_fst(path, word):
    pynini.accep(word).write(path)


def write_far(path, word):
    with pynini.Far(path, "w") as far:
        far["stem"] = pynini.accep(word)


def write_symbols(path, word):
    path.write_text(f"<eps>\t0\n{word}\t1\n")


def write_gzip(path, word):
    path.write_bytes(gzip.compress(word.encode()))


def write_database(path, word):
    path.unlink(missing_ok=True)
    database = sqlite3.connect(path)
    database.execute(f"create table stems as select '{word}'")
    database.close()


def write_name(path, word):
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir()
    (path / word).touch()


def write_link(path, word):
    path.with_name(word).write_text(word)
    path.unlink(missing_ok=True)
    path.symlink_to(word)


class Folder:
    """A grammar of one verb, which it reads from a file."""

    def __init__(self, folder, file, reader, at_import=False, verify=True):
        self.folder, self.far = folder, folder / "own.far"
        (folder / "data" / "lexicon").mkdir(parents=True)
        (folder / "data" / "costs.toml").touch()
        (folder / "data" / "paradigms.tsv").write_text(PARADIGMS)
        (folder / "data" / "tags.tsv").write_text("tags\treadings\totherwise\tcost\tcase\n")
        (folder / "data" / "letter_case.tsv").write_text("shape\tmarks\tcost\n")
        (folder / "grammars").mkdir()
        (folder / "grammars" / "__init__.py").write_text(
            f"from . import verbs\nGRAMMAR_FORMAT = 2\nVERIFY = {verify}\n"
            "PARTS = {'inflection': verbs.build}\n"
        )
        top, stem = ("STEM = read()", "STEM") if at_import else ("", "read(sources)")
        (folder / "grammars" / "verbs.py").write_text(
            GRAMMAR.format(file=file, reader=reader, top=top, stem=stem)
        )

    def compile(self, **options):
        """Whether it was called unchanged, and the words that the archive then knows."""
        steps = []
        compile_archive(self.far, grammar=self.folder, progress=steps.append, draft=True, **options)
        verbs = Lemmatizer(self.far)
        return "inflection: unchanged" in steps, [word for word in ("walk", "talk") if verbs.analyze(word)]

    def assert_follows(self, path, write):
        write(path, "walk")
        assert [self.compile(), self.compile()] == [(False, ["walk"]), (True, ["walk"])]
        write(path, "talk")
        assert self.compile() == (False, ["talk"])


READERS = {
    "pynini.string_file(FILE)": write_text,
    "pynini.string_file(str(FILE))": write_text,
    "pynini.Fst.read(FILE)": write_fst,
    "pynini.Far(FILE)['stem']": write_far,
    "pynini.SymbolTable.read_text(FILE).find(1)": write_symbols,
    "open(FILE).read()": write_text,
    "open(FILE, 'r+').read()": write_text,
    "FILE.read_text()": write_text,
    "FILE.read_text().lower()": write_link,
    "gzip.open(FILE, 'rt').read()": write_gzip,
    "sqlite3.connect(FILE).execute('select * from stems').fetchone()[0]": write_database,
    "os.listdir(FILE)[0]": write_name,
    "next(FILE.glob('*')).name": write_name,
    "ThreadPoolExecutor().submit(FILE.read_text).result()": write_text,
}
pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning")


@pytest.mark.parametrize("reader", READERS)
def test_however_it_is_read(tmp_path, reader):
    folder = Folder(tmp_path, "FOLDER / 'data' / 'stems'", reader)
    folder.assert_follows(tmp_path / "data" / "stems", READERS[reader])


@pytest.mark.parametrize("verify", [True, False], ids=["verified", "with reusable morphotactics"])
@pytest.mark.parametrize("at_import", [True, False], ids=["at import", "in the function"])
@pytest.mark.parametrize("place", ["own/grammars/stems.tsv", "outside.tsv"])
@pytest.mark.slow
def test_wherever_and_whenever_it_is_read(tmp_path, place, at_import, verify):
    file = f"FOLDER / '../{place}'"
    folder = Folder(tmp_path / "own", file, "pynini.string_file(FILE)", at_import, verify)
    folder.assert_follows(tmp_path / place, write_text)


def test_a_path_from_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = Folder(Path(), "'stems.tsv'", "pynini.string_file(FILE)")
    folder.assert_follows(tmp_path / "stems.tsv", write_text)


def test_a_word_list_of_an_installed_package(tmp_path, monkeypatch):
    monkeypatch.setattr(site, "getusersitepackages", lambda: str(tmp_path))
    folder = Folder(tmp_path / "own", "FOLDER.parent / 'stems.tsv'", "pynini.string_file(FILE)")
    folder.assert_follows(tmp_path / "stems.tsv", write_text)


@pytest.mark.parametrize("at_import", [True, False])
@pytest.mark.parametrize(
    "reader", ["importlib.import_module('.stems', __package__).WORD", "runpy.run_path(str(FILE))['WORD']"]
)
@pytest.mark.slow
def test_a_module_that_no_import_statement_names(tmp_path, reader, at_import):
    folder = Folder(tmp_path, "FOLDER / 'grammars' / 'stems.py'", reader, at_import)
    folder.assert_follows(tmp_path / "grammars" / "stems.py", write_module)


def test_a_module_outside_the_folder(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    folder = Folder(tmp_path / "own", "None", "__import__('own_stems').WORD")
    folder.assert_follows(tmp_path / "own_stems.py", write_module)


def test_a_file_that_was_missing(tmp_path):
    folder = Folder(tmp_path, "FOLDER / 'stems.tsv'", "optional()")
    with (tmp_path / "grammars" / "verbs.py").open("a") as module:
        module.write("def optional():\n try: return FILE.read_text()\n except OSError: return 'walk'\n")
    assert folder.compile() == (False, ["walk"])
    write_text(tmp_path / "stems.tsv", "talk")
    assert folder.compile() == (False, ["talk"])


def test_a_file_that_is_not_read_and_a_move_of_the_folder_change_nothing(tmp_path):
    folder = Folder(tmp_path / "own", "FOLDER / 'grammars' / '../stems.tsv'", "pynini.string_file(FILE)")
    write_text(tmp_path / "own" / "stems.tsv", "walk")
    assert folder.compile() == (False, ["walk"])
    assert str(tmp_path).encode() not in folder.far.read_bytes()
    folder.folder = folder.folder.rename(tmp_path / "moved")
    folder.far = folder.folder / "own.far"
    write_text(folder.folder / "data" / "notes.tsv", "talk")
    assert folder.compile() == (True, ["walk"])


def test_a_command_notes_that_the_file_has_been_edited(tmp_path, run):
    folder = Folder(tmp_path, "FOLDER / 'data' / 'stems.tsv'", "pynini.string_file(FILE)")
    write_text(tmp_path / "data" / "stems.tsv", "walk")
    folder.compile()
    write_text(tmp_path / "data" / "stems.tsv", "talk")
    assert "before the edits to data/stems.tsv" in run("analyze", "-w", "walk", "--far", folder.far).stderr


@pytest.mark.parametrize("verify", [True, False])
def test_force_builds_what_seems_unchanged(tmp_path, monkeypatch, run, verify):
    folder = Folder(tmp_path, "None", "os.environ['STEM']", verify=verify)
    monkeypatch.setenv("STEM", "walk")
    assert folder.compile() == (False, ["walk"])
    monkeypatch.setenv("STEM", "talk")
    assert [folder.compile(), folder.compile(force=True)] == [(True, ["walk"]), (False, ["talk"])]
    monkeypatch.setenv("STEM", "walk")
    assert "unchanged" not in run("compile", "--grammar", tmp_path, "-o", folder.far, "--force").stderr
    assert folder.compile() == (True, ["walk"])


@pytest.mark.parametrize(
    "module", ["_sources/language/classes.py", "_archive/casing.py", "toolkit/_tracing/labels.py"]
)
def test_an_upgrade_of_the_compiler_counts(tmp_path, monkeypatch, module):
    package = tmp_path / "package"
    shutil.copytree(fingerprints._PACKAGE, package, ignore=shutil.ignore_patterns("*.far", "*.so", "*.pyc"))
    monkeypatch.setattr(fingerprints, "_PACKAGE", package)
    folder = Folder(tmp_path / "own", "None", "'walk'")
    assert [folder.compile(), folder.compile()] == [(False, ["walk"]), (True, ["walk"])]
    with (package / module).open("a") as file:
        file.write("NEW = True\n")
    assert folder.compile() == (False, ["walk"])
