import pickle
import random
import subprocess
import sys

import pytest

from lemmatizer import Lemmatizer, Segmentation
from lemmatizer.errors import ArchiveError, UsageError


def best(english, word, **options):
    return [(str(each), each.lexical) for each in english.segment(word, **options)]


@pytest.mark.parametrize(
    ("word", "morphemes", "lexical"),
    [
        ("impossibilities", "in^possible^ity^s", "NEG+possible+ity+N+Pl"),
        ("immature", "in^mature", "NEG+mature+Adj"),
        ("imbalances", "in^balance^s", "NEG+balance+N+Pl"),
        ("illegally", "in^legal^ly", "NEG+legal+ly+Adv"),
        ("irregular", "in^regular", "NEG+regular+Adj"),
        ("unhappiest", "un^happy^est", "NEG+happy+Adj+Sup"),
        ("unlocks", "un^lock^s", "un+lock+V+3Sg"),
        ("undid", "un^do^ed", "un+do+V+Past"),
        ("readably", "read^able^ly", "read+able+ly+Adv"),
        ("luckily", "luck^y^ly", "luck+y+ly+Adv"),
        ("swimmers", "swim^er^s", "swim+er+N+Pl"),
        ("courageous", "courage^ous", "courage+ous+Adj"),
        ("decisions", "decide^ion^s", "decide+ion+N+Pl"),
        ("bedrooms", "bed^room^s", "bed+room+N+Pl"),
        ("geese", "goose^s", "goose+N+Pl"),
        ("Marxism", "Marx^ism", "Marx+ism+N+Sg"),
        ("wonderful", "wonder^ful", "wonder+ful+Adj"),
        ("badly", "bad^ly", "bad+ly+Adv"),
        ("nervous", "nerve^ous", "nerve+ous+Adj"),
        ("economically", "economy^ic^ally", "economy+ic+ly+Adv"),
        ("corner", "corner", "corner+N+Sg"),
        ("me", "me", "I+Pron+Acc"),
    ],
)
def test_known_words_go_both_ways(english, word, morphemes, lexical):
    assert best(english, word) == best(english, word, strict=True) == [(morphemes, lexical)]
    assert english.generate(lexical)[0] == word


@pytest.mark.parametrize(
    "word",
    [
        *("mother", "only", "carpet", "island", "business", "witness", "put", "sheep", "brother", "country"),
        *("matter", "several", "quarter", "thousand", "dance", "capacity", "property", "flower", "finish"),
    ],
)
def test_a_likeness_is_no_morpheme(english, word):
    assert english.segment(word)[0].morphemes == (word,)


@pytest.mark.parametrize(
    ("word", "morphemes"),
    [
        ("uncomputerizable", "un^compute^er^ize^able"),
        ("containerizabilities", "contain^er^ize^able^ity^s"),
    ],
)
def test_some_suffixes_license_words_that_no_list_holds(english, word, morphemes):
    assert not english.analyze(word)[0].known
    assert [(str(each), each.known) for each in english.segment(word, strict=True)] == [(morphemes, True)]


@pytest.mark.parametrize(
    ("word", "morphemes"),
    [
        ("clueable", "clue^able"),
        ("unbig", "un^big"),
        ("nanodragons", "nano^dragon^s"),
        ("neurogardening", "neuro^garden^ing"),
        ("teapotlessness", "tea^pot^less^ness"),
        ("Anti-Darwinism", "Anti^Darwin^ism"),
        ("UNGOOGLEABLE", "UN^GOOGLE^ABLE"),
        ("QZSs", "QZS^s"),
        ("zqorbness", "zqorb^ness"),
        ("tryed", "try^ed"),
        ("oxes", "ox^s"),
        ("a^b", "a\\^b"),
        ("x" * 101, "x" * 101),
    ],
)
def test_a_guess_answers_where_strict_does_not(english, word, morphemes):
    assert [(str(each), each.known) for each in english.segment(word)] == [(morphemes, False)]
    assert english.segment(word, strict=True) == []


def test_any_text_gets_a_guess(english):
    rng = random.Random(2)
    words = ["".join(rng.choices("aeinsty^#+=- 'É猫\\[\0N", k=rng.randint(1, 9))) for _ in range(200)]
    assert [word for word in words if not all(english.segment(word)[0].morphemes)] == []


@pytest.mark.slow
def test_every_lemma_is_strictly_segmented_and_generated_back(english, entries):
    lemmas = [e.lemma for e in entries if e.lemma.isalpha() and e.lemma.islower() and not e.doubtful]
    for lemma in random.Random(3).sample(lemmas, 300):
        (each,) = english.segment(lemma, strict=True)
        assert lemma in english.generate(each.lexical, 5), each


def test_readings_are_distinct_and_cheapest_first(english):
    found = english.segment("unlockable", 4)
    assert len({(each.morphemes, each.lexical) for each in found}) == 4
    assert found == sorted(found, key=lambda each: each.cost)
    assert found[:1] == english.segment("unlockable") and isinstance(found[0], Segmentation)


@pytest.mark.parametrize("word", ["antidisestablishmentarianism", "ab-" * 33 + "s"])
def test_many_segmentations_of_a_long_word(english, word):
    found = english.segment(word, 100)
    assert len({(each.morphemes, each.lexical) for each in found}) == 100
    assert [each.cost for each in found[:5]] == [each.cost for each in english.segment(word, 5)]


def test_a_capitalized_derivative_is_segmented_as_a_name_too(english):
    assert str(english.segment("Orwellian", pos="PROPN")[0]) == "Orwell^ian"


def test_too_many_segmentations_are_refused(english):
    with pytest.raises(UsageError, match="at most 1,000"):
        english.segment("cats", 1001)


def test_a_tag_picks_the_reading(english):
    assert [best(english, "leaves", pos=pos) for pos in ("NOUN", "VERB")] == [
        [("leaf^s", "leaf+N+Pl")],
        [("leave^s", "leave+V+3Sg")],
    ]


@pytest.mark.parametrize(
    ("lexical", "forms"),
    [
        ("NEG+clear+ly+Adv", ["unclearly"]),
        ("re+write+V+Past", ["rewrote"]),
        ("blog+able+ity+N+Sg", ["bloggability"]),
        ("kill+er", ["killer", "killers", "killer's", "killers'"]),
    ],
)
def test_generating_from_morphemes(english, lexical, forms):
    assert english.generate(lexical) == forms


def test_misspelt_tags_after_morphemes_are_reported(english):
    with pytest.raises(UsageError, match="unknown tags"):
        english.generate("NEG+possible+ity+N+Plural")


def test_lemmas_keep_their_derivation(english):
    assert (str(english.segment("marketing")[0]), english.lemmatize("marketing", "NOUN")) == (
        "market^ing",
        "marketing",
    )


def test_a_users_word_is_a_root(tmp_path):
    (lexicon := tmp_path / "words.tsv").write_text("frape\tV\n")
    assert best(Lemmatizer(lexicon=lexicon), "fraping", strict=True) == [("frape^ing", "frape+V+Prog")]


@pytest.mark.slow
def test_the_engines_agree(english):
    reference = pickle.loads(pickle.dumps(Lemmatizer(engine="openfst")))
    for word, strict in [("impossibilities", True), ("unbig", True), ("unbig", False)]:
        assert reference.segment(word, strict=strict) == english.segment(word, strict=strict)


@pytest.mark.parametrize("method", ["segment", "check", "suggest", "stem"])
def test_an_archive_without_the_fsts_says_so(small_far, method):
    with pytest.raises(ArchiveError, match="it has no FST"):
        getattr(Lemmatizer(small_far), method)("foxes")


def test_lemmatizing_imports_none_of_this():
    module = "lemmatizer._runtime.segmenting"
    script = f"import sys, lemmatizer; lemmatizer.lemmatize('geese'); print({module!r} in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"
