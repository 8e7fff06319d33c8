import gzip
import random
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmatizer._streams import reading
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.textfile import InputWarning, clean, clean_all
from lemmatizer.errors import DataError, UsageError

LINES = ["cafés", "", "naïve “geese”", "Zoë’s"]
TEXT = "\n".join(LINES)


@pytest.fixture(scope="module")
def lines_of(tmp_path_factory):
    path = tmp_path_factory.mktemp("lines") / "file"

    def lines_of(data, encoding=None):
        path.write_bytes(data)
        return [*read_lines(path, encoding)]

    return lines_of


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_way_of_saving_gives_the_same_lines(lines_of, encoding, ending, pack):
    assert lines_of(pack(TEXT.replace("\n", ending).encode(encoding))) == LINES


@pytest.mark.parametrize("before", [0, 50_000])
def test_windows_1252_is_read_with_a_note(lines_of, before):
    with pytest.warns(InputWarning, match="Windows-1252.*--encoding"):
        assert lines_of(b"a\n" * before + TEXT.encode("cp1252")) == ["a"] * before + LINES


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32"])
def test_other_scripts_in_wide_encodings_are_not_taken_for_binary(lines_of, encoding):
    assert lines_of("гуси\nλέξεις".encode(encoding)) == ["гуси", "λέξεις"]


def test_windows_1252_may_end_in_what_could_begin_utf8(lines_of):
    with pytest.warns(InputWarning):
        assert lines_of(b"caf\xe9") == ["café"]


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        ("cafés", "mac-roman"),
        ("cafés", "cp437"),
        ("гуси", "cp1251"),
        ("翠蔽", "gbk"),
        ("złoty", "cp1250"),
        ("ガチョウ", "shift-jis"),
    ],
)
def test_another_code_page_needs_its_name(lines_of, word, encoding):
    data = f"geese\n{word}\n".encode(encoding)
    with pytest.raises(DataError, match=r"file:2: .*--encoding"):
        lines_of(data)
    assert lines_of(data, encoding) == ["geese", word]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("gap", [0, 50_000])
@pytest.mark.parametrize(("first", "second"), [("utf-8", "cp1252"), ("cp1252", "utf-8")])
def test_mixed_encodings_are_refused(lines_of, first, second, gap):
    with pytest.raises(DataError, match="--encoding"):
        lines_of("cafés\n".encode(first) + b"a\n" * gap + "cafés\n".encode(second))


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding_is_bad_usage(lines_of, name):
    with pytest.raises(UsageError, match="unknown encoding"):
        lines_of(b"a", name)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (random.Random(0).randbytes(5000), "binary"),
        (bytes(5000), "binary"),
        (b"a\nb\nlonger words\0", "file:3: .*binary"),
        (b"%PDF-1.7\n", "a PDF"),
        (gzip.compress(b"geese\n" * 99)[:-9], "cut short"),
        (gzip.compress(b"geese\n")[:-8] + bytes(8), "damaged"),
        (b"a\n" + b"x" * 1_000_001 + b"\nb\n", "file:2: the line is over 1 MB"),
    ],
    ids=range(7),
)
def test_what_is_not_a_text_file_is_refused(lines_of, data, message):
    with pytest.raises(DataError, match=message):
        lines_of(data)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(DataError, match="absent: cannot read: No such file"):
        next(read_lines(tmp_path / "absent"))


def test_concatenated_gzip_files_are_read_through(lines_of):
    assert lines_of(gzip.compress(b"a\n" * 90_000) + gzip.compress(b"b\n")) == ["a"] * 90_000 + ["b"]


def test_an_endless_line_is_refused_in_bounded_memory(lines_of):
    bomb = gzip.compress(b"x" * 10_000_000) * 100
    tracemalloc.start()
    try:
        with pytest.raises(DataError, match="over 1 MB"):
            lines_of(bomb)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


@settings(derandomize=True, database=None, deadline=None)
@given(
    st.lists(st.text("aé日😀 \x85\u2028"), min_size=1),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]),
    st.integers(4, 9),
)
def test_lines_do_not_depend_on_where_the_blocks_fall(lines_of, lines, ending, encoding, size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reading, "BLOCK_BYTES", size)
        assert lines_of("".join(line + ending for line in lines).encode(encoding)) == lines


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text("e\u0301 \n\xa0\ufeff", max_size=4), max_size=3))
def test_the_quick_way_of_cleaning_agrees_with_the_slow(cells):
    assert clean_all(cells) == [*map(clean, cells)]
