"""Slips in a folder that began as an exercise, and was edited into another language."""

import pytest

from lemmatizer.workbench import init

PARADIGMS, NOUNS = "data/paradigms.tsv", "data/lexicon/nouns.tsv"
VERB_CELL = "V\tInf\t+V+Inf\tmAk\t-\t-\t-\t-\tVERB\tVerbForm=Inf\tV;NFIN\tVB\n"


@pytest.fixture
def compile_with(tmp_path, run):
    """Adds text to files of an exercise. Gives the exit status and messages, with `new` for a new line."""

    def compile_folder(added, language="turkish"):
        init(tmp_path, exercise=True, language=language)
        places = {}
        for file, text in added.items():
            before = (tmp_path / file).read_text(encoding="utf-8")
            (tmp_path / file).write_text(before + text, encoding="utf-8")
            places[f"{file}:{len(before.splitlines()) + 1}:"] = f"{file}:new:"
        result = run("compile", "--grammar", tmp_path, "--draft")
        said = result.stderr
        for place, name in places.items():
            said = said.replace(place, name)
        lines = [
            line.split(f"{tmp_path}/")[-1] for line in said.splitlines() if line.startswith("lemmatizer: ")
        ]
        return result.exit_code, [line.split(";")[0].split(". `")[0] for line in lines]

    return compile_folder


@pytest.mark.parametrize(
    ("added", "status", "said"),
    [
        ({}, 0, []),
        (
            {PARADIGMS: VERB_CELL, NOUNS: "gel\tV\n"},
            0,
            [
                f"{PARADIGMS}:new: every N of the lexicon takes the endings of V too, as in ağaç+V+Inf",
                f"{PARADIGMS}:3: every V of the lexicon takes the endings of N too, as in gel+N+Sg+Nom",
            ],
        ),
        ({NOUNS: "burun\tN\tAcc=burnu\n"}, 0, [f"{NOUNS}:new: the grammar ignores Acc=burnu"]),
        ({NOUNS: "burun\tN\tLoc=burunda\n"}, 0, []),
        ({PARADIGMS: VERB_CELL.replace("\t", " ")}, 1, [f"{PARADIGMS}:new: the row has no tags"]),
        (
            {PARADIGMS: "N\tIns\t+N+Ins\tlA - - - - NOUN\n"},
            0,
            [f"{PARADIGMS}:new: 'lA - - - - NOUN' is read as one cell"],
        ),
        *(
            (
                {PARADIGMS: f"N\tIns\t+N+Ins\tl{letter}\t-\t-\t-\t-\tNOUN\n"},
                0,
                [
                    f"{PARADIGMS}:new: the suffix l{letter} gives no word: "
                    f"the alphabet of the spelling rules lacks {letter!r}"
                ],
            )
            for letter in "Eß"  # each byte of ß is also one of a Turkish letter
        ),
        ({PARADIGMS: "N\tDim\t+N+Dim\tçIğ\t-\t-\t-\t-\tNOUN\n"}, 0, []),
        ({NOUNS: "Ankara\tN\n"}, 0, [f"{NOUNS}:new: Ankara loses its capital: its lemma is ankara"]),
    ],
)
def test_a_slip_has_its_file_and_line(compile_with, added, status, said):
    assert compile_with(added) == (status, said)


def test_the_english_exercise_has_no_slip(compile_with):
    assert compile_with({}, "english") == (0, [])


def test_a_noun_in_the_english_exercise_takes_the_endings_of_verbs(compile_with):
    status, said = compile_with(
        {PARADIGMS: "N\tPl\t+N+Pl\ts\t-\t-\t-\t-\tNOUN\n", "data/lexicon/verbs.tsv": "cat\tN\n"}, "english"
    )
    assert status == 0
    assert f"{PARADIGMS}:3: every N of the lexicon takes the endings of V too, as in cat+V+Inf" in said
