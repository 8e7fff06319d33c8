"""AT&T text as real files have it, and `convert`."""

import gzip
import pickle

import pynini
import pytest
from pynini.lib import byte, utf8

from lemmatizer import Transducer
from lemmatizer.errors import ArchiveError


@pytest.mark.parametrize(
    ("text", "word", "expected"),
    [
        *(
            (f"0\t1\ta\t{e}\n1\t2\t{e}\tb\n2\n", "a", {"b": 0})
            for e in ("@0@", "@_EPSILON_SYMBOL_@", "<eps>", "ε", "")
        ),
        ("0\t1\te\tε\n1\t2\ta\t@0@\n2\n", "ea", {"ε": 0}),
        ("0\t1\tα\tε\n1\n", "α", {"ε": 0}),
        ("7\t0\ta\tb\n0\t1.5\n", "a", {"b": 1.5}),
        ("0 1 a\n1 2 b 2\n2\n", "ab", {"ab": 2}),
        ("0\t1\ta\t0.5\n1\n", "a", {"a": 0.5}),
        ("0\t1\ta\t2\n1\n", "a", {"2": 0}),
        ("0\t1\t0\t-\n1\n", "0", {"-": 0}),
        ("0\t1\t99\t100\n1\t2\t97\t0\n2\n", "ca", {"d": 0}),
        ("0\t1\ta\t@_SPACE_@\n1\t2\t \t \n2\t3\tb\tc\n3\n", "a b", {"  c": 0}),
        ("0\t0\tc\t1\n0\t0\th\t2\n0\t0\tch\tx\n0\n", "chhc", {"x21": 0}),
        ("0\t1\ta\tbc\t1\n0\t2\ta\tb\t2\n2\t1\t@0@\tc\n1\n", "a", {"bc": 1}),
        ("0\t1\ta\tb\t0,25\t\n1\t1,5\n", "a", {"b": 1.75}),
        ("0\t1\ta\tb\tInfinity\n1\n", "a", {}),
        ("0\t1\ta\tb\n1\n--\n0\t1\ta\tc\t1\n1\n--\n", "a", {"b": 0, "c": 1}),
        ("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n--\n0\t1\ta\tc\n1\n", "a", {"a": 0, "c": 0}),
        (
            "0\t1\t@_UNKNOWN_SYMBOL_@\t@0@\n1\t2\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n2\n",
            "xy",
            {"y": 0},
        ),
        ("0\t0\t@P.F.x@\t@P.F.x@\n0\t1\t@R.F.x@\t@0@\n1\t2\ta\tb\n2\n", "a", {"b": 0}),
    ],
)
def test_dialects_and_round_trips(tmp_path, text, word, expected):
    (source := tmp_path / "source.att").write_text(text, "utf-8")
    transducer = Transducer(source)
    for name in ("copy.far", "copy.fst", "copy.att.gz"):
        assert dict(transducer.outputs(word)) == expected
        transducer.write(tmp_path / name)
        transducer = Transducer(tmp_path / name)
    assert dict(transducer.outputs(word)) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_as_windows_saves_it(tmp_path, encoding, pack):
    (file := tmp_path / "fst.txt").write_bytes(pack("0\t1\té\tb\r\n1\r\n\r\n".encode(encoding)))
    pickled = pickle.dumps(Transducer(file).inverse())
    file.unlink()
    assert pickle.loads(pickled).apply("b") == "é"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"1\t2\ta\tb\tnan", "'nan' is not a weight"),
        (b"1\tq\ta\tb", "'q' is not the number of a state"),
        (b"-1", "'-1' is not the number of a state"),
        (b"1 2 a b 1 1", "6 fields"),
        (b"1\t2\t@_IDENTITY_SYMBOL_@\tb", "must be on both sides"),
        (b"1\t2\t\xe9\tb", "not UTF-8"),
    ],
)
def test_an_error_gives_its_line(tmp_path, line, cause):
    (file := tmp_path / "bad.att").write_bytes(b"0\t1\ta\tb\n" + line)
    with pytest.raises(ArchiveError, match=f"bad.att:2: .*{cause}"):
        Transducer(file)


@pytest.mark.parametrize("sigma", [byte.BYTE, utf8.VALID_UTF8_CHAR])
def test_bytes_become_characters(tmp_path, sigma):
    changes = pynini.string_map([("é", "e"), ("n", "ñ"), ("語", "ж")])
    Transducer(pynini.cdrewrite(changes, "", "", sigma.star), token_type="byte").write(tmp_path / "rule.att")
    assert Transducer(tmp_path / "rule.att").outputs("né 語誤è😀") == [("ñe ж誤è😀", 0)]


def test_convert_names_and_inverts(tmp_path, run, write_far):
    far, att = write_far(plural=pynini.cross("cats", "cat"), other=pynini.accep("a")), tmp_path / "x.att"
    assert "name one of its FSTs: other, plural" in run("convert", far, "-o", att).stderr
    run("convert", far, "--rule", "plural", "-o", att)
    assert run("lemmatize", "--far", att, "-w", "cats").stdout == "cats\tcat\n"
    run("convert", att, "--rule", "back", "--inverse", "-o", tmp_path / "x.far")
    fst = pynini.Far(str(tmp_path / "x.far"))["back"]
    assert ("cat" @ fst).string() == "cats"
    assert "must end in .far, .fst or .att" in run("convert", att, "-o", tmp_path / "x.csv").stderr
    assert "would be overwritten" in run("convert", att, "-o", att).stderr
