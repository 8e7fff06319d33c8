"""Lays out an evaluation as lines and tables, for a notebook."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from lemmatizer._workbench.display import Block, Table

if TYPE_CHECKING:
    from lemmatizer._workbench.scoring.evaluation import Evaluation, Score

_KINDS_SHOWN = 8
_EXAMPLES_SHOWN = 3


def of_scores(heading: str, scores: dict[str, Score]) -> Table:
    rows = [
        (name, f"{total:,}", f"{total - correct:,}", f"{correct / total:.2%}" if total else "")
        for name, (correct, total) in scores.items()
    ]
    return Table([heading, "rows", "wrong", "accuracy"], rows, " >>>", bold=["all"])


def of_evaluation(evaluation: Evaluation) -> Iterator[Block]:
    yield from evaluation.notes
    by_pos = evaluation.by_pos()
    yield of_scores("", {"all": evaluation.score(), **(by_pos if len(by_pos) > 1 else {})})
    if (sets := evaluation.sets) is not None:
        shares = [f"{share:.2%}" for share in (sets.precision, sets.recall, sets.f())]
        yield Table(["precision", "recall", "F1"], [shares], ">>>")
    if any(outcome.rules for outcome in evaluation.outcomes):
        yield of_scores("rule", evaluation.by_rule())
    errors = []
    for kind, outcomes in islice(evaluation.error_kinds().items(), _KINDS_SHOWN):
        examples = dict.fromkeys(
            f"{each.row.word} → {each.answer}, not {each.row.lemma}" for each in outcomes
        )
        errors.append((kind, f"{len(outcomes):,}", "\n".join(islice(examples, _EXAMPLES_SHOWN))))
    if errors:
        yield Table(["error", "rows", "examples"], errors, " >")
