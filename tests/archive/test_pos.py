import pytest

from lemmatizer import Lemmatizer
from lemmatizer._archive.pos import are_pos, column_meanings, combine_pos, parse_pos
from lemmatizer._archive.tag_sets import tag_sets
from lemmatizer.errors import UsageError
from lemmatizer.workbench import read_gold


@pytest.mark.parametrize(
    ("tags", "ours"),
    [
        (["nn2", "NN2-VVZ", "NNT2", "NN2%", "nn2_vvz", "NNS-TL", "nns$", "plural noun", "n.pl."], ("NNS",)),
        (["VVD", "VBDZ", "BEDZ*", "past tense"], ("VBD",)),
        (["j", "a", "adj.", "(adj)", "Adjective", "a."], ("ADJ",)),
        (["vt.", "v.i.", "vt. & vi.", "phrasal verb", "v."], ("VERB",)),
        (["II21", "PRF"], ("IN",)),
        (["n., v.", "noun/verb", "UNC", "abbr.", " "], ()),
        (["VERB VVD"], ("VERB", "VBD")),
        (["PRP"], ("PRP",)),
    ],
)
def test_a_tag_of_any_set_is_one_of_ours(tags, ours):
    assert {tag: parse_pos(tag) for tag in tags} == dict.fromkeys(tags, ours)


@pytest.mark.parametrize("tag", ["VREB", "nn9", "n., bird", "a large bird", "/", "()", 7])
def test_anything_else_is_refused(tag):
    with pytest.raises(UsageError, match="unknown part of speech"):
        parse_pos(tag)


def test_the_table_means_only_tags_of_ours():
    assert [
        ours for each in tag_sets() for ours in each.meanings.values() if ours and not are_pos(ours)
    ] == []


@pytest.mark.parametrize(
    ("column", "tag", "ours"),
    [
        ("n v a r", "a", "a"),
        ("n v a p", "a", "a"),
        ("n v a j", "a", "DET"),
        ("n v a adjective", "a", "ADJ"),
        ("NN PRP", "PRP", "PRP"),
        ("NN1 PNP PRP", "PRP", "IN"),
        ("NN1 PPY XX", "XX", "PART"),
        ("VVD NP PP", "PP", "PRP"),
        ("n. adj. pp", "pp", "VBN"),
    ],
)
def test_the_column_decides_a_shared_spelling(column, tag, ours):
    assert column_meanings(column.split())[tag] == ours


@pytest.mark.parametrize(
    ("given", "pos"),
    [
        (("PRON", "_", "Case=Acc|Gender=Fem"), "PRON PRP"),
        (("AUX", "", "Mood=Sub|Tense=Past|VerbForm=Fin"), "AUX VBD"),
        (("NOUN", "_SP", ""), "NOUN"),
        (("_", "_", "Number=Plur"), None),
    ],
)
def test_features_stand_in_for_a_fine_tag(given, pos):
    assert combine_pos(*given) == pos


def test_any_archive_lexicon_and_gold_file_takes_them(small_far, tmp_path):
    (lexicon := tmp_path / "own.tsv").write_text("glorp\tadjective\n")
    (gold := tmp_path / "gold.tsv").write_text("went\tVVD\tgo\nglorper\tAJC\tglorp\n")
    english = Lemmatizer(small_far, lexicon=lexicon)
    assert english.lemmatize("bigger", "adj.") == "big"
    assert [english.lemmatize(row.word, row.pos) for row in read_gold(gold)] == ["go", "glorp"]
