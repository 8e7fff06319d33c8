"""Learns the named costs from gold rows, by discriminative training, and tests them on held-out lemmas.

This module checks the arguments, splits the data and reports. The model is in `log_linear.py`.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import blake2b
from itertools import count
from math import inf
from typing import NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import MAX_COST, change_costs
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.fitting.examples import Example, pos_settings, weighted
from lemmatizer._workbench.fitting.extras import require_extra
from lemmatizer._workbench.fitting.recompiling import learn_all, with_costs
from lemmatizer._workbench.fitting.rescoring import lemma_rows
from lemmatizer._workbench.paths.inspector import PathInspector
from lemmatizer._workbench.scoring.evaluation import Score, quick_score
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer.errors import UsageError

_Reporting = bool | Callable[[str, float], object]


class Trial(NamedTuple):
    """Accuracy before and after, on one gold set's held-out rows, or on all its rows if none is held out."""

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
        """Write the costs as TOML.

        It keeps the comments of the file that it replaces, or else those of `like`, or of the archive.
        """
        from lemmatizer._workbench.fitting.cost_file import write_costs

        write_costs(path, self.costs, self._template, like)


def tune(
    lemmatizer: Lemmatizer,
    gold: Mapping[str, Iterable[GoldRow]] | Iterable[GoldRow],
    *,
    use_pos: bool | None = None,
    exact_case: bool = False,
    held_out: float = 0.2,
    keep: Collection[str] = (),
    bounds: Mapping[str, tuple[float, float]] | None = None,
    weights: Mapping[str, float] | None = None,
    hide: float = 0.0,
    seed: int = 0,
    progress: _Reporting = False,
) -> Tuning:
    """Learn the costs from gold rows, starting from the lemmatizer's own.

    gold: rows, or several sets of rows by name.
    use_pos: train with the rows' tags, without them, or by default both ways.
    held_out: the share of lemmas kept out of training; `seed` chooses them.
    keep: costs to leave as they are.
    bounds: the least and the most that some costs may be.
    weights: how much some of the named sets count; the others count 1.
    hide: also train on each rare word as if the lexicon lacked it, with this share of its weight.
    progress: whether to show a bar; or a function, which is told each stage and the share of it that is done.
    """
    require_extra("tuning", "numpy", "scipy", "tomlkit")
    if not 0 <= held_out < 1:
        raise UsageError(f"the held-out share must be at least 0 and below 1, but is {held_out}")
    start = lemmatizer._grammar.costs
    ranges = _ranges(start, bounds or {}, keep)
    sets = {
        name: lemma_rows(rows, lemmatizer)
        for name, rows in (gold if isinstance(gold, Mapping) else {"gold": gold}).items()
    }
    if not 0 <= hide < inf:
        raise UsageError(f"the weight of hidden entries must be 0 or more, but is {hide}")
    for name, weight in (weights or {}).items():
        if name not in sets or not 0 < weight < inf:
            raise UsageError(
                f"a weight must be above 0 and name one of {', '.join(sets)}; got {name}={weight:g}"
            )
    unseen = {row.lemma for rows in sets.values() for row in rows if _split_hash(row.lemma, seed) < held_out}
    training = {name: [row for row in rows if row.lemma not in unseen] for name, rows in sets.items()}
    if not any(training.values()):
        raise UsageError("no row is left to train on; hold out fewer")

    examples = weighted(training, use_pos, weights or {}, hide)
    costs = learn_all(
        lemmatizer,
        examples,
        exact_case,
        ranges,
        lambda inspector, allowed: _learn(inspector, examples, exact_case, allowed, progress),
    )

    tuned, trials = with_costs(lemmatizer, costs), []
    for name, rows in sets.items():
        tested = [row for row in rows if row.lemma in unseen]
        for with_pos in pos_settings(rows, use_pos):
            before, after = (
                quick_score(each, tested or rows, with_pos, exact_case) for each in (lemmatizer, tuned)
            )
            trials.append(Trial(name, with_pos, bool(tested), before, after))
    return Tuning(dict(start), costs, trials, lemmatizer._grammar.archive.manifest["costs_file"])


def _split_hash(lemma: str, seed: int) -> float:
    """A hash from 0 to 1, which puts all the forms of a lemma on one side of the train/test split."""
    digest = blake2b(f"{seed} {lemma.lower()}".encode(errors="surrogatepass"), digest_size=4).digest()
    return int.from_bytes(digest) / (1 << 32)


def _ranges(
    start: Mapping[str, float], bounds: Mapping[str, tuple[float, float]], keep: Collection[str]
) -> dict[str, tuple[float, float]]:
    """The lower and upper bound of every cost."""
    change_costs(start, dict.fromkeys(keep, 0))  # checks the names
    for name, (least, most) in bounds.items():
        change_costs(change_costs(start, {name: least}), {name: most})
        if least > most:
            raise UsageError(f"the bounds of {name} are the wrong way round: {least:g} is above {most:g}")
    return {
        name: (cost, cost) if name in keep else bounds.get(name, (0, MAX_COST))
        for name, cost in start.items()
    }


def _learn(
    inspector: PathInspector,
    examples: Mapping[Example, float],
    exact_case: bool,
    ranges: Mapping[str, tuple[float, float]],
    progress: _Reporting,
) -> dict[str, float]:
    import numpy as np

    from lemmatizer._workbench.fitting.log_linear import STEPS, learn
    from lemmatizer._workbench.fitting.nbest import Collector

    names, start = list(inspector.grammar.costs), np.array(list(inspector.grammar.costs.values()), float)
    start = start.clip(*np.array(list(ranges.values())).T)
    collector = Collector(inspector)
    with _stage("Collecting readings", len(examples), progress) as advance:
        nbest = collector.nbest_lists(examples, exact_case, advance)
        margins = collector.margins(start)
    if not len(nbest.weights):
        return dict(zip(names, start.tolist(), strict=True))
    with _stage("Learning costs", STEPS, progress) as advance:
        learned = learn(nbest, margins, start, list(ranges.values()), advance)
    return dict(zip(names, learned.tolist(), strict=True))


@contextmanager
def _stage(name: str, steps: int, progress: _Reporting) -> Iterator[Callable[[], object]]:
    """A function to call after each step."""
    if callable(progress):
        done = count(1)
        yield lambda: progress(name, next(done) / steps)
    else:
        with Progress(name, steps, enabled=progress) as bar:
            yield bar.advance
