"""`grade` on what students hand in: zips, nests, whole classes, copies, and code that misbehaves."""

import csv
import io
import json
import os
import shutil
import stat
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pynini
import pytest
from pynini.lib import pynutil

from lemmatizer import compile_archive
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer.workbench import GoldRow, grade, grade_all, init

GOLD = [GoldRow("cats", None, "cat"), GoldRow("hugged", None, "hug")]
CAT = "0\t1\tc\tc\n1\t2\ta\ta\n2\t3\tt\tt\n3\t4\ts\t@0@\n4\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content, method)
    return data.getvalue()


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def summary(grades):
    return {Path(each.submission).name: (each.score.correct, each.graded) for each in grades}


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("gold.tsv").write_text("cats\tcat\nhugged\thug\n")


@pytest.mark.parametrize(
    ("files", "graded"),
    [
        ({"a/b/cat.att": CAT, "__MACOSX/a/b/._cat.att": "x", "a/report.pdf": "x"}, "a/b/cat.att"),
        ({"a\\cat.att": CAT}, "a/cat.att"),
        ({"inner.ZIP": zipped({"hw/cat.att": CAT})}, "inner.ZIP/hw/cat.att"),
        (
            {"cat.att": CAT, "env/lib/site-packages/lemmatizer/english.far": "x", "lemmatizer.py": "x"},
            "cat.att",
        ),
    ],
)
def test_the_work_is_found_in_a_zip(files, graded):
    write(Path(), {"ann.zip": zipped(files)})
    assert summary(grade_all("ann.zip", GOLD)) == {"ann.zip": (1, graded)}


def nested(depth):
    return zipped({"z.zip": nested(depth - 1)} if depth else {"cat.att": CAT})


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (zipped({"cat.att": CAT, "../../escaped": "x"}), "would lie outside"),
        (zipped({"cat.att": CAT, "a\\..\\..\\escaped": "x"}), "would lie outside"),
        (zipped({"cat.att": CAT, "C:/escaped": "x"}), "would lie outside"),
        (zipped({"cat.att": CAT, "big": bytes(3_000_000)}), "3 MB; the limit is 2"),
        (zipped({f"{n}.zip": zipped({"big": bytes(900_000)}) for n in range(3)}), "the limit is 2"),
        (zipped({"cat.att": CAT}, zipfile.ZIP_BZIP2), "another method"),
        (zipped({"cat.att": CAT})[:-30], "damaged"),
        (zipped({"a": "x", "a/cat.att": CAT}), "cannot be unpacked"),
        (zipped({}), "holds none"),
        (zipped({"lemmatizer.py": "x"}), "hand in the FAR"),
        (zipped({"one.att": CAT, "two.att": CAT}), "unclear which to grade: one.att, two.att"),
        (nested(30), "holds none"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_zip_gets_its_reason_and_a_zero(data, reason, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "tempfile.tempdir", str(write(tmp_path, {"scratch/keep": "", "ann.zip": data}) / "scratch")
    )
    before = contents(tmp_path)
    result = grade("ann.zip", GOLD, max_size=2)
    assert (result.score, contents(tmp_path)) == ((0, 2), before)
    assert result.error.startswith("ann.zip") and reason in result.error


def test_a_zip_writes_through_no_link_and_to_no_absolute_path(tmp_path):
    (outside := tmp_path / "outside").mkdir()
    link = zipfile.ZipInfo("link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    linked, absolute = {link: str(outside), "link/cat.att": CAT}, {f"{outside}/cat.att": CAT}
    write(tmp_path, {"link.zip": zipped(linked), "absolute.zip": zipped(absolute)})
    assert [each.score.correct for each in grade_all(["link.zip", "absolute.zip"], GOLD)] == [1, 0]
    assert contents(outside) == {}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            {
                "Zoë_1_assignsubmission_file/hw.zip": zipped({"cat.att": CAT}),
                "Bo_2_assignsubmission_file/a.pdf": "x",
                "Cy_3_assignsubmission_file/cat.att": CAT,
            },
            {
                "Zoë_1_assignsubmission_file": (1, "hw.zip/cat.att"),
                "Bo_2_assignsubmission_file": (0, ""),
                "Cy_3_assignsubmission_file": (1, "cat.att"),
            },
        ),
        (
            {"hw_ann_attempt.txt": "x", "hw_ann_attempt_a.zip": zipped({"cat.att": CAT}), "bo.zip": "cut"},
            {"hw_ann_attempt_a.zip": (1, "cat.att"), "bo.zip": (0, "")},
        ),
        (
            {"all/ann.att": CAT, "all/bo.far": "x", "all/cy.pdf": "x", "all/.DS_Store": "x"},
            {"ann.att": (1, ""), "bo.far": (0, ""), "cy.pdf": (0, "")},
        ),
    ],
)
def test_a_download_of_a_class_has_a_row_for_each(files, expected):
    write(Path(), {"class.zip": zipped(files)})
    assert summary(grade_all("class.zip", GOLD)) == expected


def test_a_table_keeps_names_as_text_and_leaves_out_the_graders_files(run):
    write(Path(), {"=cmd|x.zip": "x", "@é.zip": "x", "grades.csv": "old"})
    for name in ("grades.csv", "grades.xlsx"):
        result = run("grade", "=cmd|x.zip", "@é.zip", "--gold", "gold.tsv", "-o", name)
        assert (result.stdout, result.stderr.splitlines()[-1]) == (
            "",
            f"Wrote {name}: 2 graded, 2 not run, 0 flagged.",
        )
    header, *rows = csv.reader(Path("grades.csv").read_text("utf-8-sig").splitlines())
    assert header == ["submission", "accuracy", "correct", "total", "flags", "error", "warnings", "graded"]
    assert [row[:4] for row in rows] == [["'=cmd|x.zip", "0.0000", "0", "2"], ["'@é.zip", "0.0000", "0", "2"]]
    sheet = openpyxl.load_workbook("grades.xlsx").active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["D2"].value) == ("=cmd|x.zip", "s", 2)
    Path("grades.csv").unlink()
    assert "2 graded" in run("grade", ".", "--gold", "gold.tsv", "-o", "grades.xlsx").stderr
    for output in ("gold.tsv", "@é.zip", "grades.pdf"):
        assert run("grade", "@é.zip", "--gold", "gold.tsv", "-o", output).exit_code == 2


@pytest.mark.slow
def test_copies_are_flagged_whatever_was_renamed_or_compiled_again(draft, tmp_path):
    folder = tmp_path / "class"
    init(folder / "starter" / "hw", exercise=True)
    compile_archive(folder / "starter.far", grammar=folder / "starter" / "hw")
    sources = contents(draft.folder)
    windows = {f"mine/{name}": data.replace(b"\n", b"\r\n") for name, data in sources.items()}
    windows["mine/grammars/spelling.py"] += b"# All my own work.\r\n"
    write(folder, {"bo.zip": zipped(windows), **{f"ann/{name}": data for name, data in sources.items()}})
    compile_archive(folder / "cy.far", grammar=draft.folder)
    compile_archive(folder / "di.far", grammar=draft.folder, costs={"guess": 8})
    (folder / "ed.far").symlink_to(BUILT_IN_ARCHIVE)
    assert {each.submission: each.flags for each in grade_all("class", GOLD)} == {
        "class/ann": ["the same as class/bo.zip, class/cy.far"],
        "class/bo.zip": ["the same as class/ann, class/cy.far"],
        "class/cy.far": ["the same as class/ann, class/bo.zip"],
        "class/di.far": [],
        "class/ed.far": ["the built-in archive"],
        "class/starter": ["the untouched starter", "the same as class/starter.far"],
        "class/starter.far": ["the untouched starter", "the same as class/starter"],
    }


def test_sources_are_compiled_on_a_copy_and_an_archive_beside_them_is_not_believed(tmp_path, monkeypatch):
    init(folder := tmp_path / "ann" / "hw", exercise=True)
    with (folder / "grammars" / "__init__.py").open("a") as file:
        file.write("open('debug.txt', 'w').close(); print('{}'); import sys; assert not sys.stdin.read()\n")
    write(folder, dict.fromkeys(["lemmatizer.py", "pynini.py", "click.py", "json.py"], "raise SystemExit(1)"))
    write(tmp_path, {"ann/planted.att": CAT, "ann/hw/english.far": "stale"})
    (folder / "loop").symlink_to(folder.parent)
    monkeypatch.setenv("PYTHONPATH", f".{os.pathsep}")
    before = sorted(folder.iterdir())
    result = grade("ann", GOLD)
    assert (result.error, result.graded, result.warnings) == (None, "hw", ["not graded: planted.att"])
    assert sorted(folder.iterdir()) == before


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("import sys; sys.exit(0)", "grammars/__init__.py:8: SystemExit: 0"),
        ("import os; os._exit(0)", "it ended its process, with status 0"),
        ("input()", "grammars/__init__.py:8: EOFError: EOF when reading a line"),
        ("import os; os.abort()", "it crashed (Aborted), perhaps for want of memory"),
        ("bytearray(2 * 10**9)", "it needs over 1500 MB of memory (--max-memory)"),
    ],
)
def test_code_that_misbehaves_gets_its_reason(draft, code, reason):
    draft.append("grammars/__init__.py", code)
    assert grade(draft.folder, GOLD, max_memory=1500).error == reason


@pytest.mark.slow
def test_the_time_limit_ends_every_process_of_a_submission(draft, tmp_path):
    fcntl = pytest.importorskip("fcntl")
    lock = tmp_path / "lock"
    draft.append(
        "grammars/__init__.py",
        f"import fcntl, os, time\nheld = open({str(lock)!r}, 'w')\nfcntl.flock(held, fcntl.LOCK_EX)\n"
        "os.fork()\nfor _ in range(6000): print('x' * 1000); time.sleep(0.01)\n"
        f"os.remove({str(lock)!r})\n",
    )
    assert grade(draft.folder, GOLD, timeout=5).error == "it did not compile within 5 seconds"
    with lock.open() as file:
        fcntl.flock(file, fcntl.LOCK_EX)  # which waits for both to end
    assert lock.exists()


@pytest.mark.skipif(not shutil.which("foma"), reason="needs foma")
def test_foma_and_plain_pynini_are_graded_as_they_are(run, write_far):
    folder = write(
        Path("class"),
        {
            "ann/src/english.foma": "read lexc ../words.lexc\ndefine L;\n"
            'regex L .o. ["^" -> 0];\nsave stack out.bin\n',
            "ann/words.lexc": "Multichar_Symbols +N +Pl\nLEXICON Root\ncat+N+Pl:cat^s #;\n",
            "ann/src/out.bin": "stale",
        },
    )
    analyzer = pynini.string_map([("cats", "cat"), ("hugged", "hug")]) + pynutil.insert("+Known")
    shutil.move(write_far(lemmatize=analyzer, other=pynini.accep("x")), folder / "bo.far")
    before = contents(folder)
    lines = run("grade", "class", "--gold", "gold.tsv", "--rule", "lemmatize").stdout.splitlines()
    assert [(each["correct"], each["error"]) for each in map(json.loads, lines)] == [(1, None), (2, None)]
    assert contents(folder) == before


def test_a_students_modules_do_not_shadow_the_commands(tmp_path):
    write(tmp_path, dict.fromkeys(["lemmatizer.py", "click.py", "pathlib.py"], "raise SystemExit('mine')"))
    folder = Path(__file__).parents[2] / "build_support"
    program = f"import sys; sys.path.append({str(folder)!r}); from launcher.main import main; main()"
    command = [sys.executable, "-c", program, "lemmatize", "-w", "geese"]
    assert subprocess.run(command, capture_output=True, text=True).stdout == "geese\tgoose\n"
