"""Scores the same gold rows under changing costs, and searches again only for the words that can move."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.fitting.payers import Payers, Query
from lemmatizer._workbench.paths.inspector import PathInspector
from lemmatizer._workbench.scoring.analyses import are_analyses, lemma_of
from lemmatizer._workbench.scoring.evaluation import Score, _answers, required
from lemmatizer._workbench.scoring.gold import GoldRow, TreebankRow, comparable

_RESULTS_KEPT = 32


class Rescorer:
    """Gives the answers and the score of `evaluate`, for copies of one lemmatizer that have other costs.

    Threads may share it. With `context`, the words that are read in their sentences are all read again.
    """

    def __init__(
        self,
        lemmatizer: Lemmatizer,
        gold: Iterable[GoldRow],
        *,
        use_pos: bool,
        exact_case: bool,
        context: bool = False,
    ) -> None:
        self.rows = lemma_rows(gold, lemmatizer)
        self._lemmatizer, self.use_pos, self._exact_case = lemmatizer, use_pos, exact_case
        # Indices into `rows`:
        self.in_sentences: list[int] = []
        self._alone: dict[Query, list[int]] = defaultdict(list)
        has_context = context and lemmatizer._in_context is not None
        for at, row in enumerate(self.rows):
            if has_context and isinstance(row, TreebankRow) and not (use_pos and all(row.tags)):
                self.in_sentences.append(at)
            else:
                self._alone[row.word, row.pos if use_pos else None].append(at)
        self._recent: list[tuple[dict[str, float], list[str]]] = []

    @cached_property
    def payers(self) -> Payers:
        return Payers(PathInspector(self._lemmatizer), self._alone)

    def answers(self, lemmatizer: Lemmatizer) -> list[str]:
        """Each row's lemma. It starts from the recent result whose costs differ least."""
        costs = lemmatizer._grammar.costs
        earlier = [({name for name in costs if costs[name] != old[name]}, was) for old, was in self._recent]
        changed, answers = min(earlier, key=lambda each: len(each[0]), default=(None, [""] * len(self.rows)))
        if changed == set():
            return answers
        answers = answers.copy()
        for query in self._alone if changed is None else self.payers.of(changed):
            lemma = lemmatizer.lemmatize(*query)
            for at in self._alone[query]:
                answers[at] = lemma
        read = _answers(lemmatizer, [self.rows[at] for at in self.in_sentences], self.use_pos, context=True)
        for at, lemma in zip(self.in_sentences, read, strict=True):
            answers[at] = lemma
        self._recent = [(costs, answers), *self._recent[: _RESULTS_KEPT - 1]]
        return answers

    def is_right(self, row: GoldRow, answer: str) -> bool:
        how = self._exact_case, self._lemmatizer._grammar.casing
        return answer == row.lemma or comparable(answer, *how) == comparable(row.lemma, *how)

    def score(self, lemmatizer: Lemmatizer) -> Score:
        return Score(sum(map(self.is_right, self.rows, self.answers(lemmatizer))), len(self.rows))


def lemma_rows(gold: Iterable[GoldRow], lemmatizer: Lemmatizer) -> list[GoldRow]:
    """The rows, with lemmas in place of whole analyses."""
    rows = required(gold, lemmatizer)
    if are_analyses([row.lemma for row in rows]):
        return [row._replace(lemma=lemma_of(row.lemma)) for row in rows]
    return rows
