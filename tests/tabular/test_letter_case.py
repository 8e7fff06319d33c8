import pytest

from lemmatizer import Lemmatizer
from lemmatizer._sources.language.alphabet import read_alphabet

GERMAN = {
    "häuser": "Haus",
    "HÄUSER": "Haus",
    "Häuser": "Haus",
    "Äpfel": "Apfel",
    "Gesagt": "sagen",
    "ISST": "essen",
    "usa": "USA",
    "Mcdonalds": "McDonald",
    "Zeitungen": "Zeitung",
    "ZEITUNGEN": "ZEITUNG",
    "BaumHäuser": "BaumHaus",
    "Ωμέγα": "Ωμέγα",
}
TURKISH = {
    "Irmaklar": "ırmak",
    "IRMAKLARDA": "ırmak",
    "İller": "il",
    "KIZLAR": "kız",
    "ısparta'da": "Isparta",
    "İZMİR’DE": "İzmir",
    "izmir": "İzmir",
    "Iğdır'da": "Iğdır",
}


def test_a_lemma_has_the_capitals_of_the_lexicon_and_a_guess_those_of_the_word(german):
    assert {word: german.lemmatize(word) for word in GERMAN} == GERMAN
    assert {word: german.analyze(word)[0].lemma for word in GERMAN} == GERMAN


def test_the_alphabet_says_how_capitals_fold(turkish):
    assert dict(zip(TURKISH, turkish.lemmatize_many(TURKISH), strict=True)) == TURKISH
    assert [turkish.analyze(word)[0].known for word in ("ırmak", "IRMAK", "İRMAK")] == [True, True, False]


@pytest.mark.parametrize(
    ("language", "case", "words", "lemmas"),
    [
        ("german", "lower", "Häuser USA Zeitungen", "haus usa zeitung"),
        ("german", "keep", "häuser HÄUSER Äpfel Gesagt", "haus HAUS Apfel Sagen"),
        ("turkish", "lower", "Isparta'da İzmir'de", "ısparta izmir"),
        ("turkish", "keep", "Irmaklar İLLER izmir'de", "Irmak İL izmir"),
    ],
)
def test_case_lower_and_keep(fars, language, case, words, lemmas):
    assert Lemmatizer(fars[language], case=case).lemmatize_many(words.split()) == lemmas.split()


def test_a_capital_sigma_at_the_end_of_a_word_is_the_final_one(french, tmp_path):
    assert french.lemmatize("ΟΔΟΣ") == "οδός"
    (tmp_path / "alphabet.tsv").write_text("letters\tcapitals\tgroups\nσ ς ο\tΣ Σ Ο\n", encoding="utf-8")
    assert read_alphabet(tmp_path / "alphabet.tsv").fold("ΣΟΣ") == "σος"


def test_a_tag_that_is_not_of_ud_selects_nothing(german):
    assert [german.lemmatize("essen", pos) for pos in ("NOUN", "NOUN NNS", "VERB NN", "NN")] == [
        "Essen",
        "Essen",
        "essen",
        "essen",
    ]
