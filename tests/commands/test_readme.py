"""The README's first examples print what it shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "README.md").read_text(encoding="utf-8")


def first_block(kind):
    return re.search(rf"(?s)```{kind}\n(.*?)```", PAGE)[1]


def test_the_commands(tmp_path):
    (tmp_path / "data").mkdir()
    shutil.copy(ROOT / "data" / "sample.txt", tmp_path / "data")
    (tmp_path / "survey.csv").write_text("id,answer\n1,The geese flew.\n")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    steps = [step.partition("\n") for step in re.split(r"(?m)^\$ ", first_block("console"))[1:]]
    assert any(shown for *_, shown in steps)
    for command, _, shown in steps:
        printed = subprocess.check_output(
            command, shell=True, cwd=tmp_path, env=os.environ | {"PATH": path}, text=True
        )
        assert printed == shown or not shown, command


def test_the_python():
    names = {}
    exec(block := first_block("python"), names)
    examples = re.findall(r"(?m)^(.*\))  # (.*)$", block)
    assert [repr(eval(call, names)) for call, _ in examples] == [shown for _, shown in examples] != []
