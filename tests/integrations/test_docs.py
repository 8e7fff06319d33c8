import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "integrations.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("section", ["spaCy", "NLTK", "multiprocessing", "scikit-learn"])
def test_the_example_runs(section, tmp_path):
    example = re.search(f"(?s)\n## {section}\n.*?```python\n(.*?)```", PAGE)[1]
    (tmp_path / "example.py").write_text(example, encoding="utf-8")
    subprocess.run([sys.executable, tmp_path / "example.py"], check=True)
