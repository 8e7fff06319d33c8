"""`explain --rule`: any transducer's paths, and where a word gets stuck."""

import random

import pynini
import pytest
from pynini.lib import pynutil

from lemmatizer import Transducer
from lemmatizer.workbench import explain_paths

ATT = (
    "0\t1\tc\tc\t0.5\n1\t2\ta\ta\n2\t3\tt\tt\n3\t4\t+N\t@0@\n4\t5\t+Pl\ts\t1.25\n4\t5\t+Sg\t@0@\n5\t0.25\n"
    "0\t6\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n6\t3\t@_UNKNOWN_SYMBOL_@\tt\t3\n"
)


@pytest.fixture
def att(tmp_path):
    (tmp_path / "cat.att").write_text(ATT)
    return tmp_path / "cat.att"


def test_a_path_has_its_arcs_and_weights(att):
    (path,) = explain_paths(Transducer(att), "cat+N+Pl").paths
    arcs = [(0, "c", "c", 0.5, 1), (1, "a", "a", 0, 2), (2, "t", "t", 0, 3), (3, "+N", "", 0, 4)]
    assert path == ("cats", 2, [*arcs, (4, "+Pl", "s", 1.25, 5)], 0.25)


def test_a_symbol_outside_the_alphabet_is_shown_as_itself(att):
    (path,) = explain_paths(Transducer(att), "éж+N+Sg").paths
    assert path.transitions[:2] == [(0, "é", "é", 0, 6), (6, "ж", "t", 3, 3)]


@pytest.mark.parametrize(
    ("word", "dead_end"),
    [
        ("cat+N+Du", ("cat+N", "+Du", ["+Pl", "+Sg"])),
        ("cat", ("cat", "", ["+N"])),
        ("cat+N+Sgs", ("cat+N+Sg", "s", [])),
    ],
)
def test_a_rejected_word_gets_stuck_somewhere(att, word, dead_end):
    read, unread, transitions, expected = explain_paths(Transducer(att), word).dead_end
    assert (read, unread, expected) == dead_end
    assert "".join(each.input for each in transitions) == read


@pytest.mark.parametrize("token_type", ["byte", "utf8"])
def test_characters_stay_whole(token_type):
    fst = Transducer(
        pynini.string_map([("aéx", "aışy")], input_token_type=token_type, output_token_type=token_type)
    )
    (path,) = explain_paths(fst, "aéx").paths
    assert ["".join(side) for side in zip(*(each[1:3] for each in path.transitions), strict=True)] == [
        "aéx",
        "aışy",
    ]
    read, unread, _, expected = explain_paths(fst, "aèx").dead_end
    assert (read, unread, expected) == ("a", "èx", ["é"])


def test_words_of_a_symbol_table_are_symbols():
    table = pynini.SymbolTable()
    for symbol in ("<eps>", "two", "cats", "cat"):
        table.add_symbol(symbol)
    fst = pynini.cross(pynini.accep("two cats", token_type=table), pynini.accep("two cat", token_type=table))
    fst = Transducer(fst.optimize().set_input_symbols(table).set_output_symbols(table))
    (path,) = explain_paths(fst, "two cats").paths
    assert [each[1:3] for each in path.transitions] == [("two", "two"), ("cats", "cat")]
    assert explain_paths(fst, "two dogs").dead_end[:2] == ("two", " dogs")


def test_cycles_and_empty_transducers_end():
    endless = Transducer(pynini.accep("a") + pynutil.insert("b").closure())
    assert [path.output for path in explain_paths(endless, "a").paths] == ["a", "ab", "abb"]
    assert explain_paths(Transducer(pynini.Fst()), "a").dead_end == ("", "a", [], [])


@pytest.mark.parametrize("seed", range(20))
def test_the_paths_are_those_of_the_search(seed):
    chance, fst = random.Random(seed), pynini.Fst()
    fst.add_states(4)
    fst.set_start(0).set_final(3, 0.5).set_final(chance.randrange(3), 1)
    for _ in range(16):
        source, target, read = chance.randrange(4), chance.randrange(4), chance.choice(b"\0ab")
        if read or source < target:
            fst.add_arc(source, pynini.Arc(read, chance.choice(b"\0xy"), chance.randrange(-1, 8) / 4, target))
    transducer = Transducer(fst)
    for word in ("", "a", "ab", "bba", "abab"):
        paths = explain_paths(transducer, word, 4).paths
        assert [path[:2] for path in paths] == transducer.outputs(word, 4)
        for output, weight, arcs, final_weight in paths:
            assert ("".join(arc.input for arc in arcs), "".join(arc.output for arc in arcs)) == (word, output)
            assert sum(arc.weight for arc in arcs) + final_weight == weight


def test_the_command_takes_the_direction_that_fits(att, run, far):
    assert run("explain", "cats", "--far", att).stdout.startswith(
        "1. cats → cat+N+Pl (applied in the inverse"
    )
    assert run("explain", "cat+N+Pl", "--far", att).stdout.startswith("1. cat+N+Pl → cats\n")
    assert "stuck after “cat+N”, with “+Du” unread" in run("explain", "cat+N+Du", "--far", att).stdout
    assert "has no path" in run("explain", "cats", "--far", att, "--inverse").stdout
    assert "hug^ed# → hugg^ed#" in run("explain", "hug^ed#", "--far", far, "--rule", "doubling").stdout
    assert run("explain", "cats", "--far", att, "--want", "cat").exit_code == 2
