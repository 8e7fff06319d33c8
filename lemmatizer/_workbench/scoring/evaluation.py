"""Scores lemmas against gold rows: accuracy, top-n accuracy, error analysis, and comparison of two runs."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from os.path import commonprefix
from typing import NamedTuple

from lemmatizer._archive.casing import DEFAULT_CASING, Casing
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import NO_PATH, Transducer
from lemmatizer._workbench.display import as_html
from lemmatizer._workbench.paths.derivations import Derivations
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, PathInspector, RuleUse
from lemmatizer._workbench.scoring import tables
from lemmatizer._workbench.scoring.analyses import lemma_of
from lemmatizer._workbench.scoring.gold import GoldRow, TreebankRow, comparable
from lemmatizer._workbench.scoring.sets import SetScore
from lemmatizer._workbench.scoring.tasks import ANALYZE, Task
from lemmatizer.errors import UsageError


class Score(NamedTuple):
    correct: int
    total: int

    def _repr_html_(self) -> str:
        return as_html([tables.of_scores("", {"all": self})])

    @property
    def accuracy(self) -> float:
        return self.correct / self.total

    def figures(self) -> dict[str, float]:
        """The counts and the accuracy, as JSON reports give them."""
        return {"accuracy": self.accuracy, "correct": self.correct, "total": self.total}


@dataclass(frozen=True, slots=True)
class Outcome:
    """The result for one gold row."""

    row: GoldRow
    answer: str
    rank: int | None  # of the right lemma among the word's lemmas, from 1; None if no reading has it
    known: bool  # whether the answer came from the lexicon, not the guesser
    rules: tuple[RuleUse, ...]  # on the cheapest path to the right lemma
    _casing: Casing = field(default=DEFAULT_CASING, repr=False, compare=False)

    @property
    def is_right(self) -> bool:
        return self.rank == 1


class _TransducerOutcome(Outcome):
    """A result with no n-best list, as from a `Transducer`. `known` means that the input has a path."""

    __slots__ = ()


class Change(NamedTuple):
    row: GoldRow
    before: str
    after: str


@dataclass(frozen=True)
class Evaluation:
    outcomes: list[Outcome]
    sets: SetScore | None = field(default=None, repr=False)  # if it was asked for
    notes: tuple[str, ...] = field(default=(), repr=False)  # what was assumed, such as the direction

    def __repr__(self) -> str:
        return "<Evaluation: {:,} of {:,} right>".format(*self.score())

    def _repr_html_(self) -> str:
        return as_html(tables.of_evaluation(self))

    def score(self, top: int = 1) -> Score:
        """A row counts if its lemma is among the `top` cheapest."""
        found = sum(outcome.rank is not None and outcome.rank <= top for outcome in self.outcomes)
        return Score(found, len(self.outcomes))

    @property
    def accuracy(self) -> float:
        return self.score().accuracy

    @property
    def errors(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.is_right]

    def by_pos(self) -> dict[str, Score]:
        return self._scores(lambda outcome: parse_pos(outcome.row.pos or "")[:1])

    def by_source(self) -> dict[str, Score]:
        return self._scores(lambda outcome: ["Known" if outcome.known else "Guess"])

    def by_rule(self) -> dict[str, Score]:
        """By the spelling rules that the right answer needs. A row may count under several."""
        return self._scores(
            lambda outcome: (
                [*dict.fromkeys(map(str, outcome.rules))]
                or ["(no rule)" if outcome.rank else "(no right reading)"]
            )
        )

    def error_kinds(self) -> dict[str, list[Outcome]]:
        """The errors grouped by kind, the commonest first."""
        return _grouped(self.errors, lambda outcome: [error_kind(outcome)])

    def changes_since(self, earlier: "Evaluation") -> tuple[list[Change], list[Change]]:
        """The rows fixed and the rows broken since an evaluation of the same rows."""
        if [outcome.row for outcome in earlier.outcomes] != [outcome.row for outcome in self.outcomes]:
            raise UsageError("the two evaluations are not of the same rows")
        fixed: list[Change] = []
        broken: list[Change] = []
        for old, new in zip(earlier.outcomes, self.outcomes, strict=True):
            if old.is_right != new.is_right:
                (fixed if new.is_right else broken).append(Change(new.row, old.answer, new.answer))
        return fixed, broken

    def _scores(self, keys_of: Callable[[Outcome], Iterable[str]]) -> dict[str, Score]:
        return {key: Evaluation(group).score() for key, group in _grouped(self.outcomes, keys_of).items()}


def evaluate(
    lemmatizer: Lemmatizer | Transducer,
    gold: Iterable[GoldRow],
    *,
    use_pos: bool = True,
    exact_case: bool = False,
    context: bool = True,
    sets: bool = False,
    direction: str = ANALYZE,
    compare: str | None = None,
    inverse: bool | None = None,
) -> Evaluation:
    """Score a lemmatizer or a transducer against gold rows.

    context: a treebank's words that are given no tag are read in their sentences.
    sets: also score each input's whole set of outputs.
    direction: `analyze` or `generate`. In generation, an outcome's row has its word and lemma swapped.
    compare: `lemma` or `analysis`. By default, analyses if the gold rows have them.
    inverse: whether it is the transducer's inverse that analyzes. By default the gold rows show which does.
    """
    task = Task(
        lemmatizer,
        required(gold, lemmatizer),
        use_pos=use_pos,
        exact_case=exact_case,
        direction=direction,
        compare=compare,
        inverse=inverse,
    )
    if isinstance(lemmatizer, Lemmatizer) and task.is_of_lemmas:
        outcomes = _ranked_outcomes(lemmatizer, task.rows, use_pos, exact_case, context)
    else:
        by_row = {row: _top_outcome(task, row) for row in dict.fromkeys(task.rows)}
        outcomes = [by_row[row] for row in task.rows]
    return Evaluation(outcomes, task.set_score() if sets else None, task.notes)


def _ranked_outcomes(
    lemmatizer: Lemmatizer, rows: list[GoldRow], use_pos: bool, exact_case: bool, context: bool
) -> list[Outcome]:
    inspector = PathInspector(lemmatizer)
    derivations = Derivations(inspector)
    cases = [*zip(rows, _answers(lemmatizer, rows, use_pos, context), strict=True)]
    outcomes = {
        (row, answer): _outcome(inspector, derivations, row, row.pos if use_pos else None, answer, exact_case)
        for row, answer in set(cases)
    }
    return [outcomes[case] for case in cases]


def _answers(lemmatizer: Lemmatizer, rows: list[GoldRow], use_pos: bool, context: bool) -> list[str]:
    answers: list[str] = []
    sentence, lemmas = None, list[str]()
    for row in rows:
        if not (context and isinstance(row, TreebankRow) and row.sentence):
            answers.append(lemmatizer.lemmatize(row.word, row.pos if use_pos else None))
            continue
        if row.sentence is not sentence:
            sentence = row.sentence
            lemmas = lemmatizer.lemmatize_sentence(sentence, row.tags if use_pos else None)
        answers.append(lemmas[row.place])
    return answers


def quick_score(
    lemmatizer: Lemmatizer | Transducer, rows: list[GoldRow], use_pos: bool, exact_case: bool
) -> Score:
    """The same as `evaluate(..., context=False).score()`, but faster, since it lists no paths."""
    if isinstance(lemmatizer, Transducer):
        return evaluate(lemmatizer, rows, exact_case=exact_case).score()
    lemmas = lemmatizer.lemmatize_many(
        [row.word for row in rows], [row.pos for row in rows] if use_pos else None
    )
    key = partial(comparable, exact_case=exact_case, casing=lemmatizer._grammar.casing)
    return Score(
        sum(key(lemma) == key(row.lemma) for lemma, row in zip(lemmas, rows, strict=True)), len(rows)
    )


def required(gold: Iterable[GoldRow], subject: Lemmatizer | Transducer | None = None) -> list[GoldRow]:
    """The rows as a list, which must not be empty. A treebank's words are spelt as `subject` takes them."""
    if not (rows := list(gold)):
        raise UsageError("there are no gold rows")
    if isinstance(subject, Lemmatizer) and not subject._orthography.respells_treebanks:
        return [row.as_written() if isinstance(row, TreebankRow) else row for row in rows]
    return rows


def error_kind(outcome: Outcome) -> str:
    """Classify a wrong answer by how it differs from the gold lemma."""
    word, answer, lemma = map(outcome._casing.lower, (outcome.row.word, outcome.answer, outcome.row.lemma))
    if answer == lemma:
        return "letter case"
    if isinstance(outcome, _TransducerOutcome):
        if not outcome.known:
            return "the word has no path"
        if lemma_of(lemma) != lemma:
            return "wrong tags" if lemma_of(answer) == lemma_of(lemma) else "wrong lemma"
    elif outcome.rank is None:
        return "no reading has the lemma"
    if answer == word:
        return "inflected word left whole"
    if lemma == word:
        return "base form reduced"
    shared = len(commonprefix([answer, lemma]))  # noqa: RUF071
    extra, missing = answer[shared:], lemma[shared:]
    if extra and missing:
        return f"ends in -{extra}, not -{missing}"
    if (extra or missing) == lemma[shared - 1 : shared]:
        return "last letter doubled" if extra else "last letter undoubled"
    return f"extra -{extra}" if extra else f"missing -{missing}"


def _top_outcome(task: Task, row: GoldRow) -> Outcome:
    """A word with no path is its own lemma, as `lemmatize` has it."""
    output = task.answer(row)
    answer = output if output is not None else row.word if task.is_of_lemmas else NO_PATH
    rank = 1 if task.is_right(row, answer) else None
    return _TransducerOutcome(row, answer, rank, known=output is not None, rules=())


def _outcome(
    inspector: PathInspector,
    derivations: Derivations,
    row: GoldRow,
    pos: str | None,
    answer: str,
    exact_case: bool,
) -> Outcome:
    """Rank the gold lemma in the word's n-best list, counting the given answer as first."""
    key = partial(comparable, exact_case=exact_case, casing=inspector.grammar.casing)
    given, wanted = key(answer), key(row.lemma)
    is_cheapest = given == wanted and answer == inspector.answer(row.word, pos)
    paths = inspector.paths(row.word, pos, margin=0) if is_cheapest else inspector.paths(row.word, pos)
    cheapest: dict[str, str] = {}
    for lemma, (output, _) in zip(inspector.lemmas(paths, row.word, pos), paths, strict=True):
        cheapest.setdefault(key(lemma), output)
    ranking = [given, *(lemma for lemma in cheapest if lemma != given)]
    return Outcome(
        row,
        answer,
        rank=ranking.index(wanted) + 1 if wanted in ranking else None,
        known=given in cheapest and GUESS_LABEL not in cheapest[given],
        rules=derivations.rules(cheapest.get(wanted, ""), row.word),
        _casing=inspector.grammar.casing,
    )


def _grouped(
    outcomes: list[Outcome], keys_of: Callable[[Outcome], Iterable[str]]
) -> dict[str, list[Outcome]]:
    """Group by key, the largest group first."""
    groups = defaultdict(list)
    for outcome in outcomes:
        for key in keys_of(outcome):
            groups[key].append(outcome)
    return dict(sorted(groups.items(), key=lambda group: (-len(group[1]), group[0])))
