"""What users stored with a release still opens, whole."""

import pickle
import subprocess
import sys
import tomllib
from pkgutil import resolve_name

import pytest

from lemmatizer import Lemmatizer, compile_archive

# For each release: the format of its archives, and the number of its costs.
RELEASED = {"d67a781": (1, 131), "0bc9b41": (2, 219)}


def unpickled(stored, name):
    return pickle.loads((stored / f"{name}.pickle").read_bytes())


def assert_same(today, released):
    """Where all costs are zero, d67a781 put a misspelling first if it tied with the right form."""
    corrected = [forms[1:] if forms[0] == "huged" else forms for forms in released["forms"]]
    assert {key: today[key] for key in released} == released | {"forms": corrected}


@pytest.mark.parametrize("engine", ["auto", "openfst"])
@pytest.mark.parametrize("name", ["grammar.far", "exercise.far", "compact.far"])
def test_an_archive_answers_as_it_did(recorder, stored, answered, name, engine):
    if name not in answered:
        pytest.skip("none was recorded for the release")
    english = Lemmatizer(stored / name, engine=engine)
    assert_same(recorder.answers(english, with_other_parts=name == "grammar.far"), answered[name])


def test_an_archive_serves_the_workbench(run, release, stored):
    far = ["--far", stored / "grammar.far"]
    assert "hope^ed#" in run("explain", "hoped", *far).stdout
    assert f"format   {RELEASED[release.name][0]}" in run("info", *far).stdout
    assert run("lemmatize", "-w", "geese", "--rule", "lemmatize", *far).stdout == "geese\tgoose\n"


@pytest.mark.parametrize("name", [pytest.param("grammar", marks=pytest.mark.slow), "exercise"])
def test_a_grammar_folder_compiles_to_the_same_answers(recorder, stored, answered, name, tmp_path):
    english = Lemmatizer(compile_archive(tmp_path / "new.far", grammar=stored / name))
    assert_same(recorder.answers(english, with_other_parts=name == "grammar"), answered[f"{name}.far"])


def test_a_cost_file_sets_every_cost_that_it_names(run, release, stored):
    costs = tomllib.loads((stored / "costs.toml").read_text())
    assert len(costs) == RELEASED[release.name][1]
    english = Lemmatizer(costs=costs)
    assert english._grammar.costs.items() >= costs.items()
    assert english.lemmatize_many(["geese", "squigging", "saw"]) == ["goose", "squig", "see"]
    assert run("explain", "geese", "--costs", stored / "costs.toml").stdout.startswith("geese → goose")


def test_lexicons_lie_over_the_built_in_archive(stored):
    english = Lemmatizer(lexicon=[stored / "lexicon.tsv", stored / "course.csv"])
    words = ["blought", "zorbutting", "schemums", "quux", "glunk"]
    assert english.lemmatize_many(words) == ["blick", "zorbut", "schemum", "quux", "glink"]
    assert english.generate("blick+V+Past") == ["blought", "blicked"]


def test_a_pickle_keeps_its_archive_lexicon_costs_and_case(recorder, stored, answered):
    own = unpickled(stored, "own")
    for english in (own, pickle.loads(pickle.dumps(own))):
        assert recorder.answers(english).items() >= answered["own.pickle"].items()


def test_a_pickled_transducer_keeps_its_archive_and_rule(stored):
    if not (stored / "transducer.pickle").exists():
        pytest.skip("none was recorded for the release")
    assert unpickled(stored, "transducer").apply("give+V+Past") == "gave"


def test_a_pickle_of_the_built_in_archive_keeps_only_the_costs_that_its_owner_set(stored, english):
    assert unpickled(stored, "built_in")._grammar.costs == english._grammar.costs
    changed = unpickled(stored, "repriced")
    assert changed._grammar.costs == english._grammar.costs | {"irregular": 9}
    assert changed.lemmatize_many(["blought", "saw"]) == ["blick", "saw"]
    assert unpickled(stored, "nltk").lemmatize("Geese") == "Goose"


def test_pickled_results_keep_their_fields(stored, answered):
    assert [*map(repr, unpickled(stored, "results"))] == answered["results.pickle"]


def test_pickled_functions_and_classes_are_todays(stored):
    names = unpickled(stored, "names")
    assert names == {name: resolve_name(name) for name in names}


@pytest.mark.parametrize("name", ["built_in", "names", "results"])
def test_a_pickle_opens_before_anything_is_imported(stored, name):
    script = "import pickle, sys; pickle.load(sys.stdin.buffer)"
    done = subprocess.run([sys.executable, "-c", script], input=(stored / f"{name}.pickle").read_bytes())
    assert done.returncode == 0


def test_a_scikit_learn_model_counts_the_same_words(recorder, stored, answered):
    pytest.importorskip("sklearn")
    counts = unpickled(stored, "vectorizer").transform(recorder.DOCUMENTS)
    assert counts.toarray().tolist() == answered["vectorizer.pickle"]


def test_spacy_pipelines_load(stored):
    spacy = pytest.importorskip("spacy")
    from_bytes = spacy.blank("en")
    from_bytes.add_pipe("wfst_lemmatizer", config={"case": "keep"})
    from_bytes.from_bytes((stored / "own_pipeline.bytes").read_bytes())
    for nlp in (spacy.load(stored / "own_pipeline"), from_bytes, unpickled(stored, "own_pipeline")):
        assert [token.lemma_ for token in nlp("Glunk geese")] == ["Glink", "geese"]
    assert [token.lemma_ for token in spacy.load(stored / "built_in_pipeline")("Geese")] == ["Goose"]
