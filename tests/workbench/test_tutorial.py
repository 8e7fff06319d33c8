"""Follows docs/tutorial.md: runs each command, makes each edit, and compares what is printed."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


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


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_tutorial_prints_what_it_shows(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    page = TUTORIAL.read_text(encoding="utf-8")
    for kind, block in re.findall(r"^```(console|diff)\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        if kind == "diff":
            apply_diff(block)
            continue
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, _, shown = step.partition("\n")
            program, *arguments = shlex.split(command)
            if program == "cd":
                monkeypatch.chdir(*arguments)
                continue
            result = run(*arguments)
            assert result.exit_code == 0, result.output
            assert re.fullmatch(as_pattern(shown), result.stdout), f"{command}\n{result.stdout}"
    pictures = set(re.findall(r"\]\(images/(.*)\)", page))
    assert {path.name for path in Path().glob("*.svg")} == pictures
    assert all((TUTORIAL.parent / "images" / name).is_file() for name in pictures)
