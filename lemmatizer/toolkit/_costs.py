"""Named costs, which serve both as weights and as FSTs that pay them."""

import numbers
import operator
from collections.abc import Callable, Collection
from typing import Any

import pynini
from pynini import Fst

from lemmatizer._archive.feature_labels import Feature
from lemmatizer._hints import did_you_mean
from lemmatizer.toolkit._tracing.tracer import Tracer

# Each count of a cost takes a feature label of its own. Coarse counts keep those few, and the FSTs small.
_COUNT_STEP = 0.25


def _as_floats(operation: Callable[[float, float], Any], reflected: bool = False) -> Callable[..., Any]:
    def method(self: "Cost", other: Any) -> Any:
        if not isinstance(other, int | float | Cost):
            return NotImplemented
        return operation(float(other), float(self)) if reflected else operation(float(self), float(other))

    return method


class Cost(Fst):  # type: ignore[misc]
    """A sum of named costs and a number. As an FST, it reads and writes nothing, and pays that sum.

    Sums and multiples keep the names. Any other arithmetic gives a float.
    """

    def __init__(self, tracer: Tracer, counts: tuple[Feature, ...] = (), constant: float = 0.0) -> None:
        super().__init__()
        self._tracer, self._counts, self._constant = tracer, counts, constant
        self.set_start(self.add_state())
        self.set_final(self.start(), constant)
        for name, count in counts:
            super().concat(tracer.cost_fst(name, count))

    def concat(self, fst2: Any) -> Fst:
        """Not in place: `pynutil.add_weight` builds its result in its weight, which may be used again."""
        return self.copy().concat(fst2)

    def __float__(self) -> float:
        self._tracer.read_as_numbers.update(name for name, _ in self._counts)
        return self._constant + sum(count * self._tracer.values[name] for name, count in self._counts)

    def __str__(self) -> str:
        """Pynini takes a weight from a number's text."""
        return str(float(self))

    def __format__(self, spec: str) -> str:
        return format(float(self), spec)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Cost):
            return Cost(self._tracer, self._counts + other._counts, self._constant + other._constant)
        if isinstance(other, int | float):
            return (
                Cost(self._tracer, self._counts, self._constant + other)
                if other >= 0
                else float(self) + other
            )
        return pynini.concat(self, other)

    __iadd__ = __add__

    def __radd__(self, other: Any) -> Any:
        return self + other if isinstance(other, int | float) else pynini.concat(other, self)

    def __mul__(self, times: Any) -> Any:
        if isinstance(times, Cost) or times < 0:
            return float(self) * float(times)
        counts = tuple((name, float(count * times)) for name, count in self._counts if times)
        return Cost(self._tracer, counts, self._constant * times)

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
    """`costs.doubling` is the cost of that name in costs.toml. It can stand where Pynini takes a weight,
    and is also an FST that pays it. Outside the compiler, `string_map` needs it as `str(costs.doubling)`."""

    def __init__(self, names: Collection[str], marks: Tracer) -> None:
        self._names = names
        self._tracer = marks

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
        count = round(times / _COUNT_STEP) * _COUNT_STEP
        return Cost(self._tracer, ((name, count),) if name and count else ())
