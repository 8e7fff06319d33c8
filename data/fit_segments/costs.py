"""Fits the derivation costs of data/costs.toml, by minimum-risk training on n-best segmentations.

The derivation FST is built with feature labels in place of weights, so each path gives the count of every
named cost on it. Decoding and fitting alternate.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import pynini
import tomlkit

from lemmatizer import Lemmatizer
from lemmatizer._archive import Archive, names
from lemmatizer._archive.casing import fold
from lemmatizer._archive.feature_labels import GUESS, flag_label, is_cost
from lemmatizer._compiler.folder.loading import load_grammar
from lemmatizer._compiler.job import Job
from lemmatizer._compiler.running.runs import PartBuilder
from lemmatizer._engine import FIRST_FEATURE_LABEL, to_labels
from lemmatizer._sources.costs import read_costs
from lemmatizer._streams.writing import atomic_output
from lemmatizer._workbench.scoring.segmentations import GoldSegments
from lemmatizer.toolkit import minimal

from .minimum_risk import Hypothesis, fit, gain

_MAX_READINGS, _PATHS_PER_READING, _PATHS_PER_SEGMENTATION = 4, 60, 2
_NETWORK, _SPLIT = "network", "split"
_FEATURE_LABEL = re.compile("[^\0-\xff]")
_HIDDEN_SYMBOL = re.compile("[^\0-\xf4\xfe\xff]")  # feature labels and spelling marks
_SCALES = (-0.5, -1.0)
_L2 = 0.5
_READING_COSTS = ("reading_weight", "uninflected_guess")


class NBestSegmenter:
    """Lists a word's best segmentations, with their feature counts, under any costs."""

    def __init__(self, data: Path, english: Lemmatizer, folder: Path) -> None:
        job = Job(data.parent, load_grammar(data.parent), read_costs(data / "costs.toml"), [])
        run = PartBuilder("derivation", job, None).run()
        labelled = _labelled_acceptor(run.built[names.DERIVATION])
        self._labels = dict(enumerate(run.tracer.labels, FIRST_FEATURE_LABEL))
        self.costs = sorted(
            {name for name, _ in self._labels.values() if is_cost(name)}.union(_READING_COSTS)
        )
        self._segmenter = english._segmenter
        with pynini.Far(str(folder / "labelled.far"), "w") as far:
            far[_NETWORK] = labelled.relabel_pairs(ipairs=[(label, 0) for label in self._labels])
            far[_SPLIT] = english._grammar.archive.fst(names.SPLIT_LEMMA)
        self._archive = Archive(folder / "labelled.far")

    def set_costs(self, costs: Mapping[str, float]) -> None:
        self._weights = costs
        weights = tuple((costs.get(name, 0) * count, False) for name, count in self._labels.values())
        self._search = self._archive.search(_SPLIT, weights, _NETWORK)

    def hypotheses(self, word: str, gold: tuple[str, ...]) -> Iterator[Hypothesis[str]]:
        """A word's n-best list, scored as at run time.

        One simplification: a reading from the lexicon is assumed to win, as it nearly always does.
        """
        readings = self._segmenter.readings(word, (), strict=False)
        readings = [start for start in readings if start.is_listed][:1] or readings[:_MAX_READINGS]
        for start in readings:
            reading_features = dict(
                zip(_READING_COSTS, (start.cost_gap, fold(start.lemma) == fold(word)), strict=True)
            )
            seen: Counter[str] = Counter()
            for path, cost in self._search.paths(
                to_labels(fold(start.lemma)) + start.cell.tags, _PATHS_PER_READING
            ):
                seen[morphemic := _HIDDEN_SYMBOL.sub("", path)] += 1
                if seen[morphemic] <= _PATHS_PER_SEGMENTATION:
                    counts: dict[str, float] = {}
                    for name, count in (self._labels[ord(label)] for label in _FEATURE_LABEL.findall(path)):
                        counts[name] = counts.get(name, 0) + count
                    cost += start.guess_penalty * (GUESS in counts)
                    counts = {name: count for name, count in counts.items() if is_cost(name)}
                    morphemes, _ = self._segmenter.shown(morphemic, word, start.lemma, start.cell)
                    yield Hypothesis(
                        counts | reading_features, gain(morphemes, gold), cost - self._total(counts)
                    )

    def _total(self, counts: Mapping[str, float]) -> float:
        return sum(self._weights[name] * count for name, count in counts.items())


def _labelled_acceptor(network: pynini.Fst) -> pynini.Fst:
    """The FST's input projection, with the guess flags of its output side kept as labels."""
    guess = flag_label(GUESS)
    for state in filter(network.num_input_epsilons, network.states()):
        arcs = network.mutable_arcs(state)
        for arc in arcs:
            if arc.olabel == guess:
                arc.ilabel = guess
                arcs.set_value(arc)
    return minimal(network.project("input"))


def fit_costs(data: Path, english: Lemmatizer, gold: Sequence[GoldSegments], rounds: int) -> None:
    """Each round decodes another share of the words with the latest costs, and refits on all lists so far."""
    with TemporaryDirectory() as folder:
        segmenter = NBestSegmenter(data, english, Path(folder))
        given = read_costs(data / "costs.toml")
        costs = start = {name: given[name] for name in segmenter.costs}
        words: list[list[Hypothesis[str]]] = []
        for first in range(rounds):
            segmenter.set_costs(costs)
            words += (list(segmenter.hypotheses(*row)) for row in gold[first::rounds])
            costs = fit(words, start, _SCALES, _L2, lower_bound=0)
    table = tomlkit.parse((data / "costs.toml").read_text(encoding="utf-8"))
    table.update({name: round(cost, 1) for name, cost in costs.items()})
    with atomic_output(data / "costs.toml") as file:
        file.write(tomlkit.dumps(table).encode())
