import pickle

import pytest

from lemmatizer import Lemmatizer
from lemmatizer.errors import DataError, UsageError


def rows(forms):
    return [f"{each.lemma}{each.tag} {each.form}{' ?' * each.guessed}" for each in forms]


@pytest.mark.parametrize(
    ("lexical", "forms"),
    [
        ("Apfel+N+Pl", "Äpfel"),
        ("apfel+N+Pl", "Äpfel"),
        ("Haus+NOUN|Number=Plur", "Häuser"),
        ("Haus+PL;N", "Häuser"),
        ("mcdonald+Name+Gen", "McDonalds"),
        ("USA+Name+Gen", "USAs"),
        ("essen+V+Part", "gegessen"),
        ("Zeitung+N+Pl", "Zeitungen"),
        ("essen", "essen isst gegessen ess"),
        ("Essen", "Essen"),
        ("Milch", "Milch"),
        ("Milch+N+Pl", ""),
        ("Zeitung", "Zeitung Zeitungen"),
        ("123", ""),
    ],
)
def test_generate(german, lexical, forms):
    assert german.generate(lexical) == forms.split()


def test_generation_folds_as_the_alphabet_says(turkish):
    lexicals = ["ırmak+N+Pl+Loc", "Irmak+N+Pl", "izmir+Name+Loc", "Isparta+Name+Loc"]
    assert [*map(turkish.generate, lexicals)] == [["ırmaklarda"], ["Irmaklar"], ["İzmir'de"], ["Isparta'da"]]


def test_guesses_come_after_the_forms_of_the_lexicon(german):
    first, *guesses = german.generate("Haus+N+Pl", 3)
    assert first == "Häuser"
    assert "Hause" in guesses


def test_the_cell_of_unknown_words_is_not_offered(german):
    with pytest.raises(UsageError, match=r"unknown tags '\+Unknown'$"):
        german.generate("Haus+Unknown")
    assert german.forms("123") == []
    assert "Häuser" not in german.generate("Haus+")
    assert german.analyze("Häuser", 1, tags="penn")[0].tags == "+N+Pl"


@pytest.mark.parametrize(
    ("word", "pos", "family"),
    [
        ("äpfel", None, ["Apfel+N+Sg Apfel", "Apfel+N+Pl Äpfel"]),
        ("isst", None, ["essen+V+Inf essen", "essen+V+3Sg isst", "essen+V+Part gegessen", "essen+V+Imp ess"]),
        ("essen", "NOUN", ["Essen+N+Sg Essen"]),
        ("Milchen", "NOUN", ["Milch+N+Sg Milch"]),
        ("Zeitungen", None, ["Zeitung+N+Sg Zeitung ?", "Zeitung+N+Pl Zeitungen ?"]),
        (
            "gekauft",
            None,
            [
                "kaufen+V+Inf kaufen ?",
                "kaufen+V+3Sg kauft ?",
                "kaufen+V+Part gekauft ?",
                "kaufen+V+Imp kauf ?",
            ],
        ),
        ("Baumhäuser", None, ["Baumhaus+N+Pl Baumhäuser ?"]),
    ],
)
def test_forms(german, word, pos, family):
    assert rows(german.forms(word, pos)) == family


def test_all_forms(run, fars):
    result = run("forms", "--all", "--pos", "PROPN", "--far", fars["turkish"], "--tags", "ud")
    assert [line.split("\t")[2:] for line in result.stdout.splitlines()] == [
        [tags, form]
        for name, suffix in (("Ankara", "'da"), ("İzmir", "'de"), ("Isparta", "'da"))
        for tags, form in (("+PROPN", name), ("+PROPN|Case=Loc", name + suffix))
    ]


def test_a_dictionary_is_folded_so_and_keeps_words_with_marks(run, fars):
    assert "ısparta'da\tısparta\n" in run("forms", "--all", "--to", "solr", "--far", fars["turkish"]).stdout
    result = run("forms", "-w", "किताबें", "-w", "کتاب", "--to", "antconc", "--far", fars["french"])
    assert result.stdout == "کتاب\t->\tکتاب\tکتاب\u200cها\nकिताब\t->\tकिताब\tकिताबें\n"


def test_a_lexicon_at_run_time_gives_what_compiling_it_does(fars, make_grammar, run, tmp_path):
    lexicon = tmp_path / "more.tsv"
    text = (
        "Wald\tN\tHaus\t2\nTag\tN\tFrau\ngehen\tV\tsagen\tPart=gegangen|gangen\t3Sg=*|gaht@3\niPad\tN\tTag\n"
    )
    lexicon.write_text(text)
    run("compile", "--grammar", make_grammar(tmp_path / "deutsch"), "--lexicon", lexicon, "--draft")
    compiled = Lemmatizer(tmp_path / "deutsch" / "deutsch.far")
    added = pickle.loads(pickle.dumps(Lemmatizer(fars["german"], lexicon=lexicon)))
    words = ["wälder", "WÄLDER", "Tagen", "Gegangen", "gangen", "geht", "gaht", "Ipade"]
    assert added.lemmatize_many(words) == ["Wald", "Wald", "Tag", *["gehen"] * 4, "iPad"]
    for word in words:
        assert added.analyze(word, 1) == compiled.analyze(word, 1)
        assert added.forms(word) == compiled.forms(word)
    assert not any(each.known for each in added.analyze("Tage"))
    assert added._all_forms(None) == compiled._all_forms(None)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Berg\tN", "Berg has no class; those of N are Apfel, Frau"),
        ("Berg\tN\tsagen", "Berg has sagen, a class of V"),
        ("Berg\tN\tTga", "unknown class 'Tga'"),
        ("tun\tV\tsagen", "the class sagen gives no form of tun"),
        ("Berg\tUnknown", "unknown part of speech"),
    ],
)
def test_a_wrong_entry_has_its_line(fars, tmp_path, row, cause):
    (tmp_path / "more.tsv").write_text(f"Wald\tN\tHaus\n{row}\n")
    with pytest.raises(DataError, match=f"more.tsv:2: {cause}"):
        Lemmatizer(fars["german"], lexicon=tmp_path / "more.tsv")
