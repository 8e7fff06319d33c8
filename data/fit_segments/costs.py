"""Fits the costs by which `segment` guesses. The network is built with its costs as marks, so that each
path says what it pays."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import pynini
import tomlkit

from grammars.derivation.word_building import build
from lemmatizer import Lemmatizer
from lemmatizer._archive import Archive, machines
from lemmatizer._archive.casing import fold
from lemmatizer._archive.marks import GUESS, flag_label, is_cost
from lemmatizer._engine import FIRST_MARK, to_labels
from lemmatizer._sources.costs import read_costs
from lemmatizer._streams.writing import atomic_output
from lemmatizer._workbench.scoring.segmentations import GoldSegments
from lemmatizer.toolkit import Sources, minimal

from .choices import Option, fit, gain

_MOST_READINGS, _PATHS_A_READING, _PATHS_A_CUT = 4, 60, 2
_NETWORK, _SPLIT = "network", "split"
_MARK = re.compile("[^\0-\xff]")
_UNSHOWN = re.compile("[^\0-\xf4\xfe\xff]")  # those, and the spelling marks
_SHARPNESS = (-0.5, -1.0)
_STIFFNESS = 0.5
_OF_READINGS = ("reading_weight", "uninflected_guess")


class Network:
    def __init__(self, data: Path, english: Lemmatizer, folder: Path) -> None:
        sources = Sources(data, read_costs(data / "costs.toml"))
        traced = _marks_and_guesses(build(sources)[machines.DERIVATION])
        self._marks = dict(enumerate(sources._ledger.labels, FIRST_MARK))
        self.costs = sorted({name for name, _ in self._marks.values() if is_cost(name)}.union(_OF_READINGS))
        self._deriver = english._deriver
        with pynini.Far(str(folder / "traced.far"), "w") as far:
            far[_NETWORK] = traced.relabel_pairs(ipairs=[(label, 0) for label in self._marks])
            far[_SPLIT] = english._grammar.archive.fst(machines.SPLIT_LEMMA)
        self._archive = Archive(folder / "traced.far")

    def price(self, costs: Mapping[str, float]) -> None:
        self._prices = costs
        prices = tuple((costs.get(name, 0) * times, False) for name, times in self._marks.values())
        self._search = self._archive.search(_SPLIT, prices, _NETWORK)

    def options(self, word: str, gold: tuple[str, ...]) -> Iterator[Option[str]]:
        """As the run time weighs them, but a listed reading is taken to win, as it nearly always does."""
        readings = self._deriver.readings(word, (), strict=False)
        readings = [start for start in readings if start.is_listed][:1] or readings[:_MOST_READINGS]
        for start in readings:
            own = dict(zip(_OF_READINGS, (start.behind, fold(start.lemma) == fold(word)), strict=True))
            seen: Counter[str] = Counter()
            for path, cost in self._search.paths(
                to_labels(fold(start.lemma)) + start.slot.tags, _PATHS_A_READING
            ):
                seen[morphemic := _UNSHOWN.sub("", path)] += 1
                if seen[morphemic] <= _PATHS_A_CUT:
                    bill: dict[str, float] = {}
                    for name, times in (self._marks[ord(label)] for label in _MARK.findall(path)):
                        bill[name] = bill.get(name, 0) + times
                    cost += start.overruling * (GUESS in bill)
                    bill = {name: times for name, times in bill.items() if is_cost(name)}
                    cut, _ = self._deriver.shown(morphemic, word, start.lemma, start.slot)
                    yield Option(bill | own, gain(cut, gold), cost - self._total(bill))

    def _total(self, bill: Mapping[str, float]) -> float:
        return sum(self._prices[name] * times for name, times in bill.items())


def _marks_and_guesses(network: pynini.Fst) -> pynini.Fst:
    """An acceptor of what the network reads, in which the guess flags that it writes are marks too."""
    guess = flag_label(GUESS)
    for state in filter(network.num_input_epsilons, network.states()):
        arcs = network.mutable_arcs(state)
        for arc in arcs:
            if arc.olabel == guess:
                arc.ilabel = guess
                arcs.set_value(arc)
    return minimal(network.project("input"))


def fit_costs(data: Path, english: Lemmatizer, gold: Sequence[GoldSegments], rounds: int) -> None:
    """Each round finds the cheapest cuts of another share of the words, at the costs fitted so far."""
    with TemporaryDirectory() as folder:
        network = Network(data, english, Path(folder))
        given = read_costs(data / "costs.toml")
        costs = start = {name: given[name] for name in network.costs}
        words: list[list[Option[str]]] = []
        for first in range(rounds):
            network.price(costs)
            words += (list(network.options(*row)) for row in gold[first::rounds])
            costs = fit(words, start, _SHARPNESS, _STIFFNESS, least=0)
    table = tomlkit.parse((data / "costs.toml").read_text(encoding="utf-8"))
    table.update({name: round(cost, 1) for name, cost in costs.items()})
    with atomic_output(data / "costs.toml") as file:
        file.write(tomlkit.dumps(table).encode())
