import json
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def bench(run, far, tmp_path, monkeypatch):
    """Runs a command on the exercise's archive, in a folder that holds gold.tsv."""
    monkeypatch.chdir(tmp_path)
    Path("gold.tsv").write_text("hoped\thope\nopened\topen\n=1+[b]\tx\nhugs\thug\n")
    return lambda line: run(*line.split(), "--far", far)


def test_json_has_the_figures_and_the_changes(bench):
    report = json.loads(bench("evaluate gold.tsv --json --set skip_doubling=2").stdout)
    assert (report["accuracy"], report["total"], report["before"]["correct"]) == (0.5, 4, 2)
    assert report["fixed"] == [
        {"word": "hoped", "pos": None, "lemma": "hope", "before": "hop", "after": "hope"}
    ]
    assert [change["word"] for change in report["broken"]] == ["opened"]


def test_against_compares_two_archives(run, far, tmp_path):
    (tmp_path / "gold.tsv").write_text("geese\tgoose\nhugs\thug\n")
    assert run("evaluate", tmp_path / "gold.tsv", "--against", far).stdout.endswith(
        "50.00% → 100.00%: 1 fixed, 0 broken\n"
    )


def test_errors_are_written_as_text(bench):
    assert "=1+[b] → =1+[b], not x" in bench("evaluate gold.tsv --errors wrong.csv").stdout
    assert Path("wrong.csv").read_text().splitlines() == [
        "word,pos,lemma,answer,source,rank,kind",
        "hoped,,hope,hop,Known,2,missing -e",
        "'=1+[b],,x,'=1+[b],Guess,,no reading has the lemma",
    ]


def test_a_sweep_takes_a_range_and_plots_it(bench):
    lines = bench("sweep guess gold.tsv --values 0:0.3:0.1 --plot curve.png").stdout.splitlines()
    assert [line.split()[0] for line in lines[2:]] == ["0", "0.1", "0.2", "0.3"]
    assert Path("curve.png").read_bytes().startswith(b"\x89PNG")


def test_a_random_start_spares_the_costs_to_keep(bench):
    bench("tune gold.tsv -o new.toml --from-random --keep guess --held-out 0")
    text = Path("new.toml").read_text(encoding="utf-8")
    assert "\nguess = 0.0 " in text
    assert "\nirregular = 0.0 " not in text


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("explain hugs --set gues=1", 2, "did you mean 'guess'?"),
        ("explain hugs --set guess=-1", 2, "would break the shortest-path search"),
        ("explain hugs --set guess=nan", 2, "would break the shortest-path search"),
        ("evaluate absent.tsv", 1, "absent.tsv: cannot read"),
        ("evaluate gold.tsv --errors ./gold.tsv", 2, "would be overwritten"),
        ("tune gold.tsv -o gold.tsv", 2, "would be overwritten"),
        ("tune gold.tsv -o absent/new.toml", 1, "folder does not exist"),
        ("tune gold.tsv -o new.toml --held-out 1", 2, "below 1"),
        ("tune gold.tsv -o new.toml --keep gues", 2, "did you mean 'guess'?"),
        ("sweep dubling gold.tsv", 2, "did you mean 'doubling'?"),
        ("sweep guess gold.tsv --values 5:1:1", 2, "FROM:TO:STEP"),
        ("sweep guess gold.tsv --values 1,200", 2, "from 0 to 100"),
        ("sweep guess gold.tsv --plot curve.gif", 2, ".png or .svg"),
        ("draw e_insert", 1, "did you mean 'e_insertion'?"),
        ("draw", 2, "either"),
        ("draw --word 42", 2, "no reading"),
        ("draw doubling -o rule.jpg", 2, ".dot, .svg or .png"),
    ],
)
def test_a_mistake_gets_a_message_and_writes_nothing(bench, line, status, message):
    result = bench(line)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr
    assert [path.name for path in Path().iterdir()] == ["gold.tsv"]


def test_importing_the_workbench_loads_nothing_heavy():
    code = (
        "import sys, lemmatizer; assert 'lemmatizer.workbench' not in sys.modules; "
        "import lemmatizer.workbench; "
        "assert not {'numpy', 'scipy', 'matplotlib', 'pynini', 'rich', 'tomlkit'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=True)
