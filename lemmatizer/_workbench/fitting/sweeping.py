"""Grid search over one cost: the accuracy at each of its values, and a plot of that."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO
from math import ceil

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import MAX_COST, change_costs
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer._streams.writing import byte_output
from lemmatizer._workbench.fitting.extras import require_extra
from lemmatizer._workbench.fitting.recompiling import with_costs
from lemmatizer._workbench.scoring.evaluation import Score, quick_score, required
from lemmatizer._workbench.scoring.gold import GoldRow
from lemmatizer.errors import UsageError

_STEPS = 10


@dataclass(frozen=True)
class Sweep:
    name: str
    current: float
    scores: dict[float, Score]  # by value, rising

    @property
    def best(self) -> float:
        """Of the values that score highest, the nearest to the current one."""
        return max(self.scores, key=lambda value: (self.scores[value].correct, -abs(value - self.current)))

    def plot(self, path: StrPath) -> None:
        """Writes a PNG or an SVG, by the file's extension."""
        kind = plot_format(path)
        from matplotlib import rc_context
        from matplotlib.figure import Figure

        figure = Figure(figsize=(6, 3.4), layout="constrained")
        axes = figure.subplots()
        axes.plot(list(self.scores), [100 * score.accuracy for score in self.scores.values()], marker="o")
        axes.axvline(self.current, color="grey", linestyle="--", label=f"now {self.current:g}")
        best = self.scores[self.best]
        label = f"best {self.best:g}: {best.accuracy:.2%}"
        axes.plot(self.best, 100 * best.accuracy, "*", color="crimson", markersize=14, label=label)
        axes.set(xlabel=self.name, ylabel=f"accuracy on {best.total:,} rows (%)")
        axes.ticklabel_format(useOffset=False)
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        figure.legend(loc="outside upper right", ncols=2, frameon=False)
        picture = BytesIO()
        # The same sweep gives the same bytes.
        with rc_context({"svg.hashsalt": "sweep", "svg.fonttype": "none"}):
            figure.savefig(picture, format=kind, dpi=150, metadata={"Date": None} if kind == "svg" else None)
        with byte_output(path) as write:
            write(picture.getvalue())


def sweep(
    lemmatizer: Lemmatizer,
    name: str,
    gold: Iterable[GoldRow],
    values: Iterable[float] | None = None,
    *,
    use_pos: bool = True,
    exact_case: bool = False,
    progress: bool = False,
) -> Sweep:
    """Scores the current value and `values`: by default, ten whole steps from 0 to twice it or more."""
    costs, rows = lemmatizer._grammar.costs, required(gold, lemmatizer)
    change_costs(costs, {name: 0})  # checks the name
    if values is None:
        step = max(1, ceil(min(2 * costs[name], MAX_COST) / _STEPS))
        values = range(0, step * _STEPS + 1, step)
    tried = sorted({change_costs(costs, {name: value})[name] for value in (*values, costs[name])})
    scores = {}
    with Progress(f"Sweeping {name}", len(tried), enabled=progress) as bar:
        for value in tried:
            scores[value] = quick_score(with_costs(lemmatizer, {name: value}), rows, use_pos, exact_case)
            bar.advance()
    return Sweep(name, costs[name], scores)


def plot_format(path: StrPath) -> str:
    require_extra("plotting", "matplotlib")
    if kind_suffix(path) not in (".png", ".svg"):
        raise UsageError("a plot's name must end in .png or .svg", path)
    return kind_suffix(path)[1:]
