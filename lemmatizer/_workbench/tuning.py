"""Learns the named costs from gold rows, and checks them on lemmas that it held out."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from hashlib import blake2b
from math import sqrt
from typing import NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import change_costs
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.evaluation import Score, quick_score, required
from lemmatizer._workbench.extras import require_extra
from lemmatizer._workbench.gold import GoldRow
from lemmatizer._workbench.recompiling import learn_all, with_costs
from lemmatizer._workbench.tracing import Tracer
from lemmatizer.errors import UsageError


class Trial(NamedTuple):
    """One gold set's held-out rows, or all of its rows if none is held out."""

    gold: str
    with_pos: bool
    held_out: bool
    before: Score
    after: Score


@dataclass(frozen=True)
class Tuning:
    start: dict[str, float]
    costs: dict[str, float]
    trials: list[Trial]
    _template: str

    def save(self, path: StrPath, *, like: StrPath | None = None) -> None:
        """Keeps the comments of the file that it replaces, or else those of `like`, or of the archive."""
        from lemmatizer._workbench.cost_file import write_costs

        write_costs(path, self.costs, self._template, like)


def tune(
    lemmatizer: Lemmatizer,
    gold: Mapping[str, Iterable[GoldRow]] | Iterable[GoldRow],
    *,
    use_pos: bool | None = None,
    exact_case: bool = False,
    held_out: float = 0.2,
    keep: Collection[str] = (),
    seed: int = 0,
    progress: bool = False,
) -> Tuning:
    """Starts from the lemmatizer's costs.

    gold: rows, or several sets of rows by name.
    use_pos: train with the rows' tags, without them, or by default both ways.
    held_out: the share of lemmas kept out of training; `seed` chooses them.
    keep: costs to leave as they are.
    """
    require_extra("tuning", "numpy", "scipy", "tomlkit")
    if not 0 <= held_out < 1:
        raise UsageError(f"the held-out share must be at least 0 and below 1, but is {held_out}")
    start = lemmatizer._grammar.costs
    change_costs(start, dict.fromkeys(keep, 0))  # checks the names
    sets = {
        name: required(rows) for name, rows in (gold if isinstance(gold, Mapping) else {"gold": gold}).items()
    }
    unseen = {row.lemma for rows in sets.values() for row in rows if _lot(row.lemma, seed) < held_out}
    training = [[row for row in rows if row.lemma not in unseen] for rows in sets.values()]
    if not any(training):
        raise UsageError("no row is left to train on; hold out fewer")

    examples = _weighted(training, use_pos)
    costs = learn_all(
        lemmatizer,
        examples,
        exact_case,
        keep,
        lambda tracer, kept: _learn(tracer, examples, exact_case, kept, progress),
    )

    tuned, trials = with_costs(lemmatizer, costs), []
    for name, rows in sets.items():
        tested = [row for row in rows if row.lemma in unseen]
        for with_pos in _ways(rows, use_pos):
            before, after = (
                quick_score(each, tested or rows, with_pos, exact_case) for each in (lemmatizer, tuned)
            )
            trials.append(Trial(name, with_pos, bool(tested), before, after))
    return Tuning(dict(start), costs, trials, lemmatizer._grammar.archive.manifest["costs_file"])


def _lot(lemma: str, seed: int) -> float:
    """From 0 to 1. All the forms of a lemma draw the same lot, in whichever file they are."""
    digest = blake2b(f"{seed} {lemma.lower()}".encode(errors="surrogatepass"), digest_size=4).digest()
    return int.from_bytes(digest) / (1 << 32)


def _ways(rows: list[GoldRow], use_pos: bool | None) -> list[bool]:
    if not any(row.pos for row in rows):
        return [False]
    return [True, False] if use_pos is None else [use_pos]


def _weighted(sets: list[list[GoldRow]], use_pos: bool | None) -> dict[tuple[str, str | None, str], float]:
    """A set counts as the square root of its size: a large one drowns no small one, nor does a handful of
    rows rule. The weights add up to the number of rows."""
    scale = sum(map(len, sets)) / sum(sqrt(len(rows)) for rows in sets)
    weights: dict[tuple[str, str | None, str], float] = defaultdict(float)
    for rows in sets:
        ways = _ways(rows, use_pos)
        for row in rows:
            for with_pos in ways:
                weights[row.word, row.pos if with_pos else None, row.lemma] += (
                    scale / sqrt(len(rows)) / len(ways)
                )
    return weights


def _learn(
    tracer: Tracer,
    examples: Mapping[tuple[str, str | None, str], float],
    exact_case: bool,
    keep: Collection[str],
    progress: bool,
) -> dict[str, float]:
    import numpy as np

    from lemmatizer._workbench.contests import Collector
    from lemmatizer._workbench.learning import STEPS, learn

    names, start = list(tracer.grammar.costs), np.array(list(tracer.grammar.costs.values()), float)
    collector = Collector(tracer)
    with Progress("Collecting readings", len(examples), enabled=progress) as bar:
        contests = collector.contests(examples, exact_case, bar.advance)
        leads = collector.leads(start)
    if not len(contests.weights):
        return dict(tracer.grammar.costs)
    with Progress("Learning costs", STEPS, enabled=progress) as bar:
        learned = learn(contests, leads, start, set(map(names.index, keep)), bar.advance)
    return dict(zip(names, learned.tolist(), strict=True))
