import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "integrations.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("section", ["spaCy", "NLTK", "multiprocessing", "scikit-learn"])
def test_the_example_runs(section, tmp_path):
    examples = re.findall("(?s)```python\n(.*?)```", PAGE.split(f"\n## {section}\n")[1].split("\n## ")[0])
    assert examples
    for example in examples if section == "scikit-learn" else examples[:1]:
        (tmp_path / "example.py").write_text(example, encoding="utf-8")
        subprocess.run([sys.executable, tmp_path / "example.py"], check=True)
