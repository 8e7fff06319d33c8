"""Groups the lemmas of one part of speech into inflection classes, greedily.

A treebank shows few of a lemma's forms. So the fullest paradigms come first, and each lemma joins the class
that it agrees with most and contradicts nowhere, or else founds one. The members fill one another's gaps.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from math import log

from lemmatizer._learning.alignment import IDENTITY, Rule
from lemmatizer._sources.language.patterns import matcher

Row = tuple[str, Rule]  # a cell's tags, and a rule that fills it
Paradigm = frozenset[Row]

_LONGEST_ENDING = 6
_CANDIDATES = 40  # classes tried for a lemma, by its ending; and as many by its rules
_AGREEMENTS_AN_EXCEPTION = 4  # a lemma that is like no other may differ in one cell for so many that agree
_RULE_IN_LETTERS = 2  # sharing a rule counts as much as sharing so many last letters
_SHARED_LETTERS = 2  # that a lemma must have with some member, if it shares no rule with the class
_INFLECTED_VOTES = 100  # for its ending's class. A lemma that was seen only as itself has one
_FULL_PARADIGM = 5  # with so many rules, lemmas that have the same ones are of one class


@dataclass(eq=False)
class Class:
    members: list[str] = field(default_factory=list)
    rows: set[Row] = field(default_factory=set)
    cells: Counter[str] = field(default_factory=Counter)  # how many rows each has
    rules: set[Rule] = field(default_factory=set)
    patterns: set[str] = field(default_factory=set)  # that every member matches

    def add(self, lemma: str, paradigm: Paradigm) -> None:
        self.members.append(lemma)
        new = [row for row in paradigm - self.rows if row[0] not in self.cells]
        self.rows.update(new)
        self.cells.update(cell for cell, _ in new)
        self.rules.update(rule for _, rule in new)
        self.patterns.update(rule.lemma for _, rule in new)


def find_classes(paradigms: Mapping[str, Paradigm], *, are_whole: bool, most: int) -> list[Class]:
    """are_whole: whether a cell of a paradigm shows all the forms that it has."""
    clustering = _Clustering(Counter(paradigms.values()), are_whole, most)
    order = {own: (-len(_changes(own)), -len(own)) for own in clustering.sharing}
    for lemma in sorted(paradigms, key=lambda lemma: (order[paradigms[lemma]], lemma)):
        clustering.place(lemma, paradigms[lemma])
    return clustering.classes


def _changes(paradigm: Paradigm) -> set[Rule]:
    return {rule for _, rule in paradigm} - {IDENTITY}


class _Clustering:
    def __init__(self, sharing: Counter[Paradigm], are_whole: bool, most: int) -> None:
        self.sharing = sharing  # how many lemmas have each paradigm
        self._are_whole, self._most = are_whole, most
        self.classes: list[Class] = []
        self._by_ending: dict[str, Counter[Class]] = defaultdict(Counter)
        self._by_rule: dict[Rule, dict[Class, None]] = defaultdict(dict)
        self._by_paradigm: dict[Paradigm, Class] = {}

    def place(self, lemma: str, paradigm: Paradigm) -> None:
        changes = _changes(paradigm)
        home = self._by_paradigm.get(paradigm)
        if not home or not all(matcher(pattern).fullmatch(lemma) for pattern in home.patterns):
            home = self._best(lemma, paradigm, changes)
        if not home:
            self.classes.append(home := Class())
        home.add(lemma, paradigm)
        if len(changes) >= _FULL_PARADIGM:
            self._by_paradigm[paradigm] = home
        for ending in _endings(lemma):
            self._by_ending[ending][home] += _INFLECTED_VOTES if changes else 1
        for rule in changes & home.rules:
            self._by_rule[rule][home] = None

    def _best(self, lemma: str, paradigm: Paradigm, changes: set[Rule]) -> Class | None:
        cells, patterns = Counter(cell for cell, _ in paradigm), {rule.lemma for rule in changes}
        is_unique, is_full = self.sharing[paradigm] == 1, len(self.classes) >= self._most
        best, best_score = None, -float("inf")
        for own in self._candidates(lemma, changes):
            shared, agreeing = cells.keys() & own.cells.keys(), len(paradigm & own.rows)
            conflicts = sum(map(cells.__getitem__, shared)) - agreeing
            surplus = sum(map(own.cells.__getitem__, shared)) - agreeing if self._are_whole else 0
            differences = max(conflicts, surplus)
            if (
                differences
                and not is_full
                and not (is_unique and differences * _AGREEMENTS_AN_EXCEPTION <= agreeing)
            ):
                continue
            if not all(matcher(pattern).fullmatch(lemma) for pattern in own.patterns):
                continue
            if not is_full and not all(matcher(pattern).fullmatch(own.members[0]) for pattern in patterns):
                continue
            ending = next(each for each in _endings(lemma) if own in self._by_ending[each])
            common = len(changes & own.rules)
            score = (
                _RULE_IN_LETTERS * (common - differences)
                + len(ending)
                + log(self._by_ending[ending][own]) / 2
            )
            if (len(ending) >= _SHARED_LETTERS or common or not changes or is_full) and score > best_score:
                best, best_score = own, score
        return best

    def _candidates(self, lemma: str, changes: set[Rule]) -> dict[Class, None]:
        by_ending: dict[Class, None] = {}
        for ending in _endings(lemma):
            if len(by_ending) < _CANDIDATES:
                by_ending |= dict.fromkeys(own for own, _ in self._by_ending[ending].most_common(_CANDIDATES))
        rarest_first = sorted(changes, key=lambda rule: (len(self._by_rule[rule]), rule))
        by_rule = (own for rule in rarest_first for own in self._by_rule[rule])
        return by_ending | dict.fromkeys(islice(by_rule, _CANDIDATES))


def _endings(lemma: str) -> Iterator[str]:
    """The longest first, down to the empty one."""
    return (lemma[start:] for start in range(max(0, len(lemma) - _LONGEST_ENDING), len(lemma) + 1))
