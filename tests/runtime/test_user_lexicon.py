import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.errors import DataError

MINE = """\
# lexicon format 1
lemma	pos
frape	VERB
blick	V	3	Past=blought|*	PastPart=blought
zorbut	V	doubles
schemum	N	classical|plain
goose	N	2
Zyx	PropN
C#	N
"""
WORDS = ["fraped", "blought", "blicked", "zorbutting", "schema", "schemums", "gooses", "Zyx's", "C#s", "went"]
LEMMAS = ["frape", "blick", "blick", "zorbut", "schemum", "schemum", "goose", "Zyx", "C#", "go"]


@pytest.fixture(scope="module")
def both(make_small_grammar, small_far, tmp_path_factory):
    folder = make_small_grammar(tmp_path_factory.mktemp("lexicon"))
    (lexicon := folder / "mine.tsv").write_text(MINE)
    compiled = compile_archive(folder / "mine.far", grammar=folder, lexicon=lexicon)
    return Lemmatizer(compiled), Lemmatizer(small_far, lexicon=lexicon)


@pytest.mark.slow
def test_words_are_added_with_or_without_a_compile(both):
    compiled, overlaid = both
    assert compiled.lemmatize_many(WORDS) == overlaid.lemmatize_many(WORDS) == LEMMAS
    assert [compiled.analyze(word, 1) for word in WORDS] == [overlaid.analyze(word, 1) for word in WORDS]
    assert compiled.paradigm("blick") == overlaid.paradigm("blick")


@pytest.mark.slow
def test_an_entry_replaces_the_built_in_one(both):
    for english in both:
        assert english.generate("goose+N+Pl") == ["gooses"]
        assert english.lemmatize("geese") != "goose"


def test_the_course_format(tmp_path):
    (lexicon := tmp_path / "verbs.txt").write_text("glink,glank,Past,\nglink,glunk,Past Part.,\n")
    english = Lemmatizer(lexicon=lexicon)
    assert english.generate("glink") == ["glink", "glinks", "glinking", "glank", "glunk"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("frape", "expected a lemma, a tab and a part of speech"),
        ("frape\tVREB", "unknown part of speech 'VREB'"),
        ("frape\tV\t-1", "the frequency cost '-1' is not a number"),
        ("frape\tV\tdoubels", "unknown mark 'doubels'; did you mean 'doubles'"),
        ("frape\tV\tPl=fraps", "unknown V paradigm cell 'Pl'"),
        ("frape\tV\tPast=a\tPast=b", "Past is given twice"),
        ("frape\tV\t$nothing", "unknown cost 'nothing'"),
        ("# lexicon format 3", "lexicon format 3 is newer"),
    ],
)
def test_a_bad_line_is_named(tmp_path, row, cause):
    (lexicon := tmp_path / "bad.tsv").write_text(f"wug\tN\n{row}\n")
    with pytest.raises(DataError, match=f"bad.tsv:2: {cause}"):
        Lemmatizer(lexicon=lexicon)


@pytest.mark.parametrize("top", ["Jargon\n\nlemma,pos,forms\n", "Our words,May 2024\nDraft,,\nWord,POS,\n"])
def test_title_rows_above_a_header_are_passed_over(tmp_path, top):
    (lexicon := tmp_path / "verbs.csv").write_text(f"{top}glink,V,Past=glank\n")
    assert Lemmatizer(lexicon=lexicon).lemmatize("glank") == "glink"


def test_a_title_with_no_header_gets_a_note_but_a_broken_entry_is_no_title(tmp_path):
    (lexicon := tmp_path / "verbs.tsv").write_text("Our own words\nglink\tV\tPast=glank\n")
    with pytest.warns(UserWarning, match="verbs.tsv:1: taken as a title"):
        assert Lemmatizer(lexicon=lexicon).lemmatize("glank") == "glink"
    for entry in ("frape", "frape VERB"):
        lexicon.write_text(f"{entry}\nglink\tV\tPast=glank\n")
        with pytest.raises(DataError, match=":1: expected a lemma, a tab"):
            Lemmatizer(lexicon=lexicon)


@pytest.mark.slow
def test_the_cells_of_format_2(make_small_grammar, small_far, tmp_path):
    folder = make_small_grammar(tmp_path)
    rows = ["zorb\tV\t9\tPast=zarb@3|*@12", "glorious\tAdj\t5\tCmp=more *", "blick\tN\t4\tdoubtful"]
    (lexicon := folder / "mine.tsv").write_text("\n".join(["# lexicon format 2", *rows]))
    compiled = Lemmatizer(compile_archive(folder / "mine.far", grammar=folder, lexicon=lexicon))
    overlaid = Lemmatizer(small_far, lexicon=lexicon)
    words = ["zarb", "zorbs", "more glorious", "blicks"]
    assert [compiled.analyze(word, 1) for word in words] == [overlaid.analyze(word, 1) for word in words]
    assert [(r.lemma, r.known) for word in words for r in overlaid.analyze(word, 1)] == [
        ("zorb", True),
        ("zorb", True),
        ("glorious", True),
        ("blick", False),
    ]
    assert overlaid.analyze("zarb", 1)[0].cost < 6 < overlaid.analyze("zorbs", 1)[0].cost
