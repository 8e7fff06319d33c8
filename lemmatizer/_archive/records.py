"""The shape of an archive's manifest."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict


class InflectionFacts(TypedDict):
    """What the run time knows of the grammar beyond its machines."""

    slots: list[Sequence[str | None]]
    selectors: dict[str, list[Sequence[str]]]  # for each tag, its rows of data/tags.tsv
    case_costs: dict[str, dict[str, str]]  # shape → mark → cost
    rules: list[tuple[str, list[str]]]  # in order, each with the costs that it can pay
    spelling_marks: dict[str, int]
    symbols: dict[str, str]  # byte → how to show it
    word_tags: NotRequired[list[Sequence[str]]]  # as `Inflection` has them
    guess_in_generation: NotRequired[str]  # likewise
    lexicon_size: int


class MachineRecord(TypedDict):
    part: str
    crc32: int
    backwards: bool


class ReuseRecord(TypedDict):
    """What building the morphotactics took, so that another compile can take them as they are."""

    fingerprint: str
    costs: list[str]
    tables: list[str]
    mark_count: int  # they have the first so many of inflection's marks
    spelling_marks: list[str]


class PartRecord(TypedDict):
    """The machines that one function of the grammar builds."""

    fingerprint: str  # of its sources and of the costs that it uses
    costs: list[str]
    tables: list[str]
    marks: list[tuple[str, float]]  # (name, amount) for labels 256, 257, ...
    warnings: NotRequired[list[tuple[str, str, int | None]]]  # cause, file in the folder, line
    # Of inflection alone:
    facts: NotRequired[InflectionFacts]
    reuse: NotRequired[ReuseRecord]
    unpaid_costs: NotRequired[list[str]]  # those among `costs` that no path pays
    has_weights: NotRequired[bool]  # whether a path can cost more than its marks say
    untraced_costs: NotRequired[list[str]]  # built in as weights, so that a new value takes a compile
    untraced_rules: NotRequired[list[str]]  # these can fire and leave no mark


class Manifest(TypedDict):
    format: int
    costs: dict[str, float]
    costs_file: str  # kept for its comments
    machines: dict[str, MachineRecord]
    parts: dict[str, PartRecord]
    sources: NotRequired[dict[str, str | None]]  # a digest of each file of the grammar folder
    has_added_words: NotRequired[bool]  # by `compile --lexicon`
    is_draft: NotRequired[bool]
    # For each tag, and "" for none: where each sign's shortcuts start, in lower case and with a capital.
    starts: NotRequired[dict[str, list[int]]]
