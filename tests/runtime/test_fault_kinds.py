"""Each kind of fault, on words that were not reported and on words that it must not catch."""

from pathlib import Path

import pytest

# word, word>lemma, or word/TAG>lemma
KINDS = {
    "fields": "geriatrics orthodontics obstetrics photonics spintronics metabolomics radiomics tokenomics"
    " cheminformatics optogenetics econometrics avionics cybernetics",
    "other words in -ics": "critics>critic topics>topic antibiotics>antibiotic heuristics>heuristic"
    " biopics>biopic probiotics>probiotic infographics>infographic nootropics>nootropic mnemonics>mnemonic",
    "acronyms as verbs": "OK'd>OK OKing>OK DM'ed>DM CCed>CC RSVPing>RSVP ODed>OD MCing>MC SSHed>SSH QAed>QA"
    " XORed>XOR LOLed>LOL DQ'd>DQ IDed/VBD>ID bcc'd>bcc ccing>cc rsvped>rsvp dming>dm ok'd>ok",
    "no verbs of acronyms": "Ted Fred Alfred Beijing Boeing he'd>he USED>use HTTPCookies>HTTPCookie",
    "plurals of acronyms": "gpus>gpu apis>api nfts>nft ipos>ipo sdks>sdk vpns>vpn mris>mri npcs>npc"
    " lstms>lstm phds>phd mbas>mba duis>dui",
    "acronyms that end in s": "https aws gps dns css sms cms rss tls ios rdbms",
    "peoples": "Jews/PROPN>Jew Saxons/PROPN>Saxon Danes/PROPN>Dane Poles/PROPN>Pole Brits/PROPN>Brit"
    " Romans>Roman kurds/PROPN>kurd Hebrews/PROPN>Hebrew",
    "names like them": "Williams/PROPN Adams/PROPN Laos/PROPN Kansas/PROPN Wales/PROPN kansas laos",
    "negated participles": "unsourced unreviewed unmerged unindexed unvetted unaired unwatched maladapted",
    "verbs in un-": "unlocked>unlock untied>untie uninstalled>uninstall unfollowed>unfollow"
    " maltreated>maltreat unpatched/VERB>unpatch",
    "hyphenated adjectives": "long-standing hard-won self-taught much-loved far-fetched half-eaten"
    " poorly-written newly-built well-versed ever-changing",
    "hyphenated verbs": "fact-checked>fact-check co-founded>co-found cherry-picked>cherry-pick",
    "short words and names": "gus lars tis bis vis des mas jus alors usted zaheer tanveer",
    "names that look inflected": "lambeth hesketh syed worthing deering golding snelling speers bayles"
    " snelling/VERB>snell speers/VERB>speer",
    "archaic verbs": "walketh>walk believeth>believe knowest>know abideth>abide",
    "names that end like irregular forms": "hallam burnam beate guardate ji-won min-sung overate>overeat",
    "irregular forms after a hyphen": "i-is he-was home-grown hand-drawn co-wrote>co-write re-ran>re-run"
    " hand-drawn/VERB>hand-draw",
    "verbs after a prefix and a hyphen": "cross-trained>cross-train back-tracked>back-track"
    " mis-selling>mis-sell double-booked>double-book cross-legged",
    "foreign words": "dans tes sabes nicolás jamás piedra filii balli cafés>café cacti>cactus",
    "misspelt function words": "somthing everthing anyting nothng",
    "adverbs in -s": "thereabouts hereabouts homewards skywards",
    "rare spellings": "pintoes>pinto avocadoes>avocado minibusses>minibus relearnt>relearn metalled>metal"
    " maturer>mature obscurer>obscure",
    "after a quotation mark": "'nothing 'morning 'yes 'was 'scusing>'scuse 'em>they",
    "after a dash": "-yes -this -nothing -always -cats>-cat",
    "dropped g": "talkin>talk goin>go lookin>look comin>come",
    "nouns in -ie": "normies>normie tradies>tradie zoomies>zoomie shelfies>shelfie groufies>groufie"
    " glumpies>glumpie toasties>toastie muskies>muskie",
    "nouns in -y": "ontologies>ontology cryptocurrencies>cryptocurrency gummies>gummy dailies>daily",
    "hidden by junk entries": "cozying>cozy zeroes/VERB>zero rivetted>rivet chorussed>chorus belied>belie"
    " cupsful>cupful gyvered>gyver",
}


@pytest.mark.parametrize("kind", KINDS)
def test_lemmas(english, kind):
    found, expected = {}, {}
    for case in KINDS[kind].split():
        given, _, lemma = case.partition(">")
        word, _, pos = given.partition("/")
        found[given], expected[given] = english.lemmatize(word, pos or None), lemma or word
    assert found == expected


def test_a_plural_takes_no_second_ending(english):
    plurals = ["chinos", "culottes", "jodhpurs", "zorbonomics", "proteomics", "sweatpants", "wugs", "cats"]
    assert [english.generate(f"{word}+N+Pl") for word in plurals] == [[word] for word in plurals]
    assert english.generate("lens+N+Pl") == ["lenses"]
    assert english.generate("zorbus+N+Pl") == ["zorbuses"]


def test_a_chemical_symbol_has_no_plural(english):
    assert {each.form for each in english.forms("Be", "NOUN")} == {"Be"}


def test_the_rules_of_acronyms_spell_no_other_verb(english):
    assert english.generate("frape+V+Past") == ["fraped"]
    assert english.generate("squig+V+Prog") == ["squigging"]


def test_loanwords_pass_with_their_accents(english):
    assert [
        word for word in ["mélanges", "débris", "régime", "moiré", "détour"] if not english.check(word)
    ] == []
    assert [word for word in ["cát", "thé", "tàble"] if english.check(word)] == []


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Priya's got it.", "have"),
        ("Mr. Smith's got it.", "have"),
        ("The dog's got fleas.", "have"),
        ("Jane's always been kind.", "have"),
        ("Sarah's coming.", "be"),
        ("John's dog is big.", "'s"),
        ("Jane's lost keys were found.", "'s"),
    ],
)
def test_a_clitic_after_a_name(english, text, lemma):
    assert dict(english.lemmatize_text(text))["'s"] == lemma


def test_every_correction_holds(english):
    table = Path(__file__).parents[2] / "data" / "make_lexicon" / "corrections.tsv"
    rows = [line.split("\t") for line in table.read_text().splitlines() if not line.startswith("#")][1:]
    assert len(rows) > 100
    assert {word: english.lemmatize(word) for word, *_ in rows} == {
        word: lemma.lower() for word, lemma, _ in rows
    }
