"""Files in the shapes that people have, read with no option. The right results are model-labelled."""

import csv
import json
from pathlib import Path

import pytest

from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import UsageError

FILES = Path(__file__).parent.parent / "cases" / "files"


@pytest.mark.parametrize(
    ("name", "lemmas"),
    [
        ("bnc-claws.txt", "goose walk saw big the"),
        ("slash-tagged.txt", "the goose walk home . she sharpen the saw ."),
        ("underscore-tagged.txt", "goose walk saw pony"),
        ("hunspell.dic", "goose pony walk mouse"),
        ("coca-letters.csv", "goose walk big that and"),
        ("pos-names.csv", "goose walk big fast under"),
        ("pos-dots.csv", "goose walk big"),
        ("treetagger.tsv", "goose walk have London"),
        ("anki-export.txt", "goose walk pony"),
    ],
)
def test_each_gives_its_lemmas_and_no_note(run, name, lemmas):
    result = run("lemmatize", FILES / name, "--to", "jsonl")
    found = " ".join(json.loads(line)["lemma"] for line in result.stdout.splitlines())
    assert (result.exit_code, found, result.stderr) == (0, lemmas, "")


@pytest.mark.parametrize(
    ("name", "lemmas"),
    [
        (
            "prose.txt",
            "she live here . he live there .\nit be rain . she have go .\n"
            "the United States . the New York Times .\nI be go to go .\n",
        ),
        ("pdf-text.txt", "the file be classify .\nthe child be run .\n"),
    ],
)
def test_running_text(run, name, lemmas):
    result = run("lemmatize", FILES / name, "--from", "text", "--to", "lemmas")
    assert (result.stdout, result.stderr) == (lemmas, "")


def test_a_column_of_sentences(run):
    result = run("lemmatize", FILES / "sentences.csv", "--column", "answer", "--from", "text")
    found = [row["lemma"] for row in csv.DictReader(result.stdout.splitlines())]
    assert (found, result.stderr) == (["the dog be bark", "I love the cake", "too many queue"], "")
    assert "use --from text" in run("lemmatize", FILES / "sentences.csv", "--column", "answer").stderr


def test_subtitles_keep_their_numbers_times_and_markup(run):
    written = (FILES / "subtitles.srt").read_text().splitlines()
    lines = run("lemmatize", FILES / "subtitles.srt", "--to", "lemmas").stdout.splitlines()
    assert [at for at, line in enumerate(written) if lines[at] != line] == [2, 6, 7, 11]
    assert (lines[2], lines[11]) == ("<i>the goose be fly south .</i>", "the pony stay behind")


def test_a_quoted_cell_of_two_lines_is_one_row(run):
    for command, count in (("lemmatize", 6), ("stem", 5)):
        rows = [*csv.reader(run(command, FILES / "newline.tsv").stdout.splitlines(True), delimiter="\t")]
        assert (len(rows), rows[-5][0]) == (count, "geese\nsecond line")


def test_a_stray_cell_is_pointed_out(run):
    result = run("lemmatize", FILES / "stray-cell.xlsx")
    assert "geese\t\tgoose\n" in result.stdout and "XFD1048576" in result.stderr


def test_formulas_stay_text(run, tmp_path):
    run("stem", FILES / "formulas.txt", "-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().splitlines()[:2] == ["'=1+1,'=1+1", "'@SUM(A1),'@sum(a1)"]


ANKI = '#separator:Semicolon\n#guid column:1\n#deck column:2\n"#x";D;"<b>g</b>eese&nbsp;[sound:g.mp3]";"a\nb"'
VTT = """\
WEBVTT - a film

NOTE not
spoken

intro
00:01.000 --> 00:02.500 align:start
\x20
<v Ann Lee>{}</v> {{\\an8}}{} &amp; <00:02.000><c> {}</c>
12
"""


@pytest.mark.parametrize(
    ("content", "rows", "lemmas"),
    [
        (
            "\tThe/at Jury/nn-tl 1\\/2/cd\n\n[ didn't/dod* ]",
            "The/at\tTHE/DET\nJury/nn-tl\tJURY/NN\n1\\/2/cd\t1/2/cd\n[\t[\ndidn't/dod*\tDIDN'T/VBD\n]\t]\n",
            "THE/DET JURY/NN 1/2/cd\n\n[ DIDN'T/VBD ]\n",
        ),
        ("of_course_RR ._.\n", "of_course_RR\tOF_COURSE/RB\n._.\t./.\n", "OF_COURSE/RB ./.\n"),
        (
            "3\n\t© us\nkm\\/h/M\nice creams/MS po:noun\nmice st:mouse\nran/N\tis:past\n",
            "3\n\t© us\nkm\\/h/M\tKM/H\nice creams/MS po:noun\tICE CREAMS\nmice st:mouse\tMICE\n"
            "ran/N\tis:past\tRAN\n",
            "\n\nKM/H\nICE CREAMS\nMICE\nRAN\n",
        ),
        (
            f"{ANKI}\n",
            f"{ANKI};GEESE\n",
            "\n\n\nGEESE\n",
        ),
        (
            VTT.format("It&#39;s", "so,", "geese"),
            "WEBVTT - a film\nNOTE not\nspoken\nintro\n00:01.000 --> 00:02.500 align:start\n<v Ann Lee>\n"
            "It\tIT\n's\t'S\n</v>\n{\\an8}\nso\tSO\n,\t,\n&amp;\n<00:02.000>\n<c>\ngeese\tGEESE\n</c>\n12\t12\n",
            VTT.format("IT 'S", "SO ,", "GEESE"),
        ),
    ],
    ids=["Brown", "CLAWS", "Hunspell", "Anki", "WebVTT"],
)
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_format_is_known_by_its_content(convert, content, rows, lemmas, encoding):
    assert convert(content.encode(encoding)).decode() == rows
    assert convert(content.replace("\n", "\r\n").encode(encoding), to="lemmas").decode() == lemmas


def test_a_token_with_no_known_tag_is_pointed_out_once(convert):
    with pytest.warns(InputWarning, match="in.txt:10: 'and/or' has no known tag") as notes:
        result = convert("saw/VBD\n" * 9 + "and/or\n" + "saw/VBD\n" * 20_000 + "x/y", to="lemmas")
    assert (len(notes), result.splitlines()[9]) == (1, b"AND/OR")


def test_ankis_columns_can_be_named(convert):
    content = "#separator:tab\n#columns:Gloss\tEnglish\tKind\nsah\tsaw\tv.\n"
    assert convert(content, column="english", pos_column="Kind", to="lemmas") == b"\n\nSAW/VERB\n"


def test_anki_notes_in_another_container_do_not_claim_the_old_separator(convert):
    content = "#separator:tab\n#columns:Front\tBack\ngeese\tbirds\n"
    assert convert(content, output="out.csv") == b"#columns:Front,Back\ngeese,birds,GEESE\n"


def test_subtitles_may_be_written_as_subtitles_but_not_over_their_own_text(convert):
    cue = "1\n00:00:01,000 --> 00:00:02,000\n{}\n\n"
    assert convert(cue.format("so") * 5000, "in.srt", output="out.srt").decode() == cue.format("SO") * 5000
    for output in ("in.srt", "out.vtt"):
        with pytest.raises(UsageError):
            convert(cue.format("so"), "in.srt", output=output)


def test_tagged_words_replace_only_a_list_of_them(convert):
    assert convert("saw_NN\n", output="in.txt") == b"saw_NN\tSAW/NN\n"
    with pytest.raises(UsageError, match="would be overwritten"):
        convert("a_DT saw_NN\n", output="in.txt")
