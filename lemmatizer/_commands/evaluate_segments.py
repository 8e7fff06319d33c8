"""`lemmatizer evaluate` for gold segmentations: morpheme precision, recall and F1."""

import json
from collections.abc import Sequence

import click
from click.core import ParameterSource

from lemmatizer import Lemmatizer
from lemmatizer._commands.report import percent, show
from lemmatizer._streams.row_output import row_output
from lemmatizer._streams.writing import text_output
from lemmatizer._workbench.scoring.segmentations import evaluate_segments, holds_segments
from lemmatizer.errors import UsageError

_APPLICABLE = ("gold", "encoding", "errors", "as_json", "far", "no_pos", "exact_case")


def are_segments(gold: Sequence[str], encoding: str | None) -> bool:
    kinds = {holds_segments(path, encoding) for path in gold}
    if len(kinds) > 1:
        raise UsageError("some files hold segmentations and some do not; score each kind apart")
    return True in kinds


def report_segments(
    gold: Sequence[str], encoding: str | None, errors: str | None, as_json: bool, far: str | None
) -> None:
    context = click.get_current_context()
    for option in context.command.params:
        is_given = context.get_parameter_source(option.name or "") is ParameterSource.COMMANDLINE
        if is_given and option.name not in _APPLICABLE:
            raise UsageError(
                f"{option.opts[0]} is for lemmas; to try other costs here, compile and use --far"
            )
    score = evaluate_segments(Lemmatizer(far), *dict.fromkeys(gold), encoding=encoding, progress=True)
    if errors:
        rows = [["word", "gold", "answer"], *([w, "^".join(g), "^".join(a)] for w, g, a in score.errors)]
        with row_output(errors) as write:
            write(rows)
    if as_json:
        with text_output(None) as write:
            write(json.dumps({k: v for k, v in vars(score).items() if k != "errors"}, indent=2) + "\n")
    else:
        show(
            [
                f"Morpheme F1 {percent(score.f1)}: precision {percent(score.precision)}, "
                f"recall {percent(score.recall)}\n"
                f"Whole words right: {percent(score.accuracy)} of {score.total:,}; "
                f"{score.skipped:,} with a space left out"
            ]
        )
