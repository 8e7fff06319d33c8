import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmatizer._formats.batch import FORMATS
from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError, LemmatizerError

pytestmark = pytest.mark.filterwarnings("ignore:.*each is taken as one word")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", ""),
        ("\n \n", ""),
        ("geese\nmice", "geese\tGEESE\nmice\tMICE\n"),
        ("\n  geese\xa0\n\n\t\n\tmice\u200b\n", "geese\tGEESE\nmice\tMICE\n"),
        ("cafe\u0301s\n", "cafés\tCAFÉS\n"),
        ("ice creams\nvitamin A\n", "ice creams\tICE CREAMS\nvitamin A\tVITAMIN A\n"),
        ("a,b\n", "a,b\tA,B\n"),
        ("1,000\n2,500\n3,000\n", "1,000\t1,000\n2,500\t2,500\n3,000\t3,000\n"),
        ("=1\n#\n,\n", "=1\t=1\n#\t#\n,\t,\n"),
        ("geese\nsaw \t VERB\nran\t\nis\t_\n", "geese\tGEESE\nsaw\tVERB\tSAW/VERB\nran\t\tRAN\nis\t_\tIS\n"),
        ('"\tPUNCT\nsaw\tv\n"\tPUNCT\n', '"\tPUNCT\t"/PUNCT\nsaw\tv\tSAW/v\n"\tPUNCT\t"/PUNCT\n'),
        ("word\tNOUN\nform\tVERB\n", "word\tNOUN\tWORD/NOUN\nform\tVERB\tFORM/VERB\n"),
        ("'s\tPOS\nis\tVBZ\n", "'s\tPOS\t'S/POS\nis\tVBZ\tIS/VBZ\n"),
        ("geese\n\tto\n\tNOUN\n", "geese\tGEESE\nto\tTO\n\tNOUN\t\n"),
        ("12\tNUM\n", "12\tNUM\t12/NUM\n"),
        ("a\tDET\ta\nin\tADP\tin\n", "a\tDET\ta\tA/DET\nin\tADP\tin\tIN/ADP\n"),
        ("word\t123\ngeese\t1.5e3\n", "word\t123\tWORD\ngeese\t1.5e3\tGEESE\n"),
        ("123\tgeese\n", "123\tgeese\tGEESE\n"),
        ("saw\t12\tVERB\n", "saw\t12\tVERB\tSAW/VERB\n"),
        ("Word\tPOS\nsaw\tVERB\n", "Word\tPOS\tlemma\nsaw\tVERB\tSAW/VERB\n"),
        ("word\tn\ngeese\t3\n", "word\tn\tlemma\ngeese\t3\tGEESE\n"),
        ("pos\tword\nv\tsaw\n", "pos\tword\tlemma\nv\tsaw\tSAW/v\n"),
        ("My list\n\nword\tpos\nsaw\tv\n", "My list\nword\tpos\tlemma\nsaw\tv\tSAW/v\n"),
        ("saw VERB\ngeese NNS\n", "saw VERB SAW/VERB\ngeese NNS GEESE/NNS\n"),
        ("geese n.\nwent v.\n", "geese n. GEESE/NOUN\nwent v. WENT/VERB\n"),
        ('9 " puq 4\n8 be vbi 3\n', '9 " puq 4 """/PUNCT"\n8 be vbi 3 BE/VB\n'),
        ("rank word count\n1 geese 9\n", "rank word count lemma\n1 geese 9 GEESE\n"),
        ("give in\nlook at\ngo to\n", "give in\tGIVE IN\nlook at\tLOOK AT\ngo to\tGO TO\n"),
        ("log_in\ngo_to\nm/s\n", "log_in\tLOG_IN\ngo_to\tGO_TO\nm/s\tM/S\n"),
        (
            "geese\tGänse\nkind\tArt\nmice\tMäuse\n",
            "geese\tGänse\tGEESE\nkind\tArt\tKIND\nmice\tMäuse\tMICE\n",
        ),
        ("N/A\nplan_A\n", "N/A\tN/A\nplan_A\tPLAN_A\n"),
        ("saw_n\nsaw_v\n", "saw_n\tSAW/n\nsaw_v\tSAW/v\n"),
        ("NNS\tgeese\nVVD\tsaw\n", "NNS\tgeese\tGEESE/NNS\nVVD\tsaw\tSAW/VBD\n"),
        ("to\tzu\na\tein\n", "to\tzu\tTO\na\tein\tA\n"),
        ("pop art\npage number\n", "pop art\tPOP ART\npage number\tPAGE NUMBER\n"),
        ("ice creams n. B2\nup prep., adv.\n", "ice creams n. B2\tICE CREAMS/NOUN\nup prep., adv.\tUP\n"),
        ("ice creams 12\ngeese 5\n", "ice creams 12\tICE CREAMS\ngeese 5\tGEESE\n"),
        ("1. ice creams\n2. geese\n", "1. ice creams\tICE CREAMS\n2. geese\tGEESE\n"),
        ("saw_VERB\t1990\t12\n", "saw_VERB\t1990\t12\tSAW/VERB\n"),
        ("I PRP B-NP\nsaw VBD B-VP\nit PRP O\n", "I PRP B-NP I/PRP\nsaw VBD B-VP SAW/VBD\nit PRP O IT/PRP\n"),
        ("geese\tlarge birds\n", "geese\tlarge birds\tGEESE\n"),
        ("word\tnumber\ngeese\t2\n", "word\tnumber\tlemma\ngeese\t2\tGEESE\n"),
        ("   12 geese\n    3 mice\n", "   12 geese GEESE\n    3 mice MICE\n"),
    ],
)
def test_a_row_comes_out_with_its_lemma(convert, content, expected):
    assert convert(content).decode() == expected


def test_the_default_tag_yields_to_a_rows_own(convert):
    assert convert("saw\tv\nsaw\n", pos="n", to="lemmas") == b"SAW/v\nSAW/n\n"


def test_lemmas_alone_line_up_with_the_input(convert):
    assert convert("\nTitle\nword\tpos\nsaw\tv\n\n \nmice", to="lemmas") == b"\n\nlemma\nSAW/v\n\n\nMICE\n"


def test_json_lines_hold_word_tag_and_lemma(convert):
    assert [*map(json.loads, convert('saw\tv\n\n"é\\\n', to="jsonl").splitlines())] == [
        {"word": "saw", "pos": "v", "lemma": "SAW/v"},
        {"word": '"é\\', "pos": None, "lemma": '"É\\'},
    ]


@pytest.mark.parametrize(
    ("content", "line"),
    [("saw\tVREB\nmice\tNOUN\n", 1), ("mice\tNOUN\n" * 20_000 + "\nsaw\tVREB\n", 20_002)],
    ids=["first row", "a later block"],
)
def test_an_unknown_tag_is_an_error_with_its_line(convert, content, line):
    with pytest.raises(DataError, match=f"in.txt:{line}: unknown part of speech 'VREB'"):
        convert(content)


@pytest.mark.filterwarnings("error")
def test_words_of_any_usual_shape_get_no_note(convert):
    for word in ("cafés", "ice creams", "o’clock", "U.S.", "'em", "mp3s", "4x4s", "fox+NOUN|Number=Plur"):
        assert convert(word, to="lemmas").decode() == f"{word.upper()}\n"
    assert convert("the more the merrier", format="words", to="lemmas") == b"THE MORE THE MERRIER\n"


def test_options_settle_what_the_message_offers(convert):
    assert convert("geese\tbirds\n", pos_column="0") == b"geese\tbirds\tGEESE\n"
    assert convert("Wort\tArt\nsaw\tVB\n", header=True) == b"Wort\tArt\tlemma\nsaw\tVB\tSAW/VB\n"
    assert convert("a,1\n", format="words") == b"a,1\tA,1\n"


@pytest.mark.parametrize(
    ("content", "option", "lemmas"),
    [
        ("so they flew, as geese do\n", "--from text", b"SO THEY FLEW, AS GEESE DO\n"),
        ("id,text\n1,so they flew as geese do\n", "--from text", b"lemma\nSO THEY FLEW AS GEESE DO\n"),
        ("word\ngeese\n", "--header", b"WORD\nGEESE\n"),
        ("dogs were barking\n", "--from text", b"DOGS WERE BARKING\n"),
        ("<p>geese</p>\n", "markup.*--from text", b"<P>GEESE</P>\n"),
        ("geese/ZZZ\n", "--from tagged", b"GEESE/ZZZ\n"),
        ("geese Gänse\n" * 10, "--delimiter ' '", "GEESE GÄNSE\n".encode() * 10),
        ("geese:12\n", "--delimiter", b"GEESE:12\n"),
        ("гуси\n", "--column or --encoding", "ГУСИ\n".encode()),
        ("word,animal\n12,geese\n", "numbers.*--column", b"lemma\n12\n"),
        ("word,animal\n,geese\n,mice\n", "empty.*--column", b"lemma\n\n\n"),
        pytest.param(
            "a\tX\n" * 300 + '"b\nc"\tX\n',
            ":301: .*--from table",
            b"A/X\n" * 300 + b'"B\nC"/X\n',
            id="a late cell",
        ),
    ],
)
def test_ambiguous_input_gets_a_note(convert, content, option, lemmas):
    with pytest.warns(InputWarning, match=option):
        assert convert(content, to="lemmas") == lemmas


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(
    st.one_of(
        st.binary(max_size=40),
        st.lists(
            st.sampled_from([*'\t\n\r,;" #1é', "word", "pos", "NOUN", "geese", "\r\n", "/NN", "#html:"])
        ).map("".join),
    ),
    st.sampled_from([None, *FORMATS]),
    st.sampled_from(["rows", "lemmas", "jsonl"]),
    st.sampled_from([None, True, False]),
)
def test_any_input_gives_text_or_a_one_line_error(convert, content, format, to, header):
    try:
        result = convert(content, format=format, to=to, header=header)
    except LemmatizerError as error:
        assert "in.txt" in str(error) and "\n" not in str(error)
    else:
        assert format == "conllu" or result.decode()[-1:] in ("", "\n")
