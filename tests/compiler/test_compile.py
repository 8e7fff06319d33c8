import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pynini
import pytest

from lemmatizer import Lemmatizer, Transducer, compile_archive
from lemmatizer._archive import Archive, names
from lemmatizer._compiler.build import _faults
from lemmatizer._engine import to_labels
from lemmatizer._installation import BUILT_IN_ARCHIVE, built_in_grammar
from lemmatizer.errors import ArchiveError, DataError, GrammarError, UsageError


@pytest.fixture
def folder(make_small_grammar, tmp_path):
    return make_small_grammar(tmp_path)


@pytest.mark.slow
def test_the_same_sources_give_the_same_archive(folder, small_far, run):
    result = run("compile", "--grammar", folder)
    assert (folder / "english.far").read_bytes() == small_far.read_bytes()
    assert "inflection: composing" in result.stderr


def test_the_compilers_own_reading_is_not_taken_for_the_grammars(small_far):
    record = Archive(small_far).manifest["parts"]["inflection"]
    assert [file for file in record["files"] + record["reuse"]["files"] if "__init__" not in file] == []


def test_only_parts_that_use_a_changed_cost_are_rebuilt(folder, small_far):
    (folder / "grammars" / "echo.py").write_text(
        "def build(sources):\n    return {'echo': 'a' + sources.costs.echo}\n"
    )
    with (folder / "grammars" / "__init__.py").open("a") as file:
        file.write("from . import echo\nPARTS['echo'] = echo.build\n")
    with (folder / "data" / "costs.toml").open("a") as file:
        file.write("echo = 1.0\n")
    output = shutil.copy(small_far, folder / "out.far")
    for costs, unchanged in [
        ({}, ["inflection"]),
        ({}, ["inflection", "echo"]),
        ({"echo": 2}, ["inflection"]),
    ]:
        steps = []
        compile_archive(output, grammar=folder, costs=costs, progress=steps.append)
        assert [step.split(":")[0] for step in steps if step.endswith("unchanged")] == unchanged
    assert Lemmatizer(output)._grammar.archive.search("echo").paths("a") == [("a", 2.0)]


@pytest.mark.parametrize(
    ("file", "old", "new", "is_reused"),
    [
        ("grammars/inflection/spelling.py", 'after=VOWEL + "c"', 'after=(VOWEL | "y") + "c"', True),
        ("data/costs.toml", "\nplural = ", "\nplural = 1", True),
        ("grammars/five_steps.py", "    rules = ", '    words.union(words + "!")\n    rules = ', True),
        ("grammars/five_steps.py", "    words = ", "    sources.costs.doubling\n    words = ", False),
        ("grammars/five_steps.py", "reuse(morphotactics)", "reuse(lambda own: morphotactics(own))", False),
        ("grammars/inflection/syllables.py", '"bdfg', '"dfg', False),
        ("data/prefixes.tsv", "\nre\t", "\nro\t", False),
        ("data/lexicon/words.tsv", "goose", "gooze", False),
    ],
)
@pytest.mark.slow
def test_reusing_the_morphotactics_gives_the_same_archive(folder, small_far, file, old, new, is_reused):
    text = (folder / file).read_text()
    assert old in text
    (folder / file).write_text(text.replace(old, new))
    steps, options = [], {"grammar": folder, "draft": True}
    again = compile_archive(shutil.copy(small_far, folder / "again.far"), progress=steps.append, **options)
    assert ("inflection: reusing the morphotactics" in steps) == is_reused
    if is_reused and "words.union" not in new:
        assert again.read_bytes() == compile_archive(folder / "anew.far", **options).read_bytes()
    elif is_reused:  # changed in place, they are packed again, and their states may be numbered otherwise
        ours, anew = Archive(again), Archive(compile_archive(folder / "anew.far", **options))
        assert {name for name in anew.names if ours.encoded(name) != anew.encoded(name)} <= {
            names.MORPHOTACTICS
        }
        sizes = [each.arrays(names.MORPHOTACTICS).arc_count for each in (ours, anew, Archive(small_far))]
        assert sizes[0] == sizes[1] > sizes[2]


@pytest.mark.parametrize(
    ("file", "line", "error", "cause"),
    [
        ("grammars/inflection/spelling.py", "def broken(:", GrammarError, "SyntaxError"),
        ("grammars/inflection/spelling.py", "VOWEL + missing", GrammarError, "NameError: name 'missing'"),
        (
            "grammars/inflection/spelling.py",
            "def k_insertion(costs): return costs.k_insertoin",
            GrammarError,
            ".*'k_insertion'",
        ),
        ("data/lexicon/words.tsv", "wug\tNUON", DataError, "unknown part of speech"),
        ("data/prefixes.tsv", "a\tb\tc\td", DataError, "4 cells"),
        ("data/costs.toml", "mine = -1", DataError, "mine = -1 would break"),
        ("data/costs.toml", "mine = nan", DataError, "mine = nan would break"),
        ("data/costs.toml", "mine = 'x'", DataError, "the cost mine must be a number"),
        ("data/costs.toml", "mine: 1", DataError, ".*write `name = number`"),
        ("data/costs.toml", "# costs format 2", DataError, "costs format 2 is newer"),
    ],
)
@pytest.mark.slow
def test_a_fault_names_its_line_and_leaves_the_old_archive(folder, file, line, error, cause):
    text = (folder / file).read_text()
    (folder / file).write_text(f"{text}{line}\n")
    (output := folder / "old.far").write_bytes(b"old")
    before = sorted(folder.iterdir())
    with pytest.raises(error, match=f"{file}:{len(text.splitlines()) + 1}: {cause}"):
        compile_archive(output, grammar=folder)
    assert (output.read_bytes(), sorted(folder.iterdir())) == (b"old", before)


def test_an_interrupted_compile_leaves_the_old_archive(folder):
    (output := folder / "old.far").write_bytes(b"old")
    interrupt = "import os, time\ndef build(sources):\n    os.kill(os.getppid(), 2)\n    time.sleep(60)\n"
    (folder / "grammars" / "five_steps.py").write_text(interrupt)
    before = sorted(folder.iterdir())
    done = subprocess.run(
        [sys.executable, "cli.py", "compile", "--grammar", folder, "-o", output],
        capture_output=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    assert (done.returncode, b"Traceback" in done.stderr) == (130, False)
    assert (output.read_bytes(), sorted(folder.iterdir())) == (b"old", before)


def test_a_misspelt_cost_suggests_the_nearest(folder):
    with pytest.raises(UsageError, match="did you mean 'skip_doubling'"):
        compile_archive(folder / "x.far", grammar=folder, costs={"skip_dubling": 1})


@pytest.mark.parametrize("rule", ["lemmatize", "analyze", "generate"])
def test_pynini_and_rule_get_the_same_from_an_exported_fst_held_or_not(folder, small_far, rule):
    compact = shutil.copy(small_far, folder / "compact.far")
    compile_archive(compact, grammar=folder, compact=True)
    assert rule not in Archive(compact).names
    expected = {
        "lemmatize": {"geese": "goose", "hugging": "hug", "me": "I", "cafés": "café"},
        "analyze": {"geese": "goose+N+Pl", "went": "go+V+Past", "hoping": "hope+V+Prog"},
        "generate": {"go+V+Past": "went", "fox+N+Pl+Poss": "foxes'", "c+++N+Pl": "c++s"},
    }[rule]
    fst = pynini.Far(str(small_far))[rule]
    assert {text: pynini.shortestpath(text @ fst).string() for text in expected} == expected
    for engine in ("auto", "openfst"):
        assert {text: Transducer(compact, rule, engine=engine).apply(text) for text in expected} == expected
    for text in expected:
        held = Archive(small_far).stored(rule).search().paths(to_labels(text), 5)
        assert Archive(compact).search(rule).paths(to_labels(text), 5) == held


@pytest.mark.slow
def test_a_draft_is_completed_without_composing_again(folder, small_far):
    output, steps = folder / "out.far", []
    compile_archive(output, grammar=folder, draft=True)
    draft = Lemmatizer(shutil.copy(output, folder / "draft.far"))
    assert (draft._grammar.suffix_edit_starts(()), draft.lemmatize("hoping")) == ([], "hope")
    assert {*names.DERIVED}.isdisjoint(draft._grammar.archive.manifest["fsts"])
    with pytest.raises(ArchiveError, match=r"leaves out 'generate'; `lemmatizer compile -o FILE\.far`"):
        draft._grammar.archive.fst("generate")
    for rule, text in [("lemmatize", "hoping"), ("analyze", "foxes"), ("generate", "go+V+Past")]:
        held = Archive(small_far).stored(rule).search().paths(text)
        assert Archive(output).search(rule).paths(text) == held != []
    compile_archive(output, grammar=folder, progress=steps.append)
    assert (steps[0], output.read_bytes()) == ("inflection: unchanged", small_far.read_bytes())


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="needs Linux's list of mapped files")
@pytest.mark.parametrize("is_in_use_on_windows", [False, True])
def test_no_file_is_replaced_while_it_is_mapped(folder, small_far, monkeypatch, is_in_use_on_windows):
    output, mapped, replace = shutil.copy(small_far, folder / "out.far"), [], Path.replace
    monkeypatch.setattr("lemmatizer._archive.archive._MAY_MAP", not is_in_use_on_windows)
    in_use = is_in_use_on_windows and Lemmatizer(output)

    def watched(path, target):
        mapped.append(str(output) in Path("/proc/self/maps").read_text())
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", watched)
    compile_archive(output, grammar=folder)
    assert mapped == [False]
    assert (in_use or Lemmatizer(output)).lemmatize("geese") == "goose"


@pytest.mark.skipif(not shutil.which("farinfo"), reason="needs Debian's libfst-tools")
def test_farinfo_reads_the_archive():
    lines = subprocess.run(["farinfo", BUILT_IN_ARCHIVE], capture_output=True, text=True, check=True).stdout
    assert [line.split()[-1] for line in lines.splitlines()[:3]] == ["sttable", "standard", "const"]


def test_the_built_in_grammar_compiled_without_a_warning(english):
    assert [*map(str, _faults(english._grammar.archive.manifest, built_in_grammar()))] == []


def test_the_lexicon_is_full_size(english):
    assert english._grammar.facts["lexicon_size"] > 100_000


WITHOUT_THE_C_MODULE = """
import sys
sys.modules["lemmatizer._engine._native"] = None
from lemmatizer import compile_archive
compile_archive(sys.argv[1], grammar=sys.argv[2])
"""


@pytest.mark.slow
def test_pynini_compiles_where_the_c_module_is_missing(draft):
    def answers():
        english, words = Lemmatizer(draft.far), ["hugged", "hoping", "gave", "wugs"]
        found = [(english.lemmatize(word), english.analyze(word), english.paradigm(word)) for word in words]
        return english._grammar.archive.stored(names.ANALYZER).encoding, found

    assert draft.compile() == (0, [])
    encoding, expected = answers()
    subprocess.run([sys.executable, "-c", WITHOUT_THE_C_MODULE, draft.far, draft.folder], check=True)
    assert (encoding, answers()) == ("packed", ("openfst", expected))
