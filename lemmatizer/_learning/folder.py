"""Writes a learned grammar as the files of a folder: the blank grammar's, with other rows and costs."""

import re
from collections.abc import Iterable, Iterator, Mapping
from math import log
from pathlib import Path

from lemmatizer._learning.induction import Grammar, Lexeme, spelling_of
from lemmatizer._sources.language.cells import cell_name
from lemmatizer._sources.lexicon import REGULAR
from lemmatizer._workbench.teaching.folders import BLANK, files_of

# For a part of speech, a lemma and a cell: the forms that have a rarity of their own.
OwnRarities = Mapping[tuple[str, str, str], Mapping[str, float]]

_LETTERS_A_ROW = 30
_SETTINGS = """
# Verifying runs the grammar three times, too slow at this size.
VERIFY = False
# Leaves out the three FSTs that only other tools need, which are very large. `convert` still writes them.
COMPACT = True
"""


def files_for(grammar: Grammar, own_rarities: OwnRarities, costs: Mapping[str, float]) -> dict[Path, bytes]:
    texts = {name.as_posix(): content.decode() for name, content in files_of(BLANK).items()}
    tables = {
        "alphabet": _alphabet(grammar),
        "parts_of_speech": _parts_of_speech(grammar),
        "features": _features(grammar),
        "classes": _classes(grammar),
        "guesser": _guesser(grammar),
        "neighbours": ((left, right, f"{round(cost * 4) / 4:g}") for left, right, cost in grammar.neighbours),
        "lexicon/words": _lexicon(grammar, own_rarities),
    }
    for table, rows in tables.items():
        lines = texts[f"data/{table}.tsv"].splitlines(keepends=True)
        comments = sum(line.startswith("#") for line in lines)
        head = lines[: comments + (not table.startswith("lexicon"))]  # the lexicon has no header
        texts[f"data/{table}.tsv"] = "".join([*head, *("\t".join(row) + "\n" for row in rows)])
    for name, value in costs.items():
        texts["data/costs.toml"] = re.sub(
            rf"(?m)^{name} = \S+", f"{name} = {value}", texts["data/costs.toml"]
        )
    texts["grammars/__init__.py"] += _SETTINGS
    return {Path(name): text.encode() for name, text in texts.items()}


def _number(rarity: float, step: float = 0.25) -> str:
    return f"{max(0, round(rarity / step)) * step:g}"


def _alphabet(grammar: Grammar) -> Iterator[Iterable[str]]:
    letters = sorted(grammar.alphabet.letters - {*grammar.alphabet.case_folding.values()})
    for start in range(0, len(letters), _LETTERS_A_ROW):
        yield [" ".join(letters[start : start + _LETTERS_A_ROW])]
    yield from ((letter, capital) for capital, letter in grammar.alphabet.case_folding.items())


def _parts_of_speech(grammar: Grammar) -> Iterator[Iterable[str]]:
    for pos in sorted(grammar.lexemes):
        upos = dict.fromkeys(
            tag for tags in sorted(grammar.tags) if tags.pos == pos for tag in tags.upos.split()
        )
        yield pos, " ".join(upos), "yes" if grammar.capitals[pos] > 0 else "no"


def _features(grammar: Grammar) -> Iterator[Iterable[str]]:
    features = grammar.names.of_feature
    if not all(feature.is_ud for feature in features):
        yield from ((f"+{pos}", "-", pos) for pos in sorted(grammar.lexemes))
    for (text, is_ud), name in sorted(features.items()):
        yield (f"+{name}", text, "-") if is_ud else (f"+{name}", "-", text)


def _classes(grammar: Grammar) -> Iterator[Iterable[str]]:
    for name, own in grammar.classes.items():
        for rows, note in ((own.rows, []), (own.inferred, ["yes"])):
            for (cell, rule), rarity in rows.items():
                yield name, own.pos, cell or "-", rule.lemma, rule.form, "-", _number(rarity), *note


def _guesser(grammar: Grammar) -> Iterator[Iterable[str]]:
    """By ending, so that the classes which compete for one stand together."""
    rows = [(ending, rarity, name) for name, own in grammar.classes.items() for ending, rarity in own.endings]
    for ending, rarity, name in sorted(rows, key=lambda row: (row[0][::-1], *row[1:])):
        yield f"*{ending}", name, _number(rarity)


def _lexicon(grammar: Grammar, own_rarities: OwnRarities) -> Iterator[Iterable[str]]:
    entries = sorted((lemma, pos) for pos, own in grammar.lexemes.items() for lemma in own)
    most = max(grammar.lexemes[pos][lemma].count for lemma, pos in entries)
    for lemma, pos in entries:
        lexeme = grammar.lexemes[pos][lemma]
        rarity = [_number(log(most / max(lexeme.count, 1)), 0.5)] if most else []
        listed = (
            f"{cell_name(f'+{pos}{cell}')}={_listed(lexeme, cell, own_rarities.get((pos, lemma, cell), {}))}"
            for cell in sorted(lexeme.forms)
            if cell in lexeme.regular or (pos, lemma, cell) in own_rarities
        )
        yield spelling_of(lexeme), pos, lexeme.class_name, *rarity, *listed


def _listed(lexeme: Lexeme, cell: str, own_rarities: Mapping[str, float]) -> str:
    """The commonest first. A * stands for those that the class gives."""
    counts, regular = lexeme.forms[cell], lexeme.regular.get(cell, lexeme.forms[cell])
    forms = (
        f"{form}@{_number(own_rarities[form])}"
        if form in own_rarities
        else REGULAR
        if form in regular
        else form
        for form in sorted(counts, key=lambda form: (-counts[form], form))
    )
    return "|".join(dict.fromkeys(forms))
