from pathlib import Path

import pytest

from lemmatizer import lemmatize


def rows(name):
    lines = (Path(__file__).parent.parent / "cases" / name).read_text().splitlines()
    return [line.split("\t") for line in lines[1:]]


def textbook(command):
    return [row[1:] for row in rows("textbook.tsv") if row[0] == command]


@pytest.mark.parametrize(("word", "lemma"), textbook("lemmatize"))
def test_textbook_lemmas(word, lemma):
    assert lemmatize(word) == lemma


@pytest.mark.parametrize(("word", "reading"), textbook("analyze"))
def test_textbook_readings(english, word, reading):
    assert reading in map(str, english.analyze(word))


@pytest.mark.parametrize(("lexical", "form"), textbook("generate"))
def test_textbook_forms(english, lexical, form):
    assert english.generate(lexical)[0] == form


@pytest.mark.parametrize(("word", "pos", "lemma", "fault"), rows("reported.tsv"))
def test_faults_of_other_lemmatizers(word, pos, lemma, fault):
    assert lemmatize(word, pos or None) == lemma, fault


@pytest.mark.parametrize(("word", "morphemes"), textbook("segment --strict"))
def test_textbook_segments(english, word, morphemes):
    assert [*map(str, english.segment(word, strict=True))] == ([] if morphemes == "+?" else [morphemes])


@pytest.mark.parametrize(("word", "stem"), textbook("stem"))
def test_textbook_stems(english, word, stem):
    assert english.stem(word) == stem
