"""What a user of Pynini or Thrax finds in the built-in archive."""

import random
import re
import subprocess
import sys
from pathlib import Path

import pynini
import pytest

from lemmatizer._installation import BUILT_IN_ARCHIVE

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def words():
    """Common words, and some that the lexicon lacks."""
    rows = (ROOT / "tests" / "cases" / "common_words.tsv").read_text(encoding="utf-8").splitlines()
    common = sorted({word for row in rows if (word := row.split("\t")[0]).isalpha() and word.islower()})
    return [*random.Random(0).sample(common, 60), "squigging", "wugs", "cafés", "dog's", "runners-up"]


def shortest_paths(text, fst):
    """The outputs of the shortest path and of those that tie with it, and their weight."""
    lattice = pynini.prune(pynini.escape(text) @ fst, weight=0.0001).project("output").rmepsilon()
    paths = [*lattice.paths().items()]
    return {output for _, output, _ in paths}, min(float(weight) for *_, weight in paths)


def exported(name):
    return pynini.Far(str(BUILT_IN_ARCHIVE))[name]


def test_the_example_of_the_archive_page_prints_what_it_says(tmp_path):
    page = (ROOT / "docs" / "archive.md").read_text(encoding="utf-8")
    example = next(block for block in re.findall(r"(?s)```python\n(.*?)```", page) if "pynini.Far" in block)
    done = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == re.findall(r"(?m)^print\(.*  # (.*)$", example) != []
    assert len(example.splitlines()) <= 5


@pytest.mark.slow
def test_one_entry_carries_packed_bytes_and_the_rest_are_real_fsts():
    fsts = dict(iter(pynini.Far(str(BUILT_IN_ARCHIVE))))
    assert all(fst.verify() for fst in fsts.values())
    assert [name for name, fst in fsts.items() if not fst.num_states()] == ["_packed"]
    assert pynini.shortestpath("panic^ed#" @ fsts["spelling"]).string() == "panicked"


def test_lemmatize_gives_our_lemmas(english, words):
    fst = exported("lemmatize")
    for word in words:
        lemmas, weight = shortest_paths(word, fst)
        assert english.lemmatize(word) in lemmas, word
        assert weight == pytest.approx(english.analyze(word, 1)[0].cost, abs=0.001), word


def test_analyze_gives_our_readings(english, words):
    fst = exported("analyze")
    for word in words:
        readings = english.analyze(word)
        best = {str(each) for each in readings if each.cost == readings[0].cost}
        assert shortest_paths(word, fst) == (best, pytest.approx(readings[0].cost, abs=0.001)), word


def test_generate_gives_our_forms(english, words):
    fst = exported("generate")
    for lexical in (str(english.analyze(word, 1)[0]) for word in words):
        forms, _ = shortest_paths(lexical, fst)
        assert {form.lower() for form in english.generate(lexical, len(forms))} == forms, lexical
