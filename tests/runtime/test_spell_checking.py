import pytest

from lemmatizer import Lemmatizer


@pytest.mark.parametrize(
    "word",
    [
        *("tried", "geese", "travelled", "traveled", "London", "NASA", "Went", "WENT", "children's", "don’t"),
        *("uncomputerizable", "well-buttered", "and/or", "ice cream"),
        *("1999", "...", "", "B2B", "https://example.org/tryed", "x" * 101),
    ],
)
def test_correct_words_pass_and_so_does_what_is_no_word(english, word):
    assert (english.check(word), english.suggest(word)) == (True, [])


@pytest.mark.parametrize("word", ["squigging", "unbig", "clueable", "colonyful", "screenshottest", "london"])
def test_a_guess_is_not_enough(english, word):
    assert not english.check(word)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        # A rule skipped or misapplied.
        ("tryed", "tried"),
        ("begining", "beginning"),
        ("hopeing", "hoping"),
        ("paniced", "panicked"),
        ("boxs", "boxes"),
        ("visitted", "visited"),
        ("goed", "went"),
        ("thinked", "thought"),
        ("runned", "ran"),
        ("childs", "children"),
        ("happyness", "happiness"),
        ("inpossible", "impossible"),
        # Slips.
        ("goverment", "government"),
        ("arguement", "argument"),
        ("seperate", "separate"),
        ("recieve", "receive"),
        ("elefant", "elephant"),
        ("acomodate", "accommodate"),
        ("dont", "don't"),
        ("uncomputerizabel", "uncomputerizable"),
        # Capitals and hyphens.
        ("Goed", "Went"),
        ("TRYED", "TRIED"),
        ("london", "London"),
        ("iphone", "iPhone"),
        ("Iphonne", "iPhone"),
        ("mcdonald", "McDonald"),
        ("i'm", "I'm"),
        ("im", "I'm"),
        ("i’ll", "I’ll"),
        # Two words.
        ("aswell", "as well"),
        ("alot", "a lot"),
        ("Ofcourse", "Of course"),
        ("eachother", "each other"),
        ("sunny-recieved", "sunny-received"),
    ],
)
def test_the_right_word_comes_first(english, typed, meant):
    assert (english.check(typed), english.suggest(typed)[0]) == (False, meant)


def test_suggestions_are_correct_distinct_and_as_many_as_asked(english):
    suggestions = english.suggest("blath", 3)
    assert len(set(suggestions)) == 3 and all(map(english.check, suggestions))
    assert [english.suggest("blath", n) for n in (0, 2)] == [[], suggestions[:2]]


def test_nothing_is_suggested_for_noise(english):
    assert english.suggest("qxzjvkwqxzjvkw") == []


def test_a_users_words_pass(tmp_path):
    (lexicon := tmp_path / "words.tsv").write_text("frape\tV\n")
    english = Lemmatizer(lexicon=lexicon)
    assert [*map(english.check, ["frape", "fraping", "frapeing"])] == [True, True, False]


@pytest.mark.parametrize("typed", ["wheres", "whores'z", "shiit", "fuckking", "bitchs", "slutt", "ashit"])
def test_no_obscenity_or_slur_is_suggested(english, typed):
    roots = ("whore", "shit", "fuck", "bitch", "slut")
    assert [
        word for word in english.suggest(typed, 50) if word.lower().removeprefix("a ").startswith(roots)
    ] == []


def test_they_are_spelt_right_all_the_same(english):
    assert all(map(english.check, ["shit", "fucking", "whores", "bitches"]))
