"""From tokens to a grammar: an alphabet, classes with their rarities, a guesser and a lexicon."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, log

from lemmatizer._learning.alignment import IDENTITY, Rule, choose_rules
from lemmatizer._learning.analogy import Rarities, inferred_rows
from lemmatizer._learning.classes import Class, Paradigm, Row, find_classes
from lemmatizer._learning.endings import ending_rarities
from lemmatizer._learning.neighbours import neighbour_costs
from lemmatizer._learning.tags import Feature, TagNames, Tags, unused_name
from lemmatizer._learning.tokens import Token, words_of
from lemmatizer._sources.language.alphabet import Alphabet, is_letter
from lemmatizer._sources.lexicon import is_mark_name

_MAX_CLASSES = 3000  # each takes a feature label
# Each inferred row slows the search, and a large lexicon has less need of them.
_INFERRED_ROWS, _INFERRED_ROWS_IF_LARGE = 20_000, 4000
_SMALL_LEXICON = 15_000
_DISCOUNT = 0.7  # from each rule's count of lemmas
_CELL_WEIGHT = 0.25  # the cells of one rule give the same lemma, so their counts matter less than the rule's
_STRAY_VARIANT = 5  # a cell's other rule, if one lemma has it and the first is this common, is an exception
# Unicode's other casing, for an alphabet in which ı is more than a stray letter.
_DOTLESS_CASING, _DOTLESS_SHARE = {"I": "ı", "İ": "i"}, 0.05
_NO_INFLECTION = {Feature("Typo=Yes", is_ud=True), Feature("Abbr=Yes", is_ud=True)}


@dataclass
class Lexeme:
    spellings: Counter[str] = field(default_factory=Counter)  # of its lemma
    forms: dict[str, dict[str, int]] = field(default_factory=dict)  # for each cell, its forms' counts
    count: int = 0  # in running text
    class_name: str = ""
    # For each cell in which the class lacks one of its forms: those that the class gives.
    regular: dict[str, set[str]] = field(default_factory=dict)


@dataclass
class LearnedClass:
    pos: str
    rows: Rarities
    inferred: Rarities
    endings: list[tuple[str, float]]


class Grammar:
    def __init__(self, text: Sequence[Token]) -> None:
        self.tokens = tokens = words_of(text)
        self.alphabet = _alphabet(tokens)
        self.neighbours = [*neighbour_costs(text, self.alphabet.fold)]
        self.tags: Counter[Tags] = Counter()
        self.capitals: Counter[str] = Counter()  # for each part of speech, how many more have one than not
        for token, count in tokens.items():
            self.tags[token.tags] += count
            self.capitals[token.tags.pos] += count if token.form[0].isupper() else -count
        self.names = TagNames(self.tags)
        self.lexemes: dict[str, dict[str, Lexeme]] = defaultdict(lambda: defaultdict(Lexeme))  # by pos, lemma
        for token, count in tokens.items():
            self._add(token, count)
        self.classes: dict[str, LearnedClass] = {}
        self._learn_classes()

    def _add(self, token: Token, count: int) -> None:
        fold = self.alphabet.fold
        lexeme, form = self.lexemes[token.tags.pos][fold(token.lemma)], fold(token.form)
        lexeme.spellings[token.lemma] += count
        lexeme.count += count * token.is_from_text
        forms = lexeme.forms.setdefault(self.names.of_cell[token.tags], {})
        forms[form] = forms.get(form, 0) + count

    def _learn_classes(self) -> None:
        lexemes = [each for own in self.lexemes.values() for each in own.items()]
        pairs = {
            (lemma, form) for lemma, lexeme in lexemes for forms in lexeme.forms.values() for form in forms
        }
        rules, is_small = choose_rules(pairs), len(lexemes) <= _SMALL_LEXICON
        listed_cells = {
            cell for tags, cell in self.names.of_cell.items() if _NO_INFLECTION & {*tags.features}
        }
        for pos, own in sorted(self.lexemes.items()):
            paradigms = {
                lemma: _paradigm(lemma, lexeme, rules, listed_cells) for lemma, lexeme in own.items()
            }
            share = len(own) / len(lexemes)
            are_whole = not any(lexeme.count for lexeme in own.values())
            classes = find_classes(paradigms, are_whole=are_whole, most=ceil(_MAX_CLASSES * share))
            classes.sort(key=lambda each: -len(each.members))
            seen, sizes = zip(*(_rows(each, paradigms) for each in classes), strict=True)
            inferred = inferred_rows(
                seen, sizes, ceil(share * (_INFERRED_ROWS if is_small else _INFERRED_ROWS_IF_LARGE))
            )
            for rank, (each, rows, words, new) in enumerate(zip(classes, seen, sizes, inferred, strict=True)):
                endings = ending_rarities(
                    each.members, words / len(pairs), keeps_singletons=is_small, takes_any=not rank
                )
                name = self._class_name(each, pos)
                self.classes[name] = LearnedClass(pos, rows, new, [*endings])
                _enrol({lemma: own[lemma] for lemma in each.members}, name, rows, rules)

    def _class_name(self, own: Class, pos: str) -> str:
        """After the member that shows the most cells, and then the commonest and shortest."""
        lexemes = self.lexemes[pos]
        ranked = sorted(
            own.members, key=lambda each: (-len(lexemes[each].forms), -lexemes[each].count, len(each))
        )
        names = [name for each in ranked[:3] if is_mark_name(name := spelling_of(lexemes[each]))] or [pos]
        return unused_name([*names, f"{names[0]}-{pos}"], {*self.classes}, "-")


def spelling_of(lexeme: Lexeme) -> str:
    """The commonest; of a tie, the one in lower case."""
    return max(lexeme.spellings, key=lambda text: (lexeme.spellings[text], text))


def _alphabet(tokens: Mapping[Token, int]) -> Alphabet:
    text = "".join({text for token in tokens for text in token[:2]})
    case_folding = _DOTLESS_CASING if text.count("ı") > _DOTLESS_SHARE * text.count("i") else {}
    fold = Alphabet(frozenset(), case_folding, {}).fold
    letters = {letter for each in {*text, *case_folding} for letter in fold(each) if is_letter(letter)}
    return Alphabet(frozenset(letters), case_folding, {})


def _paradigm(
    lemma: str, lexeme: Lexeme, rules: Mapping[tuple[str, str], Rule], listed_cells: set[str]
) -> Paradigm:
    """A lemma with no regular form is its own, and does not inflect."""
    rows = [
        (cell, rules[lemma, form])
        for cell, forms in lexeme.forms.items()
        for form in forms
        if (lemma, form) in rules and cell not in listed_cells
    ]
    return frozenset(rows or [("", IDENTITY)])


def _rows(own: Class, paradigms: Mapping[str, Paradigm]) -> tuple[dict[Row, float], int]:
    """Its rows with their rarities, and how many distinct words they were seen to make."""
    of_row = Counter(row for lemma in own.members for row in paradigms[lemma] & own.rows)
    of_rule = Counter(
        rule for lemma in own.members for rule in {rule for _, rule in paradigms[lemma] & own.rows}
    )
    best_of_cell, best_of_rule = Counter[str](), Counter[Rule]()
    for (cell, rule), count in of_row.items():
        best_of_cell[cell], best_of_rule[rule] = (
            max(best_of_cell[cell], count),
            max(best_of_rule[rule], count),
        )
    words = of_rule.total()
    return {
        (cell, rule): log(words / (of_rule[rule] - _DISCOUNT))
        + _CELL_WEIGHT * log(best_of_rule[rule] / count)
        for (cell, rule), count in sorted(of_row.items())
        if count > 1 or best_of_cell[cell] < _STRAY_VARIANT
    }, words


def _enrol(
    members: Mapping[str, Lexeme], name: str, rows: Mapping[Row, float], rules: Mapping[tuple[str, str], Rule]
) -> None:
    rules_of = defaultdict(list)
    for cell, rule in rows:
        rules_of[cell].append(rule)
    for lemma, lexeme in members.items():
        lexeme.class_name = name
        for cell, forms in lexeme.forms.items():
            if any((cell, rules.get((lemma, form))) not in rows for form in forms):
                regular = {form for rule in rules_of[cell] if (form := rule.apply(lemma))}
                if not regular.issuperset(forms):
                    lexeme.regular[cell] = regular


def readings(grammar: Grammar) -> Iterator[tuple[str, str, str, str, int]]:
    """Each form, part of speech, lemma and cell that was seen, and how often."""
    for pos, own in grammar.lexemes.items():
        for lemma, lexeme in own.items():
            for cell, forms in lexeme.forms.items():
                yield from ((form, pos, lemma, cell, count) for form, count in forms.items())
