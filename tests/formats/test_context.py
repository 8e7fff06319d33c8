"""Files whose words are read in their sentences."""

import tracemalloc

import openpyxl
import pytest

from lemmatizer import lemmatize_file
from lemmatizer._streams import reading

TEXT = ["lemmatize", "--from", "text", "--to", "lemmas"]


def treebank(*sentences, lemmas=None):
    """`saw/NOUN` has a tag."""
    lemmas, lines = iter((lemmas or "").split()), []
    for sentence in sentences:
        lines.append("# text = ...")
        for number, (form, _, tag) in enumerate((word.partition("/") for word in sentence.split()), 1):
            lines.append(f"{number}\t{form}\t{next(lemmas, '_')}\t{tag or '_'}" + "\t_" * 6)
            lines += ["1.1" + "\t_" * 9] * (number == 1)
        lines.append("")
    return "\n".join(lines) + "\n"


def test_context_is_the_default_for_text_and_not_for_lists(run, english):
    alone = english.lemmatize_many(["their", "lives", "she", "lives"])
    text = "their lives she lives"
    assert run(*TEXT, input=text).stdout == "their life she live\n"
    assert run(*TEXT, "--no-context", input=text).stdout.split() == alone
    assert run("lemmatize", "--to", "lemmas", input=text.replace(" ", "\n")).stdout.split() == alone
    assert run(*TEXT, "--pos", "NOUN", "-w", "she lives").stdout == "she life\n"


def test_untagged_words_of_a_treebank_are_read_in_their_sentences(run, english):
    sentences = ["She lives", "Their lives", "She lives/NOUN", "She", "lives"]
    alone = english.lemmatize("lives")
    for options, lemmas in [
        ([], f"she live their life she life she {alone}"),
        (["--no-context"], f"she {alone} their {alone} she life she {alone}"),
    ]:
        assert run("lemmatize", *options, input=treebank(*sentences)).stdout == treebank(
            *sentences, lemmas=lemmas
        )


@pytest.mark.parametrize(
    ("spoken", "lemmas"),
    [
        *(
            (f"didn{each}t", "do not")
            for each in ("&#39;", "&#039;", "&#x27;", "&apos;", "&rsquo;", "&#8217;", "&#x2019;")
        ),
        *((f"caf{each}s", "café") for each in ("&eacute;", "&#233;", "&#xE9;", "e&#769;")),
        ("caf&eacute;&rsquo;s doors", "café 's door"),
        ("mice&shy;&shy;", "mouse&shy;&shy;"),
        ("chil&shy;dren", "child"),
        ("cats &amp; &lt;mice&gt; &nosuch;", "cat &amp; &lt;mouse&gt; &nosuch;"),
    ],
)
def test_in_subtitles_an_entity_that_is_part_of_a_word_is_no_markup(run, spoken, lemmas):
    cue = "1\n00:00:01,000 --> 00:00:02,000\n{}\n"
    assert run("lemmatize", "--to", "lemmas", input=cue.format(spoken)).stdout == cue.format(lemmas)


@pytest.mark.parametrize("blank", [" ", "\t", "  \r"])
def test_a_line_of_spaces_ends_a_subrip_cue(run, blank):
    cues = f"1\n00:00:01,000 --> 00:00:02,000\nmice\n{blank}\n2\n00:00:02,000 --> 00:00:03,000\ngeese\n"
    rows = run("lemmatize", input=cues).stdout.splitlines()
    assert [row for row in rows if "\t" in row] == ["mice\tmouse", "geese\tgoose"]


def test_subtitles_are_read_through_their_markup_and_times(run):
    cues = "1\n00:00:01,000 --> 00:00:02,000\n{} <i>{}</i> {}\n\n2\n00:00:02,000 --> 00:00:03,000\n{}\n"
    result = run("lemmatize", "--to", "lemmas", input=cues.format("Their", "lives", "and she", "lives"))
    assert result.stdout == cues.format("their", "life", "and she", "live")


@pytest.mark.parametrize("size", [7, 23, 64, 301])
@pytest.mark.parametrize(
    ("content", "format"),
    [
        ("She\nlives at Acme Inc. in the United States. He saw the saw\n\nTheir lives, she\n" * 9, "text"),
        (treebank("She lives by their lives", "He saw the saw") * 9, "conllu"),
    ],
    ids=["text", "conllu"],
)
def test_it_does_not_matter_where_the_blocks_end(english, tmp_path, monkeypatch, content, format, size):
    (tmp_path / "in").write_text(content)
    lemmatize_file(tmp_path / "in", tmp_path / "whole", format=format, lemmatizer=english)
    monkeypatch.setattr(reading, "BLOCK_BYTES", size)
    lemmatize_file(tmp_path / "in", tmp_path / "batched", format=format, lemmatizer=english)
    assert (tmp_path / "batched").read_text() == (tmp_path / "whole").read_text()
    assert "lives\tlive" in (tmp_path / "batched").read_text()


def test_memory_does_not_grow_with_a_sentence(english, tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "BLOCK_BYTES", 4096)
    peaks = []
    for count in (10, 2000, 16_000, 16_000):  # twice, since growth shows in both and a one-off does not
        (tmp_path / "in").write_text("and she lives " * count)
        tracemalloc.start()
        lemmatize_file(tmp_path / "in", tmp_path / "out", format="text", to="lemmas", lemmatizer=english)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert (tmp_path / "out").read_text().split() == ["and", "she", "live"] * count
    assert min(peaks[2:]) < 1.5 * peaks[1]


TABLE = 'id,answer,pos\n1,"She lives here,\nhappily",x\n2,,x\n3,=their lives,x\n'


def test_each_cell_of_a_column_is_a_text(run):
    result = run("lemmatize", "--column", "answer", "--from", "text", input=TABLE)
    assert (result.stdout, result.stderr) == (
        'id,answer,pos,lemma\n1,"She lives here,\nhappily",x,"she live here , happily"\n'
        "2,,x,\n3,=their lives,x,'= their life\n",
        "",
    )


def test_a_column_of_text_can_be_read_without_context(english, tmp_path):
    (tmp_path / "in.csv").write_text('answer\n"she lives, their lives"\n')
    lemmatize_file(
        tmp_path / "in.csv", tmp_path / "out", column="answer", format="text", to="lemmas", context=False
    )
    assert (tmp_path / "out").read_text() == "lemma\nshe {0} , their {0}\n".format(english.lemmatize("lives"))


def test_other_commands_take_the_tokens_of_a_column(run):
    result = run("stem", "--column", "answer", "--from", "text", input="id,answer\n1,Ponies ran.\n")
    assert result.stdout == "Ponies\tponi\nran\tran\n.\t.\n"


def test_a_column_of_text_takes_no_column_of_tags(run):
    result = run("lemmatize", "--column", "answer", "--pos-column", "pos", "--from", "text", input=TABLE)
    assert (result.exit_code, "takes no --pos-column" in result.stderr) == (2, True)


def test_a_workbook_gains_a_column(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["id", "answer"], [1, "She lives here.\nTheir lives!"], [2, None], [3, 12]):
        book.active.append(row)
    book.save(path := tmp_path / "survey.xlsx")
    assert run("lemmatize", path, "--column", "answer", "--from", "text", "-o", path).exit_code == 0
    column = [cell.value for cell in openpyxl.load_workbook(path).active["C"]]
    assert column == ["lemma", "she live here . their life !", None, "12"]
