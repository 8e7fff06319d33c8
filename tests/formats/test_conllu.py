import json

import pytest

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


def row(form, upos="_", xpos="_", feats="_", misc="_"):
    return f"1\t{form}\t_\t{upos}\t{xpos}\t{feats}\t0\troot\t_\t{misc}\n\n"


@pytest.mark.parametrize(
    ("content", "lemma"),
    [
        (row("found", "VERB", feats="VerbForm=Inf"), "found"),
        (row("found", "VERB", feats="Mood=Ind|Tense=Past|VerbForm=Fin"), "find"),
        (row("found", feats="VerbForm=Inf"), "found"),
        (row("found", "VERB", "VBD", "VerbForm=Inf"), "find"),
        (row("found", "VERB", "V", "VerbForm=Inf"), "found"),
        (row("found", xpos="VV0"), "found"),
        (row("lay", "VERB", feats="Number=Plur|Person=3|Tense=Pres|VerbForm=Fin"), "lay"),
        (row("lays", "VERB", feats="Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"), "lay"),
        (row("glasses", "NOUN", feats="Number=Plur"), "glass"),
        (row("her", "PRON", feats="Case=Gen|Poss=Yes"), "her"),
        (row("her", "PRON", feats="Case=Acc"), "she"),
        (row("gesee", "NOUN", "NNS", "Typo=Yes", "CorrectForm=geese|SpaceAfter=No"), "goose"),
        (row("geese", "NOUN", misc="CorrectForm=_"), "goose"),
        (row("“", "PUNCT"), '"'),
        (row("’", "PUNCT"), "'"),
        (row("—", "PUNCT"), "-"),
        (row("5,000", "NUM"), "5000"),
        (row("1,234,567.50", "NUM"), "1234567.50"),
        (row("1,2", "NUM"), "1,2"),
    ],
)
def test_lemmas_are_those_of_ud_english(run, content, lemma):
    assert run("lemmatize", input=content).stdout == content.replace("\t_", f"\t{lemma}", 1)


def test_those_conventions_hold_nowhere_else(run):
    assert run("lemmatize", "--from", "text", "--to", "lemmas", input="“5,000”").stdout == "“ 5,000 ”\n"
    assert run("stem", input=row("gesee", misc="CorrectForm=geese")).stdout.startswith("gesee\t")


PLUS = "# global.columns = ID FORM UPOS MY:NOTE LEMMA\r\n1\tsaw\tVERB\tx\t{}\r\n\r\n"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (PLUS.format("_"), PLUS.format("SAW/VERB")),
        (BLANK + PLUS.format("_"), FILLED + PLUS.format("SAW/VERB")),
        (
            "# global.columns = ID FORM\n# text = a\n1-2\tab\n1\ta\n\n",
            "# global.columns = ID FORM LEMMA\n# text = a\n1-2\tab\t_\n1\ta\tA\n\n",
        ),
        (
            "# global.columns = FORM LEMMA\n# a\tb\n#x\t_\n",
            "# global.columns = FORM LEMMA\n# a\tb\n#x\t#X\n",
        ),
    ],
)
def test_conllu_plus_names_its_columns(convert, content, expected):
    assert convert(content).decode() == expected


def test_conllu_plus_needs_words(convert):
    with pytest.raises(DataError, match="names no FORM"):
        convert("# global.columns = ID LEMMA\n1\t_\n")


@pytest.mark.parametrize(
    "text",
    [SENTENCE.format("Zoë", "'s", "gee"), PLUS.format("see"), row("5,000").replace("\t_", "\t5000", 1)],
)
def test_evaluate_reads_a_treebank_from_a_pipe(run, tmp_path, text):
    (tmp_path / "gold").write_bytes(text.encode())
    piped, stored = (
        json.loads(run("evaluate", name, "--json", input=text).stdout) for name in ("-", tmp_path / "gold")
    )
    assert piped["total"] == stored["total"] > 0
    assert piped["accuracy"] == stored["accuracy"] == 1
