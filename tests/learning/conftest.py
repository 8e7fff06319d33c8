"""A made-up language with suffixes, a circumfix, umlaut and one suppletive verb."""

import random
from itertools import product

import pytest

from lemmatizer import Lemmatizer, compile_archive, learn_grammar

STEMS = [
    "".join(parts)
    for parts in product(
        ["b", "d", "fl", "gr", "kn", "m", "pr", "st", "tr", "w", "z"],
        "aeio",
        ["b", "ld", "mp", "nk", "rz", "ch"],
    )
]
random.Random(0).shuffle(STEMS)
TAUGHT, NEW = STEMS[:200], STEMS[200:]


def paradigm(stem):
    """Rows of form, lemma, UD tag, UD features and UniMorph tags."""
    if "a" in stem:
        noun, plural = stem.title(), stem.title().replace("a", "ä") + "er"
    else:
        noun, plural = stem.title() + "ung", stem.title() + "ungen"
    yield noun, noun, "NOUN", "Number=Sing", "N;SG"
    yield plural, noun, "NOUN", "Number=Plur", "N;PL"
    if "a" not in stem:
        verb = stem + "en"
        yield verb, verb, "VERB", "VerbForm=Inf", "V;NFIN"
        yield stem + "te", verb, "VERB", "Tense=Past", "V;PST"
        yield f"ge{stem}t", verb, "VERB", "VerbForm=Part", "V.PTCP;PST"


IRREGULAR = [
    ("sein", "sein", "VERB", "VerbForm=Inf", "V;NFIN"),
    ("war", "sein", "VERB", "Tense=Past", "V;PST"),
]
# No table has the participles of the first ten stems.
ROWS = [
    row for at, stem in enumerate(TAUGHT) for row in paradigm(stem) if at >= 10 or "Part" not in row[3]
] + IRREGULAR


def treebank_text():
    """`bo` is a form of the article before a noun, and of the pronoun before a verb, a little less often."""
    chance, lines = random.Random(1), []
    for form, lemma, upos, features, _ in chance.sample(ROWS * 3, 3 * len(ROWS)):
        first = ("ba", "DET") if upos == "NOUN" else ("bu", "PRON")
        words = [("bo", *first, "_"), (form, lemma, upos, features), (".", ".", "PUNCT", "_")]
        lines += [f"{n}\t{a}\t{b}\t{c}\t_\t{d}\t_\t_\t_\t_\n" for n, (a, b, c, d) in enumerate(words, 1)] + [
            "\n"
        ]
    return "".join(lines)


SOURCES = {
    "train.conllu": treebank_text,
    "unimorph.tsv": lambda: "".join(f"{row[1]}\t{row[0]}\t{row[4]}\n" for row in ROWS),
    "tagged.csv": lambda: "form,lemma,upos\n" + "".join(f"{','.join(row[:3])}\n" for row in ROWS),
    "pairs.tsv": lambda: "".join(f"{row[0]}\t{row[1]}\n" for row in ROWS),
}


class Learned:
    def __init__(self, name, home):
        self.source, self.folder = home / name, home / "grammar"
        self.source.write_text(SOURCES[name](), encoding="utf-8")
        self.accuracy = learn_grammar(self.source, self.folder)
        self.far = compile_archive(home / "grammar.far", grammar=self.folder)
        self.lemmatizer = Lemmatizer(self.far)

    def table(self, name):
        lines = (self.folder / "data" / name).read_text(encoding="utf-8").splitlines()
        return [line.split("\t") for line in lines if not line.startswith("# ")]


@pytest.fixture(scope="session")
def learned(tmp_path_factory):
    made = {}
    return lambda name: (
        made.get(name) or made.setdefault(name, Learned(name, tmp_path_factory.mktemp("learned")))
    )


@pytest.fixture
def language():
    """The rows that were taught; the participles that were not; and the rows of stems that were not."""
    missing = [row for stem in TAUGHT[:10] for row in paradigm(stem) if "Part" in row[3]]
    return ROWS, missing, [row for stem in NEW for row in paradigm(stem)]
