"""What one run of a grammar writes for its costs, tags and flags, and a record of those that it used."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

import pynini
from pynini import Fst

from lemmatizer._archive.feature_labels import CLASS, FEATURE_LABELS, FLAGS, NONSTANDARD, Feature, flag_label
from lemmatizer._engine import quantize

SKIP = "skip_"  # begins the name of what a path pays for breaking a rule

# `flag` is given no `Sources`, so this stands apart from the Tracer.
_writes_flags = ContextVar("writes_flags", default=False)


@contextmanager
def writing_flags(writes: bool = True) -> Iterator[None]:
    token = _writes_flags.set(writes)
    try:
        yield
    finally:
        _writes_flags.reset(token)


def flag_fst(name: str) -> Fst:
    return _label_fst(flag_label(name)) if _writes_flags.get() else pynini.accep("")


class Tracer:
    """As it is made, it traces nothing. The compiler then sets its first three attributes."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self.traced_costs: Collection[str] = ()  # the others are weights
        self.traces_tags = False
        self.flags_skipped_rules = False  # a cost named skip_… is followed by @nonstandard
        self.values = values
        self.labels: dict[Feature, int] = {(name, 1.0): flag_label(name) for name in FLAGS}
        self.used: set[str] = set()
        self.read_as_numbers: set[str] = set()  # so that their values are built into the FSTs

    @property
    def untraced(self) -> set[str]:
        """The costs that the run used, and that are weights in some place."""
        return self.read_as_numbers | self.used.difference(self.traced_costs)

    def label(self, feature: Feature) -> int:
        if feature not in self.labels:
            if len(self.labels) == len(FEATURE_LABELS):
                raise ValueError(
                    f"a part of a grammar can use at most {len(self.labels)} tags and cost amounts"
                )
            self.labels[feature] = FEATURE_LABELS[len(self.labels)]
        return self.labels[feature]

    def tag_fst(self, tags: str) -> Fst:
        return (
            _label_fst(self.label((tags, 1.0))) if self.traces_tags else pynini.cross(pynini.escape(tags), "")
        )

    def class_fst(self, name: str) -> Fst:
        return _label_fst(self.label((CLASS + name, 1.0))) if _writes_flags.get() else pynini.accep("")

    def cost_fst(self, name: str, count: float) -> Fst:
        self.used.add(name)
        if name not in self.traced_costs:
            return pynini.accep("", weight=quantize(count * self.values[name]))
        paid = _label_fst(self.label((name, count)))
        return paid + flag_fst(NONSTANDARD) if self.flags_skipped_rules and name.startswith(SKIP) else paid


def _label_fst(label: int) -> Fst:
    return pynini.cross(pynini.accep(f"[{label}]"), "")
