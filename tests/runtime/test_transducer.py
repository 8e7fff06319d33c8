"""FSTs that others built, against what Pynini gives for them."""

import pickle
import random

import pynini
import pytest
from pynini.lib import byte

from lemmatizer import Transducer
from lemmatizer.errors import ArchiveError, UsageError

pytestmark = pytest.mark.parametrize("engine", ["auto", "openfst"])

WEIGHTS = [[0, 1, 0.5], [0, 0.1, 0.7, 2.3], [0.0001, 0.0002, 0.00035], [0.0001, 0.0003, 50], [0, 1, -0.25]]


def table_of(symbols):
    table = pynini.SymbolTable()
    for symbol in ["<eps>", *symbols]:
        table.add_symbol(symbol)
    return table


def random_fst(chance, letters, token_type):
    """Closures are left as Pynini builds them, so some have epsilon cycles."""
    weights = chance.choice(WEIGHTS)

    def pair():
        upper = chance.choice([*letters, *[""] * (min(weights) >= 0)])
        upper, lower = (
            pynini.accep(side, token_type=token_type) for side in (upper, chance.choice([*letters, ""]))
        )
        return pynini.cross(upper, lower) + pynini.accep("", weight=chance.choice(weights))

    fst = pynini.union(*(pair() for _ in range(chance.randint(3, 9)))).closure()
    return (fst + pair().ques).closure() if chance.random() < 0.3 else fst


def cost(lattice):
    return float(pynini.shortestdistance(lattice, reverse=True)[lattice.start()])


@pytest.mark.parametrize(
    ("kind", "letters"),
    [("byte", "aéñ"), ("byte", "aж語"), ("utf8", "aéñ¿"), ("utf8", "aéж"), ("symbols", ["a", "sh", "+N"])],
)
@pytest.mark.slow
def test_random_fsts(write_far, engine, kind, letters):
    chance, answered = random.Random(0), 0
    token_type = table_of(letters) if kind == "symbols" else kind
    for _ in range(40):
        fst = random_fst(chance, letters, token_type)
        stored = fst.copy()
        if kind == "symbols":
            stored.set_input_symbols(token_type).set_output_symbols(token_type)
        far = write_far(rule=stored)
        guessed, told = (Transducer(far, "rule", engine=engine, token_type=each) for each in (None, kind))
        for _ in range(5):
            word = (" " if kind == "symbols" else "").join(chance.choices(letters, k=chance.randint(1, 4)))
            lattice, answer = pynini.accep(word, token_type=token_type) @ fst, told.apply(word)
            assert guessed.apply(word) == answer
            if lattice.num_states():
                answered += 1
                ours = lattice @ pynini.accep(answer, token_type=token_type)
                assert cost(ours) == pytest.approx(cost(lattice), abs=2e-5)
            else:
                assert answer == word
    assert answered > 60


def test_small_weights_are_ranked(write_far, engine):
    far = write_far(rule=pynini.string_map([("a", "b", "0.0002"), ("a", "c", "0.0001")]))
    assert Transducer(far, "rule", engine=engine).apply("a") == "c"


def test_a_generated_symbol_does_not_make_bytes_code_points(write_far, engine):
    rule = pynini.cdrewrite(pynini.cross("é", "e"), "", "", pynini.union(byte.BYTE, "[Noun]").closure())
    tagger = pynini.cross("é", "é[Noun]").set_output_symbols(pynini.generated_symbols())
    far = write_far(rule=rule, tagger=tagger)
    assert Transducer(far, "rule", engine=engine).apply("café ñ") == "cafe ñ"
    assert Transducer(far, "tagger", engine=engine).apply("é") == "é[Noun]"


def test_a_word_that_could_be_read_two_ways_needs_a_token_type(write_far, run, engine):
    with pynini.default_token_type("utf8"):
        latin_1 = pynini.union(*(f"[{code}]" for code in range(1, 256))).closure()
        far = write_far(rule=pynini.cdrewrite(pynini.cross("é", "e"), "", "", latin_1))
    assert Transducer(far, "rule", engine=engine).apply("cafe") == "cafe"
    with pytest.raises(UsageError, match="give --token-type byte or utf8"):
        Transducer(far, "rule", engine=engine).apply("café")
    arguments = ["--far", far, "--rule", "rule", "--engine", engine, "--token-type"]
    assert run("lemmatize", "-w", "café", *arguments, "utf8").stdout == "café\tcafe\n"
    assert "has no symbol table" in run("lemmatize", "-w", "café", *arguments, "symbols").stderr


def test_symbols_may_run_together(write_far, engine):
    table = table_of(["c", "a", "t", "s", "+Pl"])
    fst = pynini.cross(*(pynini.accep(text, token_type=table) for text in ("c a t s", "c a t +Pl")))
    far = write_far(rule=fst.set_input_symbols(table).set_output_symbols(table))
    words = ["cats", "c a t s", "dogs"]
    assert [*map(Transducer(far, engine=engine).apply, words)] == ["cat+Pl", "c a t +Pl", "dogs"]


def test_a_lone_fst_and_a_rule_named_manifest(write_far, run, tmp_path, engine):
    fst = pynini.cross("a", "b").closure().closure()
    fst.write(str(lone := tmp_path / "lone.fst"))
    far = write_far(manifest=fst, other=fst)
    for arguments in (
        ["--far", lone],
        ["--far", lone, "--rule", "any"],
        ["--far", far, "--rule", "manifest"],
    ):
        assert run("lemmatize", "-w", "aa", "--engine", engine, *arguments).stdout == "aa\tbb\n"
        assert run("info", "--engine", engine, *arguments[:2]).exit_code == 0
    with pytest.raises(UsageError, match="name one of its FSTs: manifest, other"):
        Transducer(far, engine=engine)


def test_a_cycle_of_negative_weight_is_an_error(write_far, engine):
    far = write_far(rule="a" + pynini.accep("", weight=-1).closure())
    with pytest.raises(ArchiveError, match="cycle of negative weight"):
        Transducer(far, engine=engine).apply("a")


def test_a_pickle_needs_no_file(write_far, engine):
    far = write_far(rule=pynini.string_map([("é", "ñ")], input_token_type="utf8", output_token_type="utf8"))
    pickled = pickle.dumps(Transducer(far, "rule", engine=engine, token_type="utf8"))
    far.unlink()
    assert pickle.loads(pickled).apply("é") == "ñ"
