"""Small grammars, written into the blank starter. In these tables a | separates cells, and a ¦ is a bar."""

import warnings
from textwrap import dedent

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.workbench import init

HEADERS = {
    "alphabet": "letters|capitals|groups",
    "parts_of_speech": "pos|upos|capitalized",
    "features": "tag|ud|unimorph",
    "classes": "class|pos|tags|lemma|form|next|rarity",
    "suffixes": "set|tags|suffix|next|rarity",
    "guesser": "lemma|class|rarity",
    "words": "# lexicon format 2",
}
LATIN = "a b c d e f g h i j k l m n o p q r s t u v w x y z"

GERMAN = {
    "alphabet": f"{LATIN} ä ö ü ß",
    "parts_of_speech": "N|NOUN|yes\nV|VERB AUX|no\nName|PROPN|yes\nAdv|ADV|no",
    "features": """
        +N|-|N
        +V|-|V
        +Sg|Number=Sing|SG
        +Pl|Number=Plur|PL
        +Inf|VerbForm=Inf|NFIN
        +3Sg|Person=3|3;SG
        +Part|VerbForm=Part|V.PTCP
        +Gen|Case=Gen|GEN""",
    "classes": """
        Tag|N|+Sg|*|*
        Tag|N|+Pl|*|*e
        Haus|N|+Sg|*|*
        Haus|N|+Pl|*a*|*ä*er
        Apfel|N|+Sg|*|*
        Apfel|N|+Pl|*a*|*ä*
        Frau|N|+Sg|*|*
        Frau|N|+Pl|*|*en
        Milch|N|+Sg|*|*
        sagen|V|+Inf|*en|*en
        sagen|V|+3Sg|*en|*t
        sagen|V|+Part|*en|ge*t
        sagen|V|+Imp|*en|*
        Anna|Name|-|*|*
        Anna|Name|+Gen|*|*s
        oft|Adv|-|*|*""",
    "guesser": "*|Tag|1\n*ung|Frau|0\n*en|sagen|0",
    "words": """
        Tag|N|Tag
        Text|N|Tag
        Haus|N|Haus
        Apfel|N|Apfel
        Frau|N|Frau
        Form|N|Frau
        Milch|N|Milch
        Essen|N|Milch|3
        Straße|N|Milch|Pl=Straßen
        sagen|V|sagen
        essen|V|sagen|3Sg=isst|Part=gegessen
        Anna|Name|Anna
        McDonald|Name|Anna
        USA|Name|Anna
        oft|Adv|oft
        z.B.|Adv|oft""",
}

TURKISH = {
    "alphabet": "a e o u ö ü b c ç d f g ğ h j k l m n p r s ş t v y z\nı i|I İ",
    "parts_of_speech": "N|NOUN|no\nName|PROPN|yes",
    "features": "+N|-|N\n+Pl|Number=Plur|PL\n+Loc|Case=Loc|LOC",
    "classes": """
        kız|N|-|*|*|back
        kız|N|+Pl|*|*lar|back
        ev|N|-|*|*|front
        ev|N|+Pl|*|*ler|front
        Ankara|Name|-|*|*
        Ankara|Name|+Loc|*|*'da
        İzmir|Name|-|*|*
        İzmir|Name|+Loc|*|*'de""",
    "suffixes": "back|-|-\nback|+Loc|da\nfront|-|-\nfront|+Loc|de",
    "guesser": "*|kız\n*|ev\n*|Ankara",
    "words": """
        ırmak|N|kız
        kız|N|kız
        il|N|ev
        ev|N|ev
        Ankara|Name|Ankara
        Isparta|Name|Ankara
        İzmir|Name|İzmir""",
}

# French, with a word or two of some other scripts.
FRENCH_WORDS = """
    homme|N|homme
    arc-en-ciel|N|homme
    rendez-vous|X|et
    le|X|et|Base=le¦l'
    que|X|et|Base=que¦qu'
    il|X|et|Base=il¦-il¦-t-il
    dire|X|et|Base=dire¦dit
    avoir|X|et|Base=avoir¦a
    aujourd'hui|X|et
    monsieur|X|et|Base=monsieur¦M.
    etc.|X|et
    стол|N|стол
    т.е.|X|et
    οδός|X|et|Base=οδός¦οδοί¦οδος
    किताब|X|et|Base=किताब¦किताबें
    ספר|X|et|Base=ספר¦ספרים
    کتاب|X|et|Base=کتاب¦کتاب\u200cها
    학교|X|et|Base=학교¦학교에"""
FRENCH = {
    "alphabet": " ".join(sorted({*LATIN, *filter(str.isalpha, FRENCH_WORDS.lower()), *"ыिाें"} - {" "})),
    "parts_of_speech": "N|NOUN|no\nX|*|no",
    "classes": "homme|N|+Sg|*|*\nhomme|N|+Pl|*|*s\nстол|N|+Sg|*|*\nстол|N|+Pl|*|*ы\net|X|-|*|*",
    "guesser": "*|homme",
    "words": FRENCH_WORDS,
}


def write_grammar(folder, tables):
    init(folder, blank=True)
    for name, rows in tables.items():
        text = f"{HEADERS[name]}\n{dedent(rows).strip()}\n".replace("|", "\t").replace("¦", "|")
        (folder / "data" / f"{'lexicon/' * (name == 'words')}{name}.tsv").write_text(text, encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def make_grammar():
    """Writes the German grammar, with more rows in some of its tables."""
    return lambda folder, **more: write_grammar(
        folder, GERMAN | {name: f"{dedent(GERMAN.get(name, ''))}\n{rows}" for name, rows in more.items()}
    )


@pytest.fixture(scope="session")
def fars(tmp_path_factory):
    found = {}
    for name, tables in {"german": GERMAN, "turkish": TURKISH, "french": FRENCH}.items():
        folder = write_grammar(tmp_path_factory.mktemp(name), tables)
        with warnings.catch_warnings(action="error"):
            found[name] = compile_archive(folder / f"{name}.far", grammar=folder)
    return found


@pytest.fixture(scope="session", params=["auto", "openfst"])
def german(fars, request):
    return Lemmatizer(fars["german"], engine=request.param)


@pytest.fixture(scope="session")
def turkish(fars):
    return Lemmatizer(fars["turkish"])


@pytest.fixture(scope="session")
def french(fars):
    return Lemmatizer(fars["french"])
