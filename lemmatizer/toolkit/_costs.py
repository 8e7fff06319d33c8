"""Named costs, which serve both as weights and as FSTs that pay them."""

import numbers
import operator
from collections.abc import Callable, Collection, Mapping
from typing import Any

import pynini
from pynini import Fst

from lemmatizer._archive.marks import FLAGS, MARK_LABELS, NONSTANDARD, Mark
from lemmatizer._engine import on_grid
from lemmatizer._hints import did_you_mean
from lemmatizer.toolkit._operations import flag, mark

# A mark stands for a cost times an amount; coarse amounts keep the marks, and so the machines, few.
_AMOUNT_STEP = 0.25
SKIP = "skip_"  # begins the name of what a path pays for breaking a rule


class Ledger:
    """How one run of a grammar writes its costs, and what the run did with them."""

    def __init__(
        self, values: Mapping[str, float], as_weights: Collection[str] = (), flags_skips: bool = False
    ) -> None:
        self.values = values
        self.as_weights = as_weights  # the other costs are written as marks
        self.flags_skips = flags_skips
        self.labels: dict[Mark, int] = {}
        self.used: set[str] = set()
        self.read: set[str] = set()  # as numbers, so that their values are built into the machines
        for name in FLAGS:
            self.mark(name)

    def mark(self, name: str, amount: float = 1.0) -> Fst:
        if len(self.labels) == len(MARK_LABELS):
            raise ValueError(f"a part of a grammar can use at most {len(MARK_LABELS)} tags and cost amounts")
        return mark(self.labels.setdefault((name, amount), MARK_LABELS[len(self.labels)]))

    def paying(self, name: str, amount: float) -> Fst:
        self.used.add(name)
        if name in self.as_weights:
            return pynini.accep("", weight=on_grid(amount * self.values[name]))
        if self.flags_skips and name.startswith(SKIP):
            return self.mark(name, amount) + flag(NONSTANDARD)
        return self.mark(name, amount)


def _as_floats(operation: Callable[[float, float], Any], reflected: bool = False) -> Callable[..., Any]:
    def method(self: "Cost", other: Any) -> Any:
        if not isinstance(other, int | float | Cost):
            return NotImplemented
        return operation(float(other), float(self)) if reflected else operation(float(self), float(other))

    return method


class Cost(Fst):  # type: ignore[misc]
    """A sum of named costs and a number. As an FST, it reads and writes nothing, and pays that sum.

    Sums and multiples keep the names. Any other arithmetic gives a plain float.
    """

    def __init__(self, ledger: Ledger, bill: tuple[Mark, ...] = (), constant: float = 0.0) -> None:
        super().__init__()
        self._ledger, self._bill, self._constant = ledger, bill, constant
        self.set_start(self.add_state())
        self.set_final(self.start(), constant)
        for name, amount in bill:
            self.concat(ledger.paying(name, amount))

    def __float__(self) -> float:
        self._ledger.read.update(name for name, _ in self._bill)
        return self._constant + sum(amount * self._ledger.values[name] for name, amount in self._bill)

    def __str__(self) -> str:
        """Pynini takes a weight from a number's text."""
        return str(float(self))

    def __format__(self, spec: str) -> str:
        return format(float(self), spec)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Cost):
            return Cost(self._ledger, self._bill + other._bill, self._constant + other._constant)
        if isinstance(other, int | float):
            return (
                Cost(self._ledger, self._bill, self._constant + other) if other >= 0 else float(self) + other
            )
        return pynini.concat(self, other)

    __iadd__ = __add__

    def __radd__(self, other: Any) -> Any:
        return self + other if isinstance(other, int | float) else pynini.concat(other, self)

    def __mul__(self, times: Any) -> Any:
        if isinstance(times, Cost) or times < 0:
            return float(self) * float(times)
        bill = tuple((name, float(amount * times)) for name, amount in self._bill if times)
        return Cost(self._ledger, bill, self._constant * times)

    __rmul__ = __mul__

    def __truediv__(self, by: Any) -> Any:
        return self * (1 / float(by))

    def __neg__(self) -> float:
        return -float(self)

    __sub__, __rsub__ = _as_floats(operator.sub), _as_floats(operator.sub, reflected=True)
    __rtruediv__ = _as_floats(operator.truediv, reflected=True)
    __lt__, __le__ = _as_floats(operator.lt), _as_floats(operator.le)
    __gt__, __ge__ = _as_floats(operator.gt), _as_floats(operator.ge)


numbers.Number.register(Cost)


class Costs:
    """`costs.doubling` is the cost of that name in costs.toml. It can stand wherever Pynini takes a weight,
    and is also an FST that pays it."""

    def __init__(self, names: Collection[str], marks: Ledger) -> None:
        self._names = names
        self._ledger = marks

    def __getattr__(self, name: str) -> Fst:
        if name.startswith("__"):
            raise AttributeError(name)
        return self(name)

    def __call__(self, name: str, times: float = 1.0) -> Fst:
        """Pays a cost named in a table, `times` over (rounded to a quarter). An empty name is free."""
        if name and name not in self._names:
            raise ValueError(f"costs.toml has no cost named {name!r}{did_you_mean(name, self._names)}")
        if times < 0:
            raise ValueError(f"{name} cannot be paid a negative number of times")
        amount = round(times / _AMOUNT_STEP) * _AMOUNT_STEP
        return Cost(self._ledger, ((name, amount),) if name and amount else ())
