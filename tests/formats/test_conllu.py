import pytest

from lemmatizer._formats.conllu import Token, read_tokens
from lemmatizer.errors import DataError

SENTENCE = (
    "# text = Zoë's\tgeese \n"
    "1-2\tZoë's\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tZoë\t{}\tPROPN\tNNP\tNumber=Sing\t3\tnmod\t_\t_\n"
    "2\t's\t{}\tPART\tgen\t_\t1\tcase\t_\t_\n"
    "2.1\thas\thave\tVERB\t_\t_\t_\t_\t0:root\t_\n"
    "3\tgee\t{}\t_\t_\t_\t0\troot\t_\tNote=a b \n"
    "4\tse\t_\tX\t_\t_\t3\tgoeswith\t_\t_\n"
    "\n"
)
BLANK = SENTENCE.format("_", "old", "_")
FILLED = SENTENCE.format("ZOË/PROPN NNP", "'S/PART", "GEE")


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_only_the_lemmas_change(convert, encoding, ending):
    def saved(text):
        return (text * 500).rstrip("\n").replace("\n", ending).encode(encoding)

    assert convert(saved(BLANK)) == saved(FILLED)


def test_it_is_recognized_without_comments(convert):
    assert convert(BLANK.partition("\n")[2]).decode() == FILLED.partition("\n")[2]


def test_lemmas_alone_line_up_with_the_input(convert):
    assert convert(BLANK, to="lemmas").decode() == "\n\nZOË/PROPN NNP\n'S/PART\n\nGEE\nSE/X\n\n"


@pytest.mark.parametrize(
    ("row", "message"), [("1\tgeese\t_\n", "10 columns between tabs, not 3"), ("x" + "\t_" * 9, "'x' is not")]
)
def test_a_malformed_row_is_an_error_with_its_line(convert, row, message):
    with pytest.raises(DataError, match=f"in.txt:9: .*{message}"):
        convert(BLANK + row)


def test_tokens_are_the_syntactic_words(tmp_path):
    (tmp_path / "gold").write_text(BLANK, encoding="utf-8")
    assert [*read_tokens(tmp_path / "gold")] == [
        Token(3, "Zoë", "_", "PROPN", "NNP", "Number=Sing", "_"),
        Token(4, "'s", "old", "PART", "gen", "_", "_"),
        Token(6, "gee", "_", "_", "_", "_", "Note=a b"),
        Token(7, "se", "_", "X", "_", "_", "_"),
    ]
