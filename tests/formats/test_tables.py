import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmatizer._formats.layout.tag_columns import are_tags
from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.textfile import clean
from lemmatizer.errors import DataError, UsageError

pytestmark = pytest.mark.filterwarnings("ignore:.*each is taken as one word")


@pytest.mark.parametrize("name", ["in.csv", "in.txt"])
@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("id,word\n007, geese \n", {}, "id,word,lemma\n007, geese ,GEESE\n"),
        ("Word;UPOS;share\r\nsaw;VERB;1,5\r\n", {}, "Word;UPOS;share;lemma\nsaw;VERB;1,5;SAW/VERB\n"),
        ("saw,VERB\ngeese,\n", {}, "saw,VERB,SAW/VERB\ngeese,,GEESE\n"),
        ("geese,12\nmice,3\n", {}, "geese,12,GEESE\nmice,3,MICE\n"),
        ("animal,legs\ngeese,2\nmice,4\n", {}, "animal,legs,lemma\ngeese,2,GEESE\nmice,4,MICE\n"),
        ('"word", "note"\n"a,b", "x\r\n""y"""\n', {}, '"word", "note",lemma\n"a,b", "x\r\n""y""","A,B"\n'),
        ('word\tnote\n"geese"\t"a\tb"\n', {}, 'word\tnote\tlemma\n"geese"\t"a\tb"\tGEESE\n'),
        (
            'word\tpos\tn\n"\t.\t1\n"a\tX\t2\n',
            {},
            'word\tpos\tn\tlemma\n"\t.\t1\t"""/."\n"a\tX\t2\t"""A/X"\n',
        ),
        ("Birds,\n,\nword,n\n\ngeese,1\n,\n,2\n", {}, "Birds,\nword,n,lemma\ngeese,1,GEESE\n,2,\n"),
        ("sep=;\nword;n\ngeese;1\n", {}, "sep=;\nword;n;lemma\ngeese;1;GEESE\n"),
        ("word,a,b\ngeese\nmice,1,2,\n", {}, "word,a,b,lemma\ngeese,,,GEESE\nmice,1,2,MICE\n"),
        ("word,lemma\ngeese,x\n", {}, "word,lemma,lemma_2\ngeese,x,GEESE\n"),
        ("word,grade\ngeese,A\n", {"column": "word"}, "word,grade,lemma\ngeese,A,GEESE\n"),
        ("word,pos\ngeese,17\n", {}, "word,pos,lemma\ngeese,17,GEESE\n"),
        ("k,Item\nv,saw\n", {"column": "item", "pos_column": "k"}, "k,Item,lemma\nv,saw,SAW/v\n"),
        ("x,v,saw\n", {"column": "3", "pos_column": "2"}, "x,v,saw,SAW/v\n"),
        ("a:b\nx:saw\n", {"column": "2", "delimiter": ":", "header": True}, "a:b:lemma\nx:saw:SAW\n"),
        ("word,pos\n", {"header": False, "column": "1"}, "word,pos,WORD\n"),
    ],
)
def test_a_table_keeps_its_columns_and_gains_one(convert, name, content, options, expected):
    assert convert(content, name, **options).decode() == expected


@pytest.mark.parametrize(
    "row",
    [
        "go,went,V;PST",
        "go,went,V;V.PTCP;PST",
        "go,went,V.PTCP;PST",
        "go,went,V;3;SG;PST",
        'go,went,"V;PST"',
        "go,went,V;PST,note",
        "go, went, V;PST",
        "go,went,NUM;NOM;PL",
        "V;PST,went,go",
        "go,went,N;IN+ESS;PL",
        "go,went,ADJ;{GEN/ACC};SG",
        "go,went,V;NOM(3;SG)",
        "go,went,V;non{FIN}",
    ],
)
def test_the_semicolons_of_unimorph_features_are_no_delimiters(convert, row):
    options = {"column": "2", "pos_column": "0"}
    assert convert(f"{row}\n{row}\n", "in.csv", **options).decode() == f"{row},WENT\n" * 2


def test_a_row_that_looks_like_unimorph_does_not_change_the_delimiter(convert):
    assert convert("e;12,7\nt;9,1\nN;6,7\n", "in.csv", column="1") == b"e;12,7;E\nt;9,1;T\nN;6,7;N\n"


def test_a_csv_file_of_one_column_may_have_a_header(convert):
    assert convert("word\ngeese\n", "in.csv") == b"word,lemma\ngeese,GEESE\n"


@pytest.mark.parametrize(
    ("content", "options", "error", "message"),
    [
        ("animal,colour\ngeese,grey\n", {}, DataError, r"\('animal', 'colour'\)\? Give --column"),
        (
            "word,n\ngeese,1\n",
            {"column": "wrod"},
            UsageError,
            "no column 'wrod'; the columns are 'word', 'n'",
        ),
        ("geese,1\n", {"column": "3"}, UsageError, "from 1 to 2"),
        ("a,a\nx,y\n", {"column": "a"}, UsageError, "several columns"),
        ("word,n\ngeese,1\nx,y,z\n", {}, DataError, "in.csv:3: 3 cells in a table of 2"),
        ('word,n\n"geese,1\nmice,2\n', {}, DataError, "in.csv:2: a quote is not closed"),
        ('word,n\n"geese,1\nmice,"x"\n', {}, DataError, "in.csv:2: a quote is not closed"),
        ('word,n\n"geese,1\n' + "mice,2\n" * 400_000, {}, DataError, "in.csv:2: a quote is not closed"),
        ("word,pos\ngeese,bird\n", {}, DataError, "in.csv:2: unknown part of speech 'bird'"),
    ],
    ids=range(9),
)
def test_an_unclear_table_gets_a_message(convert, content, options, error, message):
    with pytest.raises(error, match=message):
        convert(content, "in.csv", **options)


@pytest.mark.parametrize(
    ("word", "cell"),
    [("=1+1", "'=1+1"), ("@x", "'@X"), ("+x", "'+X"), ("-x", "'-X"), ("-5", "-5"), ("-", "-")],
)
def test_an_added_cell_is_never_a_formula(convert, word, cell):
    assert convert(f"word,n\n{word},1\n", "in.csv").decode() == f"word,n,lemma\n{word},1,{cell}\n"


def test_a_word_list_written_to_a_csv_file_becomes_csv(convert):
    assert convert("=a\tX\n1,5\tNUM\n", output="out.csv") == b'\'=a,X,\'=A/X\n"1,5",NUM,"1,5/NUM"\n'


def test_a_csv_file_that_excel_could_read_still_opens_there(convert):
    assert convert("\ufeffword\né\n", "in.csv", output="out.csv").decode() == "\ufeffword,lemma\né,É\n"


def test_quoted_cells_may_straddle_blocks(convert):
    rows = 'geese,"a\nb\nc"\n' * 9000 + "mice,x\n" * 20_000 + '"a,b",x\n' * 20_000
    expected = 'geese,"a\nb\nc",GEESE\n' * 9000 + "mice,x,MICE\n" * 20_000 + '"a,b",x,"A,B"\n' * 20_000
    assert convert(f"word,note\n{rows}", "in.csv").decode() == f"word,note,lemma\n{expected}"


@settings(derandomize=True, database=None, deadline=None)
@given(
    st.lists(st.tuples(st.text('aé ,;"', min_size=1).filter(clean), st.text('q1 ,;\t"\n')), min_size=1),
    st.sampled_from(",;"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_whatever_the_csv_module_writes_comes_back_untouched(convert, rows, delimiter, quoting):
    written = io.StringIO()
    csv.writer(written, delimiter=delimiter, quoting=quoting).writerows([("word", "note"), *rows])
    result = io.StringIO(convert(written.getvalue(), "in.csv").decode(), newline="")
    assert [*csv.reader(result, delimiter=delimiter)] == [
        ["word", "note", "lemma"],
        *([word, note, clean(word).upper()] for word, note in rows),
    ]


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (
            "give, gave ,Past,\n\n,,,\ngo,went,Past,\n",
            [(1, ["give", "gave", "Past", ""]), (4, ["go", "went", "Past", ""])],
        ),
        ('"\tPUNCT\t"\n,\tPUNCT\t,\n', [(1, ['"', "PUNCT", '"']), (2, [",", "PUNCT", ","])]),
        ("go\twent\tV;PST\n", [(1, ["go", "went", "V;PST"])]),
        ('sep=;\n"a;b";"c\nd"\ne;f\n', [(2, ["a;b", "c\nd"]), (4, ["e", "f"])]),
        ("", []),
    ],
)
def test_rows_come_trimmed_with_their_line_numbers(tmp_path, content, rows):
    (tmp_path / "gold").write_text(content, encoding="utf-8")
    assert [*read_rows(tmp_path / "gold")] == rows


@pytest.mark.parametrize("size", [10, 30, 70, 100])
def test_a_column_holds_tags_if_nine_cells_in_ten_are(size):
    tags, others = (["NN1", "VVZ", "AJ0"] * size)[: size * 9 // 10], ["zzz"] * (size // 10)
    assert (are_tags(tags + others), are_tags([*tags[1:], *others, "zzz"])) == (True, False)
