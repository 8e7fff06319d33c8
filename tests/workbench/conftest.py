import re
import shlex
from pathlib import Path

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.workbench import init, read_gold

SENSIBLE_COSTS = {"guess": 5, "guessed_no_suffix": 3, "skip_doubling": 2, "skip_e_deletion": 4}


@pytest.fixture(scope="session")
def homework(tmp_path_factory):
    """The exercise's folder, with english.far compiled in it."""
    folder = tmp_path_factory.mktemp("homework")
    init(folder, exercise=True)
    compile_archive(folder / "english.far", grammar=folder)
    return folder


@pytest.fixture(scope="session")
def far(homework):
    return homework / "english.far"


@pytest.fixture(scope="session")
def practice(homework):
    return read_gold(homework / "practice.csv")


@pytest.fixture(scope="session")
def verbs(far):
    return Lemmatizer(far, costs=SENSIBLE_COSTS)


def apply_diff(diff):
    header, _, body = diff.partition("\n")
    file = Path(header.removeprefix("--- "))
    text = file.read_text(encoding="utf-8")
    for hunk in body.split("@@\n"):
        lines = hunk.splitlines()
        old, new = ("\n".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
        assert text.count(f"\n{old}") == 1, old
        text = text.replace(f"\n{old}", f"\n{new}")
    file.write_text(text, encoding="utf-8")


def as_pattern(shown):
    return "".join("(.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())


@pytest.fixture
def follow(run, tmp_path, monkeypatch):
    """Does what a page says, in an empty folder: makes each edit, writes each file that is named in its first
    line, and runs each command. What a command prints, notes included, must be what the page shows."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def run_step(step):
        command, _, shown = step.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cd":
            return monkeypatch.chdir(*arguments)
        result = run(*arguments)
        assert result.exit_code == 0, result.output
        notes = re.findall(r"^lemmatizer: .*\n", result.stderr, re.MULTILINE)
        printed = "".join(notes) + result.stdout
        assert re.fullmatch(as_pattern(shown), printed), f"{command}\n{printed}"

    def follow_page(page):
        text = page.read_text(encoding="utf-8")
        for kind, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            if kind == "diff":
                apply_diff(block)
            elif kind == "console":
                for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                    run_step(step)
            elif name := re.match(r"# (\S+)\n", block):
                Path(name[1]).write_text(block, encoding="utf-8")

    return follow_page
