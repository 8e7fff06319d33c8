"""A grammar imported at a Python prompt, with no compiler, gives the answers and weights of its archive."""

import json
import random
import subprocess
import sys

import pynini
import pytest
from pynini.lib import pynutil

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._sources.costs import read_costs
from lemmatizer.toolkit import Sources, flag
from lemmatizer.workbench import init, read_gold

PROMPT = """
import json, sys
import pynini
from lemmatizer.toolkit import Sources
from grammars import PARTS

analyzer = PARTS["inflection"](Sources("data")).analyzer.arcsort("ilabel")
assert not [name for name in sys.modules if name.endswith(("import_hook", "lemmatizer._compiler"))]
found = {}
for word in json.load(sys.stdin):
    found[word] = readings = {}
    for _, reading, weight in (pynini.escape(word) @ analyzer).project("output").optimize().paths().items():
        readings[reading] = min(float(weight), readings.get(reading, float("inf")))
json.dump(found, sys.stdout)
"""


def assert_same_at_a_prompt(folder, far, words):
    done = subprocess.run(
        [sys.executable, "-c", PROMPT], cwd=folder, input=json.dumps(words), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    found, compiled = json.loads(done.stdout), Lemmatizer(far, case="lower")
    for word in words:
        expected = {}
        for reading in compiled.analyze(word):
            expected.setdefault(reading.lemma + reading.tags, reading.cost)
        lowered = {}
        for reading, cost in sorted(found[word].items(), key=lambda item: item[1]):
            lemma, plus, tags = reading.partition("+")
            lowered.setdefault(lemma.lower() + plus + tags, cost)
        assert lowered == pytest.approx(expected, abs=0.02), word
    assert len({cost for word in words for cost in found[word].values()}) > 10


@pytest.mark.parametrize("language", ["english", "turkish"])
def test_an_exercise(tmp_path, language):
    init(tmp_path, exercise=True, language=language)
    # The exercise starts with costs of zero, which would hide one that is lost.
    costs, chance = tmp_path / "data" / "costs.toml", random.Random(0)
    costs.write_text("".join(f"{name} = {chance.randint(1, 80) / 8}\n" for name in read_costs(costs)))
    (practice,) = tmp_path.glob("practice.*")
    words = sorted({row.word for row in read_gold(practice)})
    assert_same_at_a_prompt(tmp_path, compile_archive(tmp_path / "own.far", grammar=tmp_path), words)


@pytest.mark.slow
def test_the_built_in_grammar_passes_the_verification_that_it_turns_off(make_small_grammar, tmp_path):
    entry = make_small_grammar(tmp_path) / "grammars" / "__init__.py"
    entry.write_text(entry.read_text().replace("VERIFY = False", "VERIFY = True"))
    far = compile_archive(tmp_path / "own.far", grammar=tmp_path, draft=True)
    assert Lemmatizer(far)._grammar.untraced_costs == []


@pytest.mark.slow
def test_the_built_in_grammar(make_small_grammar, tmp_path):
    # The run time adds these costs for a word's letter case. They are no part of the grammar's FSTs.
    cases = make_small_grammar(tmp_path) / "data" / "letter_case.tsv"
    cases.write_text(
        "".join(row for row in cases.read_text().splitlines(True) if not row.startswith("lower\t"))
    )
    far = compile_archive(tmp_path / "own.far", grammar=tmp_path, draft=True)
    words = (
        "foxes geese cacti cactuses went gone goes hugging huging hoped hopped preferred biggest sooner me"
    )
    words += " paris's wugs squigging panicked tries rewent fox-geese cafés talkin 1990s i"
    assert_same_at_a_prompt(tmp_path, far, words.split())


@pytest.fixture
def costs(tmp_path):
    (tmp_path / "costs.toml").write_text("one = 1.0\ntwo = 2.5\n")
    return Sources(tmp_path).costs


@pytest.mark.parametrize(
    "change",
    [
        "insert('k', weight=costs.two)",
        "insert('k') + costs.two",
        "costs.two + insert('k')",
        "add_weight(insert('k'), costs.one + 1.5)",
        "insert('k') + accep('', weight=costs.two)",
        "insert('k') + costs('one', 2.5) + flag('@guess')",
        "delete('k', weight=costs.two).invert()",
        "cross('', accep('k', weight=costs.two))",
        "insert('k', weight=float(costs.two))",
        "string_map([('', 'k', str(costs.two))])",
        "add_weight(string_map([('', 'k')]), costs.two)",
    ],
)
def test_a_named_cost_is_a_weight_to_pynini_itself(costs, change):
    tau = eval(change, {**vars(pynini), **vars(pynutil), "costs": costs, "flag": flag})
    rule = pynini.cdrewrite(tau, "c", "e", pynini.union(*"acek").closure())
    ((_, output, weight),) = ("ace" @ rule).optimize().paths().items()
    assert (output, float(weight)) == ("acke", 2.5)


def test_string_map_refuses_a_named_cost_and_does_not_drop_it(costs):
    """Pynini's own takes a weight only as text, and refuses a float as well."""
    for weight in (costs.two, 2.5):
        with pytest.raises(TypeError, match="Expected str"):
            pynini.string_map([("", "k", weight)])
