"""What an evaluation asks of a lemmatizer or a transducer, and what it compares the answers with."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from functools import partial

from lemmatizer._archive.casing import DEFAULT_CASING
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import Transducer
from lemmatizer._workbench.scoring.analyses import are_analyses, lemma_of
from lemmatizer._workbench.scoring.gold import GoldRow, comparable
from lemmatizer._workbench.scoring.sets import SetScore, score_sets
from lemmatizer.errors import LemmatizerError, UsageError

ANALYZE, GENERATE = DIRECTIONS = ("analyze", "generate")
LEMMA, ANALYSIS = COMPARED = ("lemma", "analysis")

_ROWS_TRIED = 50
_OUTPUTS_TRIED = 20

Question = tuple[str, str | None]  # an input, and its part of speech


class Task:
    """In `rows`, `word` is the input and `lemma` the gold output, whatever the direction."""

    def __init__(
        self,
        subject: Lemmatizer | Transducer,
        rows: list[GoldRow],
        *,
        use_pos: bool,
        exact_case: bool,
        direction: str,
        compare: str | None,
        inverse: bool | None,
    ) -> None:
        check_direction(direction)
        if compare not in (None, *COMPARED):
            raise UsageError(f"cannot compare {compare!r}; use {' or '.join(COMPARED)}")
        has_analyses = are_analyses([row.lemma for row in rows])
        if compare == ANALYSIS and not has_analyses:
            raise UsageError("the gold rows hold lemmas, not analyses such as cat+N+Pl")
        if compare == LEMMA and direction == GENERATE:
            raise UsageError("generation compares word forms, not lemmas")
        self.is_of_lemmas = direction == ANALYZE and (compare == LEMMA or not has_analyses)
        self._direction = direction
        casing = subject._grammar.casing if isinstance(subject, Lemmatizer) else DEFAULT_CASING
        self._key = partial(comparable, exact_case=exact_case, casing=casing)
        self._use_pos = use_pos and isinstance(subject, Lemmatizer)
        self._notes: dict[str, str] = {}
        if isinstance(subject, Transducer):
            if inverse is None:
                inverse = analyzes_inversely(subject, [(row.word, row.lemma) for row in rows])
                if inverse and direction == ANALYZE:
                    self._notes["inverse"] = "The transducer is a generator, so it was applied inversely."
            subject = subject.inverse() if inverse == (direction == ANALYZE) else subject
        elif inverse:
            raise UsageError("only a transducer can be applied inversely")
        self._subject, self.rows = subject, rows
        if direction == GENERATE:
            self.rows = [row._replace(word=row.lemma, lemma=row.word) for row in rows]
            if isinstance(subject, Transducer) and not has_analyses:
                self._notes["bare"] = "The gold rows have no analyses, so it generated from bare lemmas."
        elif self.is_of_lemmas and has_analyses:
            self.rows = [row._replace(lemma=lemma_of(row.lemma)) for row in rows]
        elif has_analyses:
            self._notes["whole"] = "Whole analyses were compared, since the gold rows have tags."
        self._wanted: dict[Question, set[str]] = defaultdict(set)
        for row in self.rows:
            self._wanted[self._question(row)].add(self._key(row.lemma))

    @property
    def notes(self) -> tuple[str, ...]:
        """What it has assumed so far."""
        return tuple(self._notes.values())

    def answer(self, row: GoldRow) -> str | None:
        """The cheapest output."""
        return next(iter(self._outputs(self._question(row), 1)), None)

    def is_right(self, row: GoldRow, answer: str) -> bool:
        """A lemma must be the row's own. An analysis or a form may be any that the input has."""
        given = self._key(answer)
        if self.is_of_lemmas:
            return given == self._key(row.lemma)
        return given in self._wanted[self._question(row)]

    def set_score(self) -> SetScore:
        return score_sets(
            ({self._key(each) for each in self._outputs(question, None)}, wanted)
            for question, wanted in self._wanted.items()
        )

    def _question(self, row: GoldRow) -> Question:
        return row.word, row.pos if self._use_pos else None

    def _outputs(self, question: Question, n: int | None) -> list[str]:
        text, pos = question
        if isinstance(self._subject, Lemmatizer):
            if self.is_of_lemmas:
                return [reading.lemma for reading in self._subject.analyze(text, n, pos=pos)]
            return outputs_of(self._subject, self._direction, text, pos)
        outputs = [output for output, _ in self._subject._paths(text, n)]
        return [self._lemma(each, question) for each in outputs] if self.is_of_lemmas else outputs

    def _lemma(self, output: str, question: Question) -> str:
        if self._key(output) in self._wanted[question]:  # such as the lemma `A+B`
            return output
        if (lemma := lemma_of(output)) != output:
            self._notes.setdefault("lemma", f"The lemma was taken out of each analysis: {output} → {lemma}.")
        return lemma


def check_direction(direction: str) -> None:
    if direction not in DIRECTIONS:
        raise UsageError(f"unknown direction {direction!r}; use {' or '.join(DIRECTIONS)}")


def outputs_of(
    subject: Lemmatizer | Transducer, direction: str, text: str, pos: str | None = None
) -> list[str]:
    """Whole analyses, or word forms. A transducer must already face that way."""
    if isinstance(subject, Transducer):
        return [output for output, _ in subject._paths(text, None)]
    if direction == ANALYZE:
        return [*map(str, subject.analyze(text, pos=pos))]
    try:
        return [form for forms in subject._cells(text, pos, None).values() for form, _ in forms]
    except UsageError:  # tags that the grammar lacks
        return []


def analyzes_inversely(transducer: Transducer, pairs: Iterable[tuple[str, str]]) -> bool:
    """Whether its inverse finds the lemmas of more words than it does, in a sample of (word, analysis)."""
    distinct = [*dict.fromkeys(pairs)]
    sample = distinct[:: 1 + len(distinct) // _ROWS_TRIED]

    def found(analyzer: Transducer) -> int:
        return sum(
            lemma_of(gold).lower()
            in {lemma_of(each).lower() for each, _ in analyzer._paths(word, _OUTPUTS_TRIED)}
            for word, gold in sample
        )

    as_written = 0
    with suppress(LemmatizerError):  # scoring will report it
        if (as_written := found(transducer)) == len(sample) or not transducer._archive.is_foreign:
            return transducer._is_generator and not as_written
    with suppress(LemmatizerError):
        if (inversely := found(transducer.inverse())) or as_written:
            return inversely > as_written
    return transducer._is_generator
