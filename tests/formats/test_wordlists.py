import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError, LemmatizerError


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
    ],
)
def test_a_doubtful_reading_gets_a_note(convert, content, option, lemmas):
    with pytest.warns(InputWarning, match=option):
        assert convert(content, to="lemmas") == lemmas


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(
    st.one_of(
        st.binary(max_size=40),
        st.lists(st.sampled_from([*'\t\n\r,;" #1é', "word", "pos", "NOUN", "geese", "\r\n"])).map("".join),
    ),
    st.sampled_from([None, "words", "table", "conllu", "text"]),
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
