import csv
import tracemalloc
from pathlib import Path

import openpyxl
import pytest

from lemmatizer import count_lemmas

HEADER = ["lemma", "count", "files", "forms"]


@pytest.fixture
def counted(rows):
    """Each lemma's count, for a text on standard input."""
    return lambda text, *options: {row[0]: int(row[1]) for row in rows("count", *options, input=text)[1:]}


def test_rows_are_commonest_first_and_then_by_lemma(rows, files):
    files({"a.txt": "The dogs ran, and the dog ran 12 miles.\n", "b.txt": "She runs. Dogs ran!\n"})
    assert rows("count", "a.txt", "b.txt") == [
        HEADER,
        ["run", "4", "2", "ran (3), runs (1)"],
        ["dog", "3", "2", "dogs (2), dog (1)"],
        ["the", "2", "1", "the (2)"],
        ["and", "1", "1", "and (1)"],
        ["mile", "1", "1", "miles (1)"],
        ["she", "1", "1", "she (1)"],
    ]


def test_words_are_read_in_context(counted):
    assert counted("He saw the saw.") == {"he": 1, "see": 1, "the": 1, "saw": 1}
    assert counted("He saw the saw.", "--no-context")["see"] == 2


def test_by_pos_and_min_count(rows):
    assert rows(
        "count", "--by-pos", "--min-count", 2, input="We walk. He walked. The walk, the walks end."
    ) == [
        ["lemma", "pos", "count", "files", "forms"],
        ["the", "DET", "2", "1", "the (2)"],
        ["walk", "NOUN", "2", "1", "walk (1), walks (1)"],
        ["walk", "VERB", "2", "1", "walk (1), walked (1)"],
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("She met the Hatter. The hatter sang. THE HATTER SANG.", {"hatter": 3}),
        ("The Hatter sang, said the Hatter to the Mad Hatter, and a hatter sang.", {"hatter": 4}),
        ("Then Mr. Hatter met a hatter.", {"Hatter": 1, "hatter": 1}),
        ("Then Bill paid the bill, and I thanked Bill.", {"Bill": 2, "bill": 1}),
        ("ELIZABETH. He met Elizabeth.", {"Elizabeth": 2}),
        ("We left London, and then we saw london.", {"London": 2}),
        ("They told us that the US is large.", {"US": 1, "we": 1}),
        ("Then Mr. Darcy met Mr Bingley and Mr. Long.", {"Mr.": 3}),
        ("The Sperm Whale is a whale. " + "I saw a whale. " * 3, {"whale": 5}),
    ],
)
def test_letter_case_splits_a_row_only_for_a_name(counted, text, expected):
    wanted = {lemma.lower().rstrip(".") for lemma in expected}
    assert {k: n for k, n in counted(text).items() if k.lower().rstrip(".") in wanted} == expected


def test_a_file_is_counted_once_for_a_row_whose_spellings_were_merged(files):
    files(
        {"a.txt": "ELIZABETH. He met Elizabeth.", "b.txt": "ELIZABETH came in.", "c.txt": "No one came in."}
    )
    assert [row[:4] for row in count_lemmas(".") if row.lemma == "Elizabeth"] == [("Elizabeth", None, 3, 2)]


BOOK = """\
The Project Gutenberg eBook of Cats
*** START OF THE PROJECT GUTENBERG EBOOK CATS ***
CHAPTER I.

“I _don’t_ know—_very big_ cats--_any_body,” I said in 1865, on the 3rd.

V.

CHAPTER XIV. BIG CATS
*** END OF THE PROJECT GUTENBERG EBOOK CATS ***
Donations are gratefully accepted.
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_book_is_counted_without_its_typography_and_licence(counted, ending):
    once = dict.fromkeys(["do", "not", "know", "very", "anybody", "say", "in", "on", "the"], 1)
    assert counted(BOOK.replace("\n", ending)) == once | {"I": 2, "chapter": 2, "big": 2, "cat": 2}


def test_a_licence_is_left_out_of_a_long_book_and_of_joined_books(counted):
    long_book = BOOK.replace("V.\n\n", "V.\n\n" + "The mice ran away.\n" * 9000)
    found = counted(long_book + BOOK)
    assert (found["mouse"], found["cat"], "donation" in found, "Gutenberg" in found) == (
        9000,
        4,
        False,
        False,
    )


@pytest.mark.parametrize(
    "text",
    [
        "mice 1200\nmouse 3\nran 7\n",
        "mice\t1200\nmouse\t3\nran\t7\n",
        "   1200 mice\n      7 ran\n      3 mouse\n",
        'word,freq\nmice,"1,200"\nmouse,3\nran,7\n',
        "rank;word;count\n1;mice;1200.0\n2;ran;7\n3;mouse;3\n",
        "1\tmice\t1200\n2\tran\t7\n3\tmouse\t3\n",
        "word\tpos\tfrequency\nmice\tNOUN\t1200\nmouse\tNOUN\t3\nran\tVERB\t7\n",
        "mice_NOUN 1200\nmouse_NOUN 3\nran_VERB 7\n",
        "mice 1000\n, 90\n1999 4\nMice 200\nmouse 3\nran 7\ngeese 0\n",
        '{"word": "mice", "count": 1203}\n{"word": "ran", "count": 7}\n',
    ],
)
def test_the_counts_of_a_list_are_added_up(counted, text):
    assert counted(text) == {"mouse": 1203, "run": 7}


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("mice 3\n", [], {"mouse": 3}),
        ("ice creams 3\nmice 2\n", [], {"ice cream": 3, "mouse": 2}),
        ("mice\nmouse\nran\n", [], {"mouse": 2, "run": 1}),
        ("1. mice\n2. mouse\n", [], {"mouse": 2}),
        ("ice creams\nice cream\n", ["--from", "words"], {"ice cream": 2}),
        ("word,year\nmice,1999\nmouse,2001\n", [], {"mouse": 2}),
        ("word,a,b\nmice,1,5\nmouse,2,6\n", ["--count-column", "b"], {"mouse": 11}),
        ("mice 5\nmouse 6\n", ["--count-column", "0"], {"mouse": 2}),
        ("id,answer,score\n1,Mice ran.,5\n2,Mice!,4\n", ["--column", "answer"], {"mouse": 2, "run": 1}),
        ('{"id": 7, "text": "Mice ran."}\n{"id": 9, "text": null}\n', [], {"mouse": 1, "run": 1}),
        ("Mice/NNS saw/VBD saws/NNS ./.\n", [], {"mouse": 1, "see": 1, "saw": 1}),
        ("1\n00:00:01,000 --> 00:00:02,000\n<i>Mice</i> ran.\n", [], {"mouse": 1, "run": 1}),
        ("word count\nmice 3\nice creams 2\n", [], {"mouse": 3, "ice cream": 2}),
        ("He is 12\n", [], {"he": 1, "be": 1}),
        (
            "Ann\tThe mice ran.\nAnn\tThe mice ran off\n",
            [],
            {"Ann": 2, "the": 2, "mouse": 2, "run": 2, "off": 1},
        ),
        ("id\ttext\n1\tMice ran.\n2\tMice ran off\n", [], {"mouse": 2, "run": 2, "off": 1}),
        ("", [], {}),
    ],
)
def test_other_shapes_of_input(counted, text, options, expected):
    assert counted(text, *options) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("mice\t5\t9\nmouse\t6\t2\n", "--count-column 2 or 3"),
        ("word,count\nmice,5\nran,6\nmouse,many\n", "<stdin>:4: the count of 'mouse' is 'many'"),
        ("mice\t1.234\nmouse\t2.5\n", "not a whole number"),
    ],
)
def test_counts_are_not_guessed(run, text, message):
    result = run("count", input=text)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr


def test_a_treebank_keeps_its_tags(rows):
    words = [("1-2", "saw's", "_"), ("1", "saw", "NOUN"), ("2", "saw", "VERB"), ("3", ".", "PUNCT")]
    treebank = "# sent_id = 1\n" + "".join(f"{n}\t{w}\t_\t{t}\t_\t_\t_\t_\t_\t_\n" for n, w, t in words)
    assert [row[:3] for row in rows("count", "--by-pos", input=treebank)[1:]] == [
        ["saw", "NOUN", "1"],
        ["see", "VERB", "1"],
    ]


def test_a_line_may_be_longer_than_a_list_allows(counted):
    assert counted("Mice ran. " * 110_000) == {"mouse": 110_000, "run": 110_000}


def test_spreadsheets_have_numbers_for_counts_and_text_for_words(rows, files):
    files({"list.tsv": "=SUM(A1)\t5\ncafés\t2\n"})
    rows("count", "list.tsv", "-o", "out.xlsx")
    rows("count", "list.tsv", "-o", "out.csv")
    cells = [
        [(cell.value, cell.data_type) for cell in row] for row in openpyxl.load_workbook("out.xlsx").active
    ]
    assert cells[1] == [("=SUM(A1)", "s"), (5, "n"), (1, "n"), ("=SUM(A1) (5)", "s")]
    assert [*csv.reader(Path("out.csv").read_text(encoding="utf-8").splitlines())] == [
        ["\ufefflemma", *HEADER[1:]],
        ["'=SUM(A1)", "5", "1", "'=SUM(A1) (5)"],
        ["café", "2", "1", "cafés (2)"],
    ]


def test_an_archive_with_no_context_model(counted, small_far):
    assert counted("The geese hugged foxes, and a goose went.", "--far", small_far)["goose"] == 2


def test_another_language(rows, turkish_far):
    assert rows("count", "--far", turkish_far, "--by-pos", input="Evler, evde ve evlerden.")[1] == [
        *["ev", "NOUN", "3", "1"],
        "evde (1), evler (1), evlerden (1)",
    ]


@pytest.mark.slow
def test_memory_does_not_grow_with_the_text(files, english):
    def peak(lines):
        files({"a.txt": "The mice ran 12 miles.\n" * lines})
        tracemalloc.start()
        try:
            assert count_lemmas("a.txt", lemmatizer=english)[0].count == lines
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(10)  # loads the context model
    assert peak(10_000) * 1.25 > peak(30_000)


def test_dropping_numbers_on_the_way_loses_no_word(counted, monkeypatch):
    monkeypatch.setattr("lemmatizer._formats.jobs.counting._GROWTH_BEFORE_PRUNING", 10)
    text = "".join(f"The mice ran {n % 50} miles.\n" for n in range(9000))
    assert counted(text) == dict.fromkeys(["the", "mouse", "run", "mile"], 9000)


def test_python_callers_get_the_rows(files, capsys):
    files({"a.txt": "The mice saw a mouse and more mice."})
    (row,) = count_lemmas(Path("a.txt"), min_count=2, by_pos=True)
    assert row._asdict() == {
        "lemma": "mouse",
        "pos": "NOUN",
        "count": 3,
        "files": 1,
        "forms": {"mice": 2, "mouse": 1},
    }
    assert capsys.readouterr().out == ""
