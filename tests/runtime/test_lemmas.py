import pytest

from lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError

# word>lemma or word/TAG>lemma; a word alone stays as it is.
KINDS = {
    "common reading wins": "taxes>tax, singing>sing, running>run, crew, saw>see, owner, upcoming, morning",
    "listed plurals reduce": "tons>ton, things>thing, oxen>ox, teeth>tooth, glasses>glass",
    "base forms stay": "need, assess, pancreas, news, series, physics, always, bus, building/NOUN",
    "classical plurals": "crises>crisis, fungi>fungus, criteria>criterion, larvae>larva, indices>index, "
    "wolves>wolf, firemen>fireman, stigmata>stigma, corpora>corpus, bureaux>bureau",
    "rare plurals": "zeroes>zero, scarves>scarf, equilibria>equilibrium, gasses/NOUN>gas",
    "the same, unlisted": "zorbolyses/NOUN>zorbolysis, cyberwolves>cyberwolf, drone-men>drone-man",
    "words and names that look like Latin plurals": "goa, alba, magna, mora, cotta, pretoria, petri, "
    "santa/NOUN, samaria/NOUN",
    "heads": "rewon>rewin, babysat>babysit, dormice>dormouse, passers-by>passer-by, outwrote>outwrite, "
    "mothers-in-law>mother-in-law, ice creams>ice cream, gave up>give up, put up with, "
    "doomscrolled>doomscroll",
    "false heads": "olives>olive, flour, specimen, human, relent, omen",
    "guesses": "fraped>frape, wug's>wug, wugs>wug, blorfing>blorf, glorbified>glorbify, zorbinated>zorbinate",
    "broken rules": "begining>begin, tryed>try, goed>go, visitted>visit, makeing>make",
    "closed classes": "me>I, them>they, an>a, these>this, my, its, was>be, 'll>will, don't>do, it's>it, ', "
    "'s/PART, 's/AUX>be, 's/PRON>we, her/PRP$",
    "either apostrophe": "n’t>not, ’ve>have, cat’s>cat, O’Brien, children’s>child",
    "both spellings": "colours>colour, colors>color, travelled>travel, traveled>travel, organised>organise",
    "common words": "Went>go, MASKS>mask, The>the, Dogs/NOUN>dog, Rewon>rewin, i>I",
    "names": "Paris, James, NASA, Texas, Rumsfeld, HTTPS, Americans>American, CDs>CD, GPUs>GPU, "
    "iPhones>iPhone, John's>John, paris, James/PROPN, Americans/PROPN>American, CDs/NOUN>CD, Bush/PROPN",
    "more names": "James'>James, Moses'/NNP>Moses, dogs'>dog, United States, General Motors/PROPN, "
    "Adams, AIDS/NOUN, APIs/NOUN>API, CPUs/NNS>CPU",
    "false suffixes": "modest, earnest/ADJ, economics, robotics/NOUN, critics>critic, latest/JJS>late, "
    "sooner/ADV>soon",
    "whole contractions": "could've>could, must’ve/AUX>must, isn't/VBZ>be, I'm>I, mine/PRON>my",
    "fine tags": "saw/VBD>see, saw/VB, saw/n, leaves/v>leave, leaves/nns>leaf, better/JJR>good, "
    "better/r>well, Greater/ADJ NNP>Great, found/VERB VB, found/VERB NN>find",
    "names and loanwords": "berlusconi, kisaragi, marbella, vittoria, niklas, alain, "
    "cola, stamina, trivia, laos, philippines, "
    "node.js, kevin, kenneth, macbeth",
    "a tag that the word cannot have": "was/NOUN, has/n, us/NOUN, famous/NNS, morning/VERB, never/ADJ, "
    "always/VERB, sometimes/NOUN, am/NOUN, teeth/VERB, within/VERB, baby's/VERB>baby, 's/NOUN, wo/AUX>will, "
    "during/VBG, hundred/VERB, this/NOUN NNS, best/ADJ>good, interesting/VERB>interest",
    "phrases": "running shoes>running shoe, used cars>used car, data munging, about us, what is, "
    "gifts for kids>gift for kids, large cups of coffee>large cup of coffee, wugs of war>wug of war, "
    "attorneys general>attorney general, major generals>major general, kicked the bucket>kick the bucket, "
    "took care of/VBD>take care of, spoon fed/VERB>spoon feed, fact-checked>fact-check, data-driven, "
    "home-made, prize-winning, weird-looking, fast-growing, "
    "more beautiful>beautiful, most people, more cats>more cat",
    "a particle after a hyphen": "built-in, hands-on, laid-back, worn-out, screwed-up, pied-a-terre, "
    "signed-up/VERB>sign-up, runners-up>runner-up, washers-up/NOUN>washer-up, follow-ups>follow-up",
    "capitals in phrases": "Session cookies>session cookie, Paris hotels>Paris hotel, US-based, "
    "mayors of Chicago>mayor of Chicago, United States of America, new GPUs>new GPU, Well-known>well-known",
    "identifiers": "getUsers>getUser, HTTPCookies>HTTPCookie, UserIds>UserId, isRunning, is_running, "
    "UserAddress, order_statuses>order_status, McDonald's>McDonald, MP3s>MP3",
    "as really written": "ﬁle>file, ofﬁces>office, Stud\xadies>study, dog`s>dog, ``, mid-1980s, '90s, "
    "747s>747, gonna>go, wanna>want, 'twas>it, doth>do, knoweth>know, mornin'>morning, zorbin'>zorb",
    "addresses": "https://example.org/news, ann@example.org, example.org/how-to-go/NOUN",
}


@pytest.mark.parametrize("kind", KINDS)
def test_lemmas_by_kind(english, kind):
    found, expected = {}, {}
    for case in KINDS[kind].split(", "):
        given, _, lemma = case.partition(">")
        has_tag = "/" in given and (kind != "addresses" or given.endswith("NOUN"))
        word, pos = given.rsplit("/", 1) if has_tag else (given, None)
        found[given], expected[given] = english.lemmatize(word, pos), lemma or word
    assert found == expected


@pytest.mark.parametrize(
    "word",
    [
        "",
        " ",
        "42",
        "3.14",
        "[a]",
        "a\\b",
        "^",
        "#",
        "c++",
        "C#",
        "a^b",
        "東京",
        "Москва",
        "İstanbul",
        "🙂",
        "café",
        "cafe\u0301",
        "a\0b",
        "\udcff",
        "a\tb",
        "x" * 10_000 + "s",
    ],
)
def test_a_word_that_nothing_applies_to_comes_back_unchanged(english, word):
    assert english.lemmatize(word) == word


@pytest.mark.parametrize(("word", "lemma"), [("cafés", "café"), ("cafe\u0301s", "café"), ("#dog's", "#dog")])
def test_unusual_characters_do_not_stop_inflection(english, word, lemma):
    assert english.lemmatize(word) == lemma


@pytest.mark.parametrize(
    ("case", "lemmas"),
    [
        ("auto", ["go", "mask", "American", "I", "mother-in-law"]),
        ("lower", ["go", "mask", "american", "i", "mother-in-law"]),
        ("keep", ["Go", "MASK", "American", "I", "Mother-In-Law"]),
    ],
)
def test_case_option(case, lemmas):
    assert (
        Lemmatizer(case=case).lemmatize_many(["Went", "MASKS", "Americans", "me", "Mothers-In-Law"]) == lemmas
    )


def test_many_words_take_one_tag_or_one_each(english):
    assert english.lemmatize_many(iter(["saw", "leaves"]), "NOUN") == ["saw", "leaf"]
    assert english.lemmatize_many(["saw", "saw", "geese"], ["VBD", "NN", None]) == ["see", "saw", "goose"]


def test_wrong_arguments_are_named(english):
    with pytest.raises(UsageError, match="unknown part of speech 'NUON'"):
        english.lemmatize("cats", "NUON")
    with pytest.raises(UsageError, match="unknown case 'upper'"):
        Lemmatizer(case="upper")
    with pytest.raises(UsageError, match="2 words, but 1 tags"):
        english.lemmatize_many(["a", "b"], ["NN"])
    with pytest.raises(TypeError, match="list of words"):
        english.lemmatize_many("cats")
    with pytest.raises(TypeError, match="not NoneType"):
        english.lemmatize(None)
