"""What a sentence chose is shown, and gaps in a column pass through."""

import json
import math

import pytest

SAW = "He saw the saw."


def test_json_lines_of_text_have_the_part_of_speech(run):
    def tags(*options, input=SAW):
        return [
            json.loads(line)["pos"]
            for line in run("lemmatize", "--to", "jsonl", *options, input=input).stdout.splitlines()
        ]

    assert tags("--from", "text") == ["PRON", "VERB", "DET", "NOUN", "PUNCT"]
    assert tags("--from", "text", "--no-context") == ["PRON", "VERB", "DET", "VERB", "PUNCT"]
    assert tags(input="saw\nsaw\tNN\n") == [None, "NN"]


@pytest.mark.parametrize(("text", "options"), [(SAW, []), (f"id,a\n1,{SAW}\n", ["--column", "a"])])
def test_analyze_puts_the_reading_in_context_first(rows, text, options):
    def first(*others):
        found = rows("analyze", "--from", "text", "-n", 1, *options, *others, input=text)
        return [row[1:] for row in found if row[0] == "saw"]

    assert [row[0] for row in first()] == ["see+V+Past", "saw+N+Sg"]
    assert [row[0] for row in first("--no-context")] == ["see+V+Past", "see+V+Past"]
    alone = {
        row[1]: row[1:] for row in rows("analyze", "-w", "saw", "--probabilities", "--tags", "penn") if row[0]
    }
    assert first("--probabilities", "--tags", "penn") == [alone["see+VBD"], alone["saw+NN"]]


def test_analyze_text_reorders_the_readings_and_loses_none(english):
    token, readings = english.analyze_text(SAW)[3]
    assert (token, str(readings[0])) == ("saw", "saw+N+Sg")
    assert readings[1:] == [each for each in english.analyze("saw") if each != readings[0]]


@pytest.mark.parametrize("gap", [None, math.nan])
def test_gaps_pass_through_the_batch_calls(english, gap):
    assert english.lemmatize_many(iter(["mice", gap, "geese"])) == ["mouse", gap, "goose"]
    assert english.lemmatize_many([gap, "saw"], "NOUN") == [gap, "saw"]
    assert english.lemmatize_many(["saw", gap, "saw"], ["NN", "NN", gap]) == ["saw", gap, "see"]
    assert english.lemmatize_sentence(["the", gap, "saw"], [gap, gap, gap]) == ["the", gap, "saw"]


def test_a_number_is_no_gap(english):
    with pytest.raises(TypeError, match="expected a string"):
        english.lemmatize_many(["mice", 1.5])


def test_help_lists_the_commands_in_three_groups(run):
    sections = run("--help").stdout.split("\n\n")[-3:]
    assert [section.split(":")[0] for section in sections] == [
        "Words and text",
        "Grammars and transducers",
        "Tuning and teaching",
    ]
    assert [line.split()[0] for line in sections[0].splitlines()[1:4]] == ["lemmatize", "count", "forms"]
