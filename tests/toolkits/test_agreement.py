"""The sets of outputs, against those of foma, HFST and lttoolbox themselves."""

import random
from itertools import product

import pytest

from benchmarks.apply import SPANISH, random_words
from lemmatizer import Transducer

IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
FLAGS = [f"@{operator}.F.{value}@" for operator in "PNRDU" for value in "xy"]
FLAGS += ["@R.F@", "@D.F@", "@C.F@", "@P.G.x@", "@R.G.x@"]
COMPOUNDS = """\
Multichar_Symbols +Pl +Neg +Abl @P.NEG.on@ @R.NEG.on@ @D.NEG@ @C.NEG@ @U.V.back@ @U.V.front@ @N.V.back@
LEXICON Root
@P.NEG.on@+Neg:@P.NEG.on@un Stem ;
Stem ;
LEXICON Stem
@U.V.back@kol Suffix ; @U.V.front@el Suffix ; @N.V.back@%0 Suffix ;
LEXICON Suffix
@U.V.back@+Pl:@U.V.back@lar End ; @U.V.front@+Pl:@U.V.front@ler End ;
@R.NEG.on@+Abl:@R.NEG.on@able # ;
End ;
LEXICON End
@D.NEG@ # ;
@C.NEG@- Stem ;
"""


def outputs(transducer, words):
    return {word: dict(transducer.outputs(word)) for word in words}


def assert_same(ours, theirs):
    assert ours == {word: pytest.approx(found, abs=1e-3) for word, found in theirs.items()}


def random_att(chance, weights, others=()):
    """An arc with an epsilon or a flag leads forwards, so that the outputs are finitely many."""
    lines, symbols = [], ["a", "é", "0", "-", "+N", "@0@"]
    for source in [*range(4)] * 4:
        pair = chance.choices(symbols, k=2) if chance.random() < 0.5 or not others else chance.choice(others)
        goes_on = any(side == "@0@" or side in FLAGS for side in pair)
        target = chance.randint(source + 1 if goes_on else 0, 4)
        lines.append([source, target, *pair, *([chance.choice(weights)] if weights else [])])
    return "".join("\t".join(map(str, line)) + "\n" for line in [*sorted(lines), [2], [4]])


WORDS = [
    "".join(each) for size in (1, 2, 3) for each in product(["a", "é", "0", "-", "+N", "z", "ж"], repeat=size)
]
FLAG_PAIRS = [(flag, flag) for flag in FLAGS]


@pytest.mark.parametrize("engine", ["auto", "openfst"])
@pytest.mark.parametrize("weights", [[0, 1, 0.5], [0.1, 0.7, 12.345], [1, -0.25]])
def test_random_weighted_transducers_against_hfst(tmp_path, tool, looked_up, engine, weights):
    chance, answered = random.Random(0), 0
    att, binary = tmp_path / "random.att", tmp_path / "random.hfst"
    for _ in range(8):
        att.write_text("--\n".join(random_att(chance, weights, FLAG_PAIRS) for _ in range(2)), "utf-8")
        tool("hfst-txt2fst", att, "-o", binary)
        theirs = looked_up(WORDS, "hfst-lookup", "-q", binary)
        assert_same(outputs(Transducer(att, engine=engine), WORDS), theirs)
        assert_same(outputs(Transducer(binary, engine=engine), WORDS), theirs)
        answered += sum(map(bool, theirs.values()))
    assert answered > 40


@pytest.mark.parametrize("others", [FLAG_PAIRS, [(IDENTITY, IDENTITY), (UNKNOWN, "a"), ("é", UNKNOWN)]])
def test_random_transducers_against_foma_both_ways(tmp_path, tool, looked_up, others):
    chance, answered = random.Random(1), 0
    att, binary = tmp_path / "random.att", tmp_path / "random.bin"
    for _ in range(25):
        att.write_text(random_att(chance, [], others), "utf-8")
        tool("foma", "-q", "-e", f"read att {att}", "-e", f"save stack {binary}", "-s")
        ours = Transducer(binary)
        assert_same(outputs(ours, WORDS), down := looked_up(WORDS, "flookup", "-i", binary))
        assert_same(outputs(ours.inverse(), WORDS), looked_up(WORDS, "flookup", binary))
        answered += sum(map(bool, down.values()))
    assert answered > 100


def test_a_lexc_grammar_with_all_six_flags(tmp_path, tool, looked_up):
    source, foma, hfst = (tmp_path / f"flags.{end}" for end in ("lexc", "bin", "hfst"))
    source.write_text(COMPOUNDS)
    tool("foma", "-q", "-e", f"read lexc {source}", "-e", f"save stack {foma}", "-s")
    tool("hfst-lexc", source, "-o", hfst)
    parts = ["", "un"], ["kol", "el", "0"], ["", "lar", "ler", "able"], ["", "-kol", "-eller"]
    theirs = looked_up([*map("".join, product(*parts))], "flookup", foma)
    assert (theirs["kollar"], theirs["koller"], theirs["kolable"]) == ({"kol+Pl": 0}, {}, {})
    for file in (source, foma, hfst):
        assert outputs(Transducer(file).inverse(), theirs) == theirs


def test_a_symbol_on_no_arc_stays_in_the_alphabet(tmp_path, tool):
    (tmp_path / "q.foma").write_text("regex \\q ;\nquit\n")
    tool("hfst-regexp2fst", "-o", tmp_path / "q.hfst", input="\\q\n")
    Transducer(tmp_path / "q.foma").write(tmp_path / "q.att")
    for name in ("q.foma", "q.hfst", "q.att"):
        assert outputs(Transducer(tmp_path / name), "qz") == {"q": {}, "z": {"z": 0}}


@pytest.mark.parametrize(
    ("name", "source"),
    [("w.lexc", 'LEXICON Root\ncat # "weight: 2.5" ;\n'), ("w.xfst", "regex {cat}::2.5 ;\n")],
)
def test_a_source_with_weights_goes_to_hfst(tmp_path, tool, name, source):
    (tmp_path / name).write_text(source)
    assert Transducer(tmp_path / name).outputs("cat") == [("cat", 2.5)]


@pytest.mark.slow
def test_the_spanish_analyzer(tmp_path, tool, looked_up):
    Transducer(SPANISH).write(fst := tmp_path / "spa.fst")
    (tmp_path / "spa.att").write_text(tool("lt-print", "-H", SPANISH), "utf-8")
    tool("hfst-txt2fst", tmp_path / "spa.att", "-o", tmp_path / "spa.hfst")
    words = random_words(fst, 20_000)
    words += [word[::-1] for word in words[:500]] + ["casas", "Madrid", "a pesar de", "1.000", "-", "dámelo"]
    theirs = looked_up(words, "hfst-lookup", "-q", tmp_path / "spa.hfst")
    assert sum(map(bool, theirs.values())) > 2000
    assert outputs(Transducer(fst), words) == theirs
    readings = tool("lt-proc", SPANISH, input="casas\n").strip("^$\n").split("/")[1:]
    assert {*readings} == theirs["casas"].keys()


@pytest.mark.parametrize("is_full_size", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_english_analyzer_in_hfst(tmp_path, tool, looked_up, small_far, is_full_size):
    ours = Transducer(None if is_full_size else small_far, "analyze")
    ours.write(tmp_path / "english.att")
    tool("hfst-txt2fst", tmp_path / "english.att", "-o", tmp_path / "english.hfst")
    words = ["geese", "hoping", "cafés", "語s", "жed", "dog's", "ice creams", "1990s", "x-rays", "Cats"]
    assert_same(outputs(ours, words), looked_up(words, "hfst-lookup", "-q", tmp_path / "english.hfst"))
