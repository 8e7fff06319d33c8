import json

import pytest

from lemmatizer._workbench.scoring.segmentations import common_subsequence

# Model-labelled. The rows for corner and killers are wrong on purpose.
GOLD = """\
island\tisland\t000
unhappiness\tun @@happy @@ness\t010
corner\tcorn @@er\t010
killers\tkiller @@s\t100
ice creams\tice @@cream @@s\t101
"""


@pytest.fixture
def gold(tmp_path):
    (path := tmp_path / "gold.tsv").write_text(GOLD)
    return path


@pytest.mark.parametrize(
    ("arguments", "words", "status", "output"),
    [
        (["segment"], "impossibilities", 0, "impossibilities\tin^possible^ity^s\tNEG+possible+ity+N+Pl\n"),
        (["segment", "--strict"], "killer\nunbig", 0, "killer\tkill^er\tkill+er+N+Sg\nunbig\t+?\n"),
        (["segment"], "leaves\tNOUN", 0, "leaves\tleaf^s\tleaf+N+Pl\n"),
        (["stem"], "ponies\nnodding", 0, "ponies\tponi\nnodding\tnod\n"),
        (["check"], "tried\ngeese", 0, ""),
        (["check", "-n", 1], "tryed\ngeese\ngoed", 1, "tryed\ttried\ngoed\twent\n"),
        (["check", "-n", 1, "--from", "text"], "She didn't go; we can't, and I tryed.", 1, "tryed\ttried\n"),
    ],
)
def test_output_and_status(run, arguments, words, status, output):
    result = run(*arguments, input=words)
    assert (result.exit_code, result.stdout) == (status, output)


def test_generate_takes_what_segment_prints(run):
    lexical = run("segment", "-w", "impossibilities").stdout.split()[-1]
    assert run("generate", "-w", lexical).stdout.split()[:2] == [lexical, "impossibilities"]


def test_evaluate_recognises_segmentations(run, gold, tmp_path):
    result = run("evaluate", gold, "--json", "--errors", tmp_path / "errors.tsv")
    assert json.loads(result.stdout) == pytest.approx(
        {"precision": 5 / 8, "recall": 5 / 8, "f1": 5 / 8, "accuracy": 0.5, "total": 4, "skipped": 1}
    )
    assert (tmp_path / "errors.tsv").read_text().splitlines() == [
        "word\tgold\tanswer",
        "corner\tcorn^er\tcorner",
        "killers\tkiller^s\tkill^er^s",
    ]
    assert run("evaluate", gold).stdout.startswith("Morpheme F1 62.50%")


def test_evaluate_refuses_what_it_would_misreport(run, gold, tmp_path):
    (lemmas := tmp_path / "lemmas.tsv").write_text("geese\tgoose\n")
    (cut_short := tmp_path / "short.tsv").write_text(GOLD + "foxes\n")
    (reordered := tmp_path / "reordered.tsv").write_text("100\tfox @@s\tfoxes\n")
    for arguments, status, cause in [
        ([reordered], 1, "reordered.tsv:1: expected a word"),
        ([gold, lemmas], 2, "score each kind apart"),
        ([gold, "--set", "new_suffix=1"], 2, "--set is for lemmas"),
        ([cut_short], 1, "short.tsv:6: expected a word"),
    ]:
        result = run("evaluate", *arguments)
        assert (result.exit_code, cause in result.stderr) == (status, True)


@pytest.mark.parametrize(("first", "second", "length"), [("abcd", "badc", 2), ("aa", "a", 1), ("", "a", 0)])
def test_morphemes_match_only_in_order(first, second, length):
    assert common_subsequence(first, second) == common_subsequence(second, first) == length
