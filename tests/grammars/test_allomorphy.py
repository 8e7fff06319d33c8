from pathlib import Path

import pytest

from grammars.derivation.affixes import joined, suffixed
from grammars.symbols.alphabet import SPELLING_MARKS
from lemmatizer._archive.names import SPELL_LEMMA

ALTERNATIONS = Path(__file__).parent.parent.parent / "data" / "derivation" / "alternations.tsv"


@pytest.fixture(scope="module")
def spell(english):
    speller = english._grammar.other_search(SPELL_LEMMA)

    def spellings(morphemic):
        for byte in [*SPELLING_MARKS.values(), 0xC0]:
            morphemic = morphemic.replace(f"[{byte}]", chr(byte))
        return [text.removesuffix("+N+Sg") for text, _ in speller.paths(morphemic + "#+N+Sg")]

    return spellings


@pytest.mark.parametrize(
    ("morphemic", "word"),
    [
        (joined("in", "possible"), "impossible"),
        (joined("in", "balance"), "imbalance"),
        (joined("in", "mortal"), "immortal"),
        (joined("in", "legal"), "illegal"),
        (joined("in", "regular"), "irregular"),
        (joined("in", "active"), "inactive"),
        (joined("in", "put", "single"), "input"),
        (joined("un", "paid"), "unpaid"),
        (joined("pin", "point"), "pinpoint"),
        (joined("en", "body"), "embody"),
        (joined("en", "large"), "enlarge"),
        ("possible^ity", "possibility"),
        ("able^ly", "ably"),
        ("pale^ly", "palely"),
        ("full^ly", "fully"),
        ("basic^ly", "basically"),
        ("happy^ness", "happiness"),
        ("carry^er", "carrier"),
        ("play^ful", "playful"),
        ("colony^ize", "colonize"),
        ("baby^ish", "babyish"),
        (suffixed("shy", "ness", "keeps-y"), "shyness"),
        ("run^er", "runner"),
        ("sun^y", "sunny"),
        (suffixed("regret", "able", "doubles"), "regrettable"),
        ("bake^er", "baker"),
        ("use^able", "usable"),
        ("ice^y", "icy"),
        ("embrace^able", "embraceable"),
        ("hope^ful", "hopeful"),
        (suffixed("nucleus", "ar", "classical"), "nuclear"),
        (suffixed("permit", "ion", "mutates"), "permission"),
        (suffixed("succeed", "ion", "mutates"), "succession"),
    ],
)
def test_each_joint_has_one_spelling(spell, morphemic, word):
    assert spell(morphemic) == [word]


def test_each_alternation_changes_its_example(spell):
    for row in ALTERNATIONS.read_text().splitlines()[3:]:
        mark, ending, becomes, _, example = row.split("\t")
        stem, suffix = example.split("^")
        expected = stem.removesuffix(ending) + becomes.strip("-") + suffix
        assert spell(suffixed(stem, suffix, mark)) == [expected]
