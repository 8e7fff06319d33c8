from pathlib import Path

import openpyxl
import pytest

from lemmatizer import Lemmatizer, write_forms


@pytest.mark.parametrize(
    ("word", "family"),
    [
        ("mice", "mouse mice"),
        ("MICE", "mouse mice"),
        ("running", "run runs ran running"),
        ("went", "go goes going went gone"),
        ("leaves", "leave leaves leaving left leaf"),
        ("saw", "see sees seeing saw seen saws sawing sawed sawn"),
        ("better", "good well better best betters bettering bettered"),
        ("be", "be am is are was were being been"),
        ("is", "be am is are was were being been"),
        ("can", "can cans canning canned"),
        ("lain", "lie lies lying lay lain"),
        ("dreamt", "dream dreams dreaming dreamed dreamt"),
        ("beautiful", "beautiful"),
        ("information", "information"),
        ("news", "news"),
        ("me", "I me"),
        ("Paris", "Paris"),
        ("CDs", "CD CDs"),
        ("children's", "child children children's"),
        ("goed", "go goes going went gone"),
        ("wented", "go goes going went gone"),
        ("mices", "mouse mice"),
    ],
)
def test_a_known_word_has_its_attested_forms_and_no_others(english, word, family):
    assert {(each.form, each.guessed) for each in english.forms(word)} == {
        (form, False) for form in family.split()
    }


def test_rows_and_the_mark_of_a_guess(rows):
    assert rows("forms", "-w", "mice") == [
        ["mice", "mouse", "+N+Sg", "mouse"],
        ["mice", "mouse", "+N+Pl", "mice"],
    ]
    guessed = rows("forms", "-w", "squigging")
    assert {row[3] for row in guessed} == {"squig", "squigs", "squigging", "squigged"}
    assert {(row[1], row[4]) for row in guessed} == {("squig", "guessed")}


def test_a_tag_narrows_the_family(rows):
    assert rows("forms", "--tags", "penn", input="leaves\tNOUN\n")[:2] == [
        ["leaves", "leaf", "+NN", "leaf"],
        ["leaves", "leaf", "+NNS", "leaves"],
    ]
    assert {row[1] for row in rows("forms", "-w", "saw", "--pos", "VBD")} == {"see"}


def test_each_form_is_what_generate_gives_for_its_lemma_and_tag(english):
    for word in ("leaves", "was", "worse", "Romans", "blorfs"):
        assert all(each.form in english.generate(each.lemma + each.tag) for each in english.forms(word))


def test_a_word_with_no_reading(rows):
    assert rows("forms", "-w", "x" * 200) == [["x" * 200, "+?"]]


@pytest.mark.parametrize(
    ("to", "expected"),
    [
        ("antconc", "beautiful\t->\tbeautiful\nmouse\t->\tmice\tmouse\nparis\t->\tparis\n"),
        ("solr", "beautiful\tbeautiful\nmice\tmouse\nmouse\tmouse\nparis\tparis\n"),
        ("elasticsearch", "beautiful => beautiful\nmice => mouse\nmouse => mouse\nparis => paris\n"),
    ],
)
def test_dictionaries(run, to, expected):
    result = run("forms", "--to", to, input="mice\nbeautiful\nParis\nmice\nice creams\na=>b\n#x\n1,5\n")
    assert result.stdout == expected
    assert "left out" in result.stderr


def test_a_search_engine_gets_one_lemma_for_a_form_and_a_concordancer_all(rows):
    mappings = rows("forms", "--to", "solr", "-w", "leaves", "-w", "saw")
    assert len(dict(mappings)) == len(mappings)
    assert {"leaves": "leave", "saw": "see", "saws": "saw"}.items() <= dict(mappings).items()
    assert dict(rows("forms", "--to", "solr", "-w", "leaf"))["leaves"] == "leaf"
    assert [row[0] for row in rows("forms", "--to", "antconc", "-w", "leaves") if "leaves" in row] == [
        "leaf",
        "leave",
    ]


def test_guesses_in_a_dictionary_are_named_and_take_over_no_known_word(run, english):
    assert ("thing", True) in {(each.form, each.guessed) for each in english.forms("th", "VB")}
    result = run("forms", "--to", "solr", input="th\tVB\n")
    assert "thing" not in result.stdout
    assert "guesses: th" in result.stderr


def test_the_whole_lexicon_with_a_users_words(rows, files, small_far):
    files({"mine.tsv": "blick\tV\tPast=blought\tPastPart=blought\ngoose\tN\n"})
    found = dict(rows("forms", "--all", "--to", "solr", "--far", small_far, "--lexicon", "mine.tsv"))
    assert {
        "went": "go",
        "hugging": "hug",
        "me": "i",
        "blought": "blick",
        "gooses": "goose",
    }.items() <= found.items()
    assert not {"geese", "goed", "huging", "fox's", "parises"} & found.keys()
    adjectives = rows("forms", "--all", "--far", small_far, "--pos", "ADJ")
    assert [row[3] for row in adjectives] == ["big", "bigger", "biggest"]


@pytest.mark.slow
def test_the_whole_built_in_lexicon(rows):
    mappings = rows("forms", "--all", "--to", "solr")
    found = dict(mappings)
    assert len(found) == len(mappings) > 100_000
    assert [found[form] for form in ("is", "mice", "news", "happier")] == ["be", "mouse", "news", "happy"]
    assert not any(" " in form or form != form.lower() for form in found)


def test_another_language(rows, turkish_far):
    family = {row[3] for row in rows("forms", "--far", turkish_far, "-w", "evlerde")}
    assert {"ev", "evde", "evler", "evlerden"} < family
    assert family < {row[3] for row in rows("forms", "--far", turkish_far, "--all")}


def test_spreadsheets_keep_words_as_text(rows, files):
    rows("forms", "-w", "=SUM(1)", "-o", "out.xlsx")
    rows("forms", "-w", "=SUM(1)", "-o", "out.csv")
    assert {cell.data_type for row in openpyxl.load_workbook("out.xlsx").active for cell in row} == {"s"}
    assert Path("out.csv").read_text().startswith("'=SUM(1),'=SUM(1),")


@pytest.mark.parametrize(
    "arguments",
    [
        ["--all", "-w", "a"],
        ["a.txt", "--to", "solr", "-o", "a.txt"],
        ["a.txt", "--to", "solr", "-o", "b.xlsx"],
    ],
)
def test_bad_usage(run, files, arguments):
    files({"a.txt": "mice\n"})
    assert run("forms", *arguments).exit_code == 2
    assert Path("a.txt").read_text() == "mice\n"


def test_from_python(files, small_far):
    files({"a.txt": "geese\n"})
    write_forms("a.txt", "out.txt", words=["me"], to="elasticsearch", lemmatizer=Lemmatizer(small_far))
    assert Path("out.txt").read_text() == "geese => goose\ngoose => goose\ni => i\nme => i\n"
