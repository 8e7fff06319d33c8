import pytest

from lemmatizer._archive import Archive
from lemmatizer._compiler.folder.loading import load_grammar
from lemmatizer.errors import DataError
from lemmatizer.workbench import init


def test_a_copy_holds_all_that_the_built_in_archive_was_made_from(tmp_path):
    init(tmp_path)
    parts = Archive().manifest["parts"]
    assert load_grammar(tmp_path).parts.keys() == parts.keys()
    for table in ["costs.toml", *(table for part in parts.values() for table in part["tables"])]:
        assert (tmp_path / "data" / table).exists()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data", "grammars"]


def test_the_exercise_is_inflection_alone_with_all_costs_zero(far):
    manifest = Archive(far).manifest
    assert (list(manifest["parts"]), set(manifest["costs"].values())) == (["inflection"], {0})


def test_nothing_is_written_if_anything_would_be_overwritten(tmp_path):
    (tmp_path / "practice.csv").write_text("mine")
    with pytest.raises(DataError, match=r"practice\.csv: it exists already"):
        init(tmp_path, exercise=True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("practice.csv", "mine")]


def test_only_the_exercise_comes_in_another_language(run, tmp_path):
    assert run("init", "--language", "turkish", tmp_path).exit_code == 2
    assert run("init", "--exercise", "--language", "turkish", tmp_path).stderr.endswith("turkish.far\n")
