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


def faults(command):
    return [row[1:] for row in rows("faults.tsv") if row[0] == command]


@pytest.mark.parametrize(("word", "pos", "lemma", "kind"), faults("lemmatize"))
def test_mended_lemmas(word, pos, lemma, kind):
    assert lemmatize(word, pos or None) == lemma, kind


@pytest.mark.parametrize(("lexical", "pos", "form", "kind"), faults("generate"))
def test_mended_forms(english, lexical, pos, form, kind):
    assert english.generate(lexical)[0] == form, kind
    assert lexical in map(str, english.analyze(form))


@pytest.mark.parametrize(("word", "pos", "verdict", "kind"), faults("check"))
def test_mended_spell_checking(english, word, pos, verdict, kind):
    assert english.check(word) == (verdict == "passes"), kind


@pytest.mark.parametrize(("word", "pos", "morphemes", "kind"), faults("segment"))
def test_mended_segments(english, word, pos, morphemes, kind):
    assert str(english.segment(word)[0]) == morphemes, kind


def test_common_words_have_not_moved(english):
    """If they have: `make expected-lemmas`, and read the diff before you commit it."""
    expected = {word: [*lemmas, "", "", ""][:3] for word, *lemmas in rows("common_words.tsv")[1:]}
    found = {word: [english.lemmatize(word, pos) for pos in (None, "NOUN", "VERB")] for word in expected}
    assert len(expected) > 3000
    assert {w: found[w] for w in found if found[w] != [lemma or w for lemma in expected[w]]} == {}
