import pickle
import shutil
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from lemmatizer.errors import DataError, LemmatizerError


def pipeline(**config):
    nlp = spacy.blank("en")
    nlp.add_pipe("wfst_lemmatizer", config=config)
    return nlp


def lemmas(doc):
    return " ".join(token.lemma_ for token in doc)


@pytest.fixture
def custom(own_files):
    nlp = pipeline(far=str(own_files / "own.far"), lexicon=str(own_files / "own.csv"))
    nlp("Load.")
    shutil.rmtree(own_files)
    return nlp


def test_it_sets_lemmas_without_a_tagger():
    assert lemmas(pipeline()("The geese didn't fly.")) == "the goose do not fly ."


def test_untagged_tokens_are_read_in_their_sentences(english):
    doc = pipeline()("She\nlives  here.\n\nTheir lives")
    assert [token.lemma_ for token in doc] == ["she", "\n", "live", " ", "here", ".", "\n\n", "their", "life"]
    assert ("Person=3" in doc[2].morph, str(doc[-1].morph)) == (True, "Number=Plur")
    alone = english.lemmatize("lives")
    assert lemmas(pipeline(context=False)("she lives their lives")) == f"she {alone} their {alone}"


def test_given_tags_and_sentence_ends_bind(english):
    nlp, words = pipeline(), ["She", "lives", "she", "lives"]
    assert lemmas(nlp(Doc(nlp.vocab, words, pos=["", "NOUN", "", ""]))) == "she life she live"
    doc = Doc(nlp.vocab, ["she", "lives", "their", "lives"], sent_starts=[True] * 4)
    assert lemmas(nlp(doc)).split()[1::2] == [english.lemmatize("lives")] * 2


def test_it_follows_a_taggers_tags():
    nlp = pipeline()
    doc = Doc(nlp.vocab, ["saw"] * 3, pos=["NOUN", "VERB", "VERB"], tags=["_SP", "VBD", "VB"])
    assert lemmas(nlp(doc)) == "saw see saw"


@pytest.mark.parametrize(("overwrite", "expected"), [(True, "goose mouse"), (False, "mine mouse")])
def test_it_can_leave_lemmas_that_are_set(overwrite, expected):
    nlp = pipeline(overwrite=overwrite)
    doc = nlp.make_doc("geese mice")
    doc[0].lemma_ = "mine"
    assert lemmas(nlp(doc)) == expected


def test_a_saved_pipeline_loads_by_entry_point_without_the_original_files(custom, tmp_path):
    custom.to_disk(tmp_path / "saved")
    spacy.load(tmp_path / "saved").to_disk(tmp_path / "saved")
    script = "import spacy; print(*(token.lemma_ for token in spacy.load('saved')('geese glarp')))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True) == "goose glorp\n"


def test_it_survives_bytes_and_pickle(custom):
    restored = spacy.util.load_model_from_config(custom.config).from_bytes(custom.to_bytes())
    assert lemmas(pickle.loads(pickle.dumps(restored))("geese glarp")) == "goose glorp"


def test_it_works_in_two_processes(custom):
    docs = custom.pipe(["geese", "glarp"] * 2, n_process=2, batch_size=1)
    assert [*map(lemmas, docs)] == ["goose", "glorp"] * 2


def test_a_pipeline_from_a_later_release_is_refused(tmp_path):
    pipeline().to_disk(tmp_path)
    (tmp_path / "wfst_lemmatizer" / "index.json").write_text('{"format": 99}')
    with pytest.raises(DataError, match="later release"):
        spacy.load(tmp_path)


def test_evaluate_reports_the_accuracy_of_lemmas():
    nlp = pipeline()
    example = Example.from_dict(nlp.make_doc("geese mice"), {"lemmas": ["goose", "mice"]})
    assert nlp.evaluate([example])["lemma_acc"] == 0.5
    assert nlp.config["training"]["score_weights"]["lemma_acc"] == 1


def test_features_are_set_where_there_are_none_and_heeded_where_there_are():
    nlp = pipeline()
    assert [str(token.morph) for token in nlp("Geese flew 12 .")] == [
        "Number=Plur",
        "Mood=Ind|Tense=Past|VerbForm=Fin",
        "",
        "",
    ]
    features = ["VerbForm=Inf", "Mood=Ind|Tense=Past"]
    doc = nlp(Doc(nlp.vocab, ["found"] * 2, pos=["VERB"] * 2, morphs=features))
    assert (lemmas(doc), [str(token.morph) for token in doc]) == ("found find", features)
    assert not pipeline(morph=False)("geese").has_annotation("MORPH")


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ({"lexicon": "other.csv"}, "goose glarp blick mice"),
        ({"lexicon": None}, "goose glarp blought mice"),
        ({"far": None}, "goose glorp blought mouse"),
        ({"case": "keep"}, "Goose glorp blought mice"),
    ],
)
def test_overrides_are_honoured_and_can_be_saved(custom, tmp_path, monkeypatch, overrides, expected):
    monkeypatch.chdir(tmp_path)
    custom.to_disk("saved")
    (tmp_path / "other.csv").write_text("blick,blought,Past,\n")
    nlp = spacy.load("saved", config={"components": {"wfst_lemmatizer": overrides}})
    nlp.to_disk("again")
    (tmp_path / "other.csv").unlink()
    assert [lemmas(each("Geese glarp blought mice")) for each in (nlp, spacy.load("again"))] == [expected] * 2


def test_a_pipeline_with_the_default_config_takes_the_saved_files(custom, tmp_path):
    custom.to_disk(tmp_path / "saved")
    assert lemmas(pipeline().from_disk(tmp_path / "saved")("glarp")) == "glorp"


@pytest.mark.parametrize("config", [{"far": "absent.far"}, {"lexicon": "absent.tsv"}, {"case": "upper"}])
def test_a_bad_config_fails_at_initialize(config):
    with pytest.raises(LemmatizerError, match=next(iter(config.values()))):
        pipeline(**config).initialize()
