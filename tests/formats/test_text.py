import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmatizer._formats.readers.text import read_text
from lemmatizer._runtime.context.tokenizer import split_run


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("The geese (mostly) flew...", "The geese ( mostly ) flew ..."),
        ("don't can’t won't I'm THEY'RE", "do n't ca n’t wo n't I 'm THEY 'RE"),
        ("shouldn't've cannot gonna", "should n't 've can not gon na"),
        ("don`t it´s Iʼm o`clock `so´", "do n`t it ´s I ʼm o`clock ` so ´"),
        ("do n't it 's", "do n't it 's"),
        ("Zoe\u0308's 'cats' o'clock", "Zoë 's ' cats ' o'clock"),
        ("mothers-in-law—yes--no and/or", "mothers-in-law — yes -- no and / or"),
        ("$1,000.50, 10:30. a,b", "$ 1,000.50 , 10:30 . a , b"),
        ("Dr. U.S. e.g., AT&T", "Dr. U.S. e.g. , AT&T"),
        (
            "(https://example.org/a?b=c). a.b@example.org,",
            "( https://example.org/a?b=c ) . a.b@example.org ,",
        ),
        ("हिन्दी geese😀 gee\xadse", "हिन्दी geese 😀 geese"),
    ],
)
def test_text_is_split_as_treebanks_split_it(text, tokens):
    assert [token for run in text.split() for token in split_run(run)] == tokens.split()


def test_rows_are_tokens_and_lemma_lines_are_lines(convert):
    assert convert("It's\r\n\r\nso.", format="text") == b"It\tIT\n's\t'S\nso\tSO\n.\t.\n"
    assert convert("It's\r\n\r\nso.", format="text", to="lemmas") == b"IT 'S\n\nSO .\n"


def test_lines_and_tokens_may_be_longer_than_a_word_list_allows(convert):
    blob = "A+/=" * 500_000
    assert convert("a " * 600_000 + f"{blob} b", format="text", to="lemmas").decode() == (
        "A " * 600_000 + f"{blob} B\n"
    )


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("ant's.-é \n", min_size=1), min_size=1))
def test_nothing_is_lost_wherever_the_pieces_fall(pieces):
    def read(pieces):
        batches = [*read_text(pieces, "file")]
        places = [place for batch in batches for place in zip(batch.words, batch.line_numbers(), strict=True)]
        return places, "".join(batch.lemma_lines(batch.words) for batch in batches)

    places, lines = read(pieces)
    assert (places, lines) == read(["".join(pieces)])
    assert lines.replace(" ", "") == ("".join(pieces).removesuffix("\n") + "\n").replace(" ", "")
