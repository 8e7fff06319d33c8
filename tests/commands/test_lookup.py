"""analyze, generate and info."""

import re

import pytest


def without_costs(text):
    return re.sub(r"\d+\.\d+", "#", text)


def test_analyze_prints_as_flookup_does(run):
    result = run("analyze", "-n", "2", input="foxes\nsaw\tVBD\n" + "x" * 101)
    assert without_costs(result.stdout).split("\n\n")[::2] == [
        "foxes\tfox+N+Pl\t#\tKnown\nfoxes\tfox+V+3Sg\t#\tKnown",
        "x" * 101 + "\t+?",
    ]
    assert "\n\nsaw\tsee+V+Past\t" in result.stdout


def test_analyze_with_other_tags_and_probabilities(run):
    result = run("analyze", "-w", "wugged", "-n", "1", "--tags", "penn", "--probabilities")
    assert without_costs(result.stdout) == "wugged\twug+VBD\t#\tGuess\t#\n\n"


def test_generate_takes_cells_and_bare_lemmas(run):
    result = run("generate", input="fox+N+Pl\nhappy\nfox+Pron\n")
    assert without_costs(result.stdout).splitlines() == [
        "fox+N+Pl\tfoxes\t#",
        "happy+Adj\thappy\t#",
        "happy+Adj+Cmp\thappier\t#",
        "happy+Adj+Sup\thappiest\t#",
        "fox+Pron\t+?",
    ]


@pytest.mark.parametrize(("engine", "used"), [("auto", "native"), ("openfst", "openfst")])
def test_info_says_which_engine_is_in_use(run, small_far, engine, used):
    lines = [line.split() for line in run("info", "--far", small_far, "--engine", engine).stdout.splitlines()]
    assert lines[1:3] == [["engine", used], ["format", "3"]]
    assert {"lemmatize", "analyze", "generate", "doubling"} <= {line[0] for line in lines if line}


@pytest.mark.parametrize(
    ("arguments", "given", "status", "message"),
    [
        (["generate"], "go+V+Past\nfox+N+Plural\n", 1, ":2: unknown tags '+N+Plural'"),
        (["analyze", "--pos", "NUON"], "", 2, "unknown part of speech 'NUON'"),
        (["info", "--far", "missing.far"], "", 1, "missing.far: No such file"),
        (["compile", "--grammar", "missing"], "", 1, "missing: not a grammar folder"),
        (["compile", "--set", "doubling"], "", 2, "'doubling' is not NAME=NUMBER"),
    ],
)
def test_failures_take_one_line(run, arguments, given, status, message):
    result = run(*arguments, input=given)
    assert (result.exit_code, len(result.stderr.splitlines())) == (status, 1)
    assert message in result.stderr
