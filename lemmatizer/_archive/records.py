"""The types of an archive's manifest, which is JSON."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict


class InflectionFacts(TypedDict):
    """What the run time knows of the grammar beyond its FSTs."""

    cells: list[Sequence[str | None]]  # the rows of data/paradigms.tsv
    selectors: dict[str, list[Sequence[str]]]  # for each tag, its rows of data/tags.tsv
    case_costs: dict[str, dict[str, str]]  # a word's shape → a tag or flag → a cost
    rules: list[tuple[str, list[str]]]  # in order, each with the costs that it can pay
    spelling_marks: dict[str, int]  # the byte that stands for each
    symbols: dict[str, str]  # a label → how to show it
    word_tags: NotRequired[list[Sequence[str]]]  # lemmas whose UD or Penn tags are not those of their cell
    guess_in_generation: NotRequired[str]  # the name of a cost that `generate` adds to a guess
    lexicon_size: int
    # Only of a tabular grammar:
    case_folding: NotRequired[dict[str, str]]  # the capitals that do not fold as Unicode says: I → ı
    classes: NotRequired[dict[str, str]]  # each inflection class's part of speech


def is_tabular(facts: InflectionFacts) -> bool:
    """Whether the grammar is written in the tables of `init --blank`, so that no rule of English applies."""
    return "classes" in facts


class FstRecord(TypedDict):
    part: str
    crc32: int
    is_reversed: bool
    # Of one that has no FAR entry of its own, but follows this JSON in `manifest.PACKED_ENTRY`:
    encoding: NotRequired[str]
    span: NotRequired[tuple[int, int]]  # counted from the end of the JSON


class Dependencies(TypedDict):
    """What a function of the grammar used, besides its modules."""

    fingerprint: str  # of all those, and of its modules
    costs: list[str]
    tables: list[str]  # read through `Sources`
    files: NotRequired[list[str]]  # read in any other way; relative to the folder, if they lie in it


class ReuseRecord(Dependencies):
    """What building the morphotactics took, so that another compile can take them as they are."""

    cost_names: list[str]  # which must exist, though their values do not matter
    feature_count: int  # they use the first so many of inflection's feature labels
    spelling_marks: list[str]


class PartRecord(Dependencies):
    """About the FSTs that one function of the grammar builds."""

    features: list[tuple[str, float]]  # for the labels 256, 257, ...
    warnings: NotRequired[list[tuple[str, str, int | None]]]  # cause, file in the folder, line
    # Of inflection alone:
    facts: NotRequired[InflectionFacts]
    reuse: NotRequired[ReuseRecord]
    unpaid_costs: NotRequired[list[str]]  # those among `costs` that no path pays
    has_weights: NotRequired[bool]  # whether a path can cost more than its feature labels say
    untraced_costs: NotRequired[list[str]]  # built in as weights, so that a new value takes a compile
    untraced_rules: NotRequired[list[str]]  # these can fire and write no feature label


class Manifest(TypedDict):
    format: int
    costs: dict[str, float]
    costs_file: str  # kept for its comments
    fsts: dict[str, FstRecord]
    parts: dict[str, PartRecord]
    sources: NotRequired[dict[str, str | None]]  # a digest of each file of the grammar folder
    has_added_words: NotRequired[bool]  # by `compile --lexicon`
    # For each tag, and "" for none: where the suffix-edit transducer starts, in lower case and capitalized.
    suffix_edit_starts: NotRequired[dict[str, list[int]]]
