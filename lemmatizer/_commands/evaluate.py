"""`lemmatizer evaluate`: accuracy against gold lemmas, with error analysis, as tables or JSON."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import isnan
from typing import Any

import click
from rich.console import RenderableType

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.evaluate_paradigms import report_paradigms, set_line
from lemmatizer._commands.evaluate_segments import are_segments, report_segments
from lemmatizer._commands.gold_options import (
    check_output,
    gold_options,
    load_lemmatizer,
    no_pos_option,
    read_all,
)
from lemmatizer._commands.options import FILE, context_option, far_option, lexicon_option
from lemmatizer._commands.report import percent, show, table
from lemmatizer._commands.rule_options import asks_for_transducer, refuse_with_transducer, rule_options
from lemmatizer._streams.row_output import check_table_name, row_output
from lemmatizer._streams.writing import text_output
from lemmatizer._workbench.scoring.evaluation import (
    Change,
    Evaluation,
    Score,
    _TransducerOutcome,
    error_kind,
    evaluate,
    quick_score,
)
from lemmatizer._workbench.scoring.gold import TreebankRow
from lemmatizer._workbench.scoring.paradigm_tests import evaluate_paradigms, holds_paradigm_tests
from lemmatizer._workbench.scoring.tasks import ANALYZE, COMPARED, DIRECTIONS

_KINDS_SHOWN, _EXAMPLES_SHOWN, _CHANGES_SHOWN = 8, 2, 20


@click.command("evaluate")
@gold_options
@no_pos_option
@context_option
@click.option("-n", type=click.IntRange(min=1), default=3, metavar="N", help="Also score the N best lemmas.")
@click.option("--errors", type=FILE, metavar="FILE", help="Write every wrong row here, as a table.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--against", type=FILE, metavar="OTHER.far", help="List what is fixed and broken since OTHER.")
@click.option("--sets", is_flag=True, help="Add precision, recall and F, over all of each input's outputs.")
@click.option(
    "--beta", type=click.FloatRange(0, 1e6), metavar="B", help="Recall counts B times precision; 1."
)
@click.option("--direction", type=click.Choice(DIRECTIONS), help="By default analyze; for YAML tests, both.")
@click.option("--compare", type=click.Choice(COMPARED), help="By default, whichever GOLD holds.")
@rule_options
@click.option(
    "--inverse/--no-inverse",
    default=None,
    help="Whether the FST analyzes from its output side, as foma's do. By default GOLD shows which.",
)
@cost_options
@lexicon_option
@far_option
def evaluate_command(
    gold: tuple[str, ...],
    columns: str | None,
    encoding: str | None,
    exact_case: bool,
    no_pos: bool,
    context: bool,
    n: int,
    errors: str | None,
    as_json: bool,
    against: str | None,
    sets: bool,
    beta: float | None,
    direction: str | None,
    compare: str | None,
    rule: str | None,
    token_type: str | None,
    inverse: bool | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
) -> None:
    """Score the lemmatizer, or any transducer, against known answers.

    GOLD is a word/lemma or word/POS/lemma table, CoNLL-U, UniMorph, or rows like `give,gave,Past,`.
    A lemma may be a whole analysis, such as cat+N+Pl.
    With changed costs, --lexicon or --against, it lists the words fixed and broken.
    A SIGMORPHON file (`foxes<TAB>fox @@s`) scores `segment` instead.
    A .yaml file holds GiellaLT paradigm tests; if any fails, the exit status is 1.

    \b
    Examples:
      lemmatizer evaluate treebank.conllu --errors wrong.tsv
      lemmatizer evaluate treebank.conllu --no-pos --no-context
      lemmatizer evaluate gold.tsv --no-pos --set skip_doubling=3
      lemmatizer evaluate gold.tsv --far mine.far --rule lemmatize
      lemmatizer evaluate analyses.tsv --far english.foma --sets --direction generate
      lemmatizer evaluate nouns.yaml --far english.foma
    """
    check_output(errors, gold)
    check_table_name(errors)
    if beta is not None and isnan(beta):
        raise click.UsageError("--beta must be a number")
    beta = 1.0 if sets and beta is None else beta
    are_tests = [*map(holds_paradigm_tests, gold)]
    if any(are_tests) and (not all(are_tests) or against or compare or columns):
        raise click.UsageError("YAML tests go with no other kind of gold, --against, --compare or --columns")
    if not any(are_tests) and are_segments(gold, encoding):
        return report_segments(gold, encoding, errors, as_json, far)
    subject: Lemmatizer | Transducer
    baseline: Lemmatizer | Transducer | None
    if not asks_for_transducer(far, rule, token_type):
        subject = load_lemmatizer(far, costs_file, settings, lexicon)
        baseline = Lemmatizer(against or far) if against or costs_file or settings or lexicon else None
    else:
        refuse_with_transducer(costs=costs_file, set=settings, lexicon=lexicon)
        subject = Transducer(far, rule, token_type=token_type)
        baseline = Transducer(against, rule, token_type=token_type) if against else None
    if any(are_tests):
        is_chosen = far or rule or baseline
        tests = evaluate_paradigms(
            subject if is_chosen else None, *gold, direction=direction, inverse=inverse, encoding=encoding
        )
        return report_paradigms(tests, beta, errors, as_json)
    files = read_all(gold, columns, encoding)
    rows = [row for file in files.values() for row in file]
    score = partial(evaluate, gold=rows, use_pos=not no_pos, exact_case=exact_case, context=context)
    score = partial(score, direction=direction or ANALYZE, compare=compare, inverse=inverse)
    result, earlier = score(subject, sets=beta is not None), score(baseline) if baseline else None
    is_ranked = not isinstance(result.outcomes[0], _TransducerOutcome)
    has_sentences = any(isinstance(row, TreebankRow) and (no_pos or not row.pos) for row in rows)
    is_in_context = (
        is_ranked and context and has_sentences and getattr(subject, "_in_context", None) is not None
    )
    alone = quick_score(subject, rows, not no_pos, exact_case) if is_in_context else None
    outcomes = iter(result.outcomes)
    by_file = {path: Evaluation([*islice(outcomes, len(file))]).score() for path, file in files.items()}
    report = _Report(result, earlier, by_file, n if is_ranked else None, alone, 1.0 if beta is None else beta)
    if errors:
        _write_errors(result, errors)
    if as_json:
        with text_output(None) as write:
            write(json.dumps(report.as_json(), ensure_ascii=False, indent=2) + "\n")
    else:
        show(report.blocks())


@dataclass
class _Report:
    result: Evaluation
    earlier: Evaluation | None
    by_file: dict[str, Score]
    top: int | None  # None for a transducer, which has no n-best list and no feature labels
    alone: Score | None  # the score without context, if `result` used context
    beta: float

    def _breakdowns(self) -> dict[str, dict[str, Score]]:
        result = self.result
        by_path = {"source": result.by_source(), "rule": result.by_rule()} if self.top else {}
        return {"file": self.by_file, "pos": result.by_pos(), **by_path}

    def _rejected(self) -> int:
        return sum(not outcome.known for outcome in self.result.outcomes)

    def as_json(self) -> dict[str, Any]:
        report: dict[str, Any] = self.result.score().figures()
        if self.result.sets:
            report |= self.result.sets.figures(self.beta)
        if not self.top:
            report |= {"no_path": self._rejected(), "notes": self.result.notes}
        if self.top:
            report["top"] = {"n": self.top, **self.result.score(self.top).figures()}
        if self.alone:
            report["without_context"] = self.alone.figures()
        for name, scores in self._breakdowns().items():
            report[f"by_{name}"] = {key: score.figures() for key, score in scores.items()}
        report["error_kinds"] = {kind: len(errors) for kind, errors in self.result.error_kinds().items()}
        if self.earlier:
            report["before"] = self.earlier.score().figures()
            for name, changes in zip(
                ("fixed", "broken"), self.result.changes_since(self.earlier), strict=True
            ):
                report[name] = [
                    {"word": row.word, "pos": row.pos, "lemma": row.lemma, "before": before, "after": after}
                    for row, before, after in changes
                ]
        return report

    def blocks(self) -> Iterator[RenderableType]:
        score = self.result.score()
        top = (
            f"; within the top {self.top}, {percent(self.result.score(self.top).accuracy)}"
            if self.top
            else ""
        )
        yield f"Accuracy {percent(score.accuracy)} ({score.correct:,} of {score.total:,}){top}"
        if self.result.sets:
            yield set_line(self.result.sets, self.beta)
        notes = [*self.result.notes]
        if not self.top and self._rejected():
            notes.append(f"No path for {self._rejected():,} of the rows.")
        if notes:
            yield "\n".join(notes)
        if self.alone:
            yield f"Without context, {percent(self.alone.accuracy)} ({self.alone.correct:,})"
        for name, scores in self._breakdowns().items():
            if len(scores) > (name in ("file", "pos")):
                rows = [
                    (k, f"{s.total:,}", f"{s.total - s.correct:,}", percent(s.accuracy))
                    for k, s in scores.items()
                ]
                yield table([name, "rows", "wrong", "accuracy"], rows, " >>>")
        if kinds := self.result.error_kinds():
            errors = []
            for kind, outcomes in islice(kinds.items(), _KINDS_SHOWN):
                examples = Counter(f"{o.row.word} → {o.answer}, not {o.row.lemma}" for o in outcomes)
                shown = "\n".join(example for example, _ in examples.most_common(_EXAMPLES_SHOWN))
                errors.append((kind, f"{len(outcomes):,}", shown))
            yield table(["error", "rows", "examples"], errors, " >")
        if self.earlier:
            fixed, broken = self.result.changes_since(self.earlier)
            yield from _changes("fixed", fixed)
            yield from _changes("broken", broken)
            yield (
                f"{percent(self.earlier.accuracy)} → {percent(score.accuracy)}: "
                f"{len(fixed):,} fixed, {len(broken):,} broken"
            )


def _changes(heading: str, changes: list[Change]) -> Iterator[RenderableType]:
    counts = Counter((row.word, before, after) for row, before, after in changes)
    if counts:
        rows = [(*change, f"{count:,}") for change, count in counts.most_common(_CHANGES_SHOWN)]
        yield table([heading, "before", "after", "rows"], rows, "   >")
    if len(counts) > _CHANGES_SHOWN:
        yield f"... and {len(counts) - _CHANGES_SHOWN:,} more; --json lists them all"


def _write_errors(result: Evaluation, path: str) -> None:
    rows = [["word", "pos", "lemma", "answer", "source", "rank", "kind"]]
    for error in result.errors:
        word, pos, lemma, _ = error.row
        source = "Known" if error.known else "Guess"
        rows.append([word, pos or "", lemma, error.answer, source, str(error.rank or ""), error_kind(error)])
    with row_output(path) as write:
        write(rows)
