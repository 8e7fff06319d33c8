"""What an archive holds for inflection: the analyzer, the rules, and the tables that the run time needs."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import pynini
from pynini import Fst

from lemmatizer._archive import names
from lemmatizer._archive.feature_labels import FEATURE_LABELS, Feature, is_cost, is_tag
from lemmatizer._archive.label_costs import label_cost
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.optimizing.encoding import as_openfst, as_packed
from lemmatizer._compiler.optimizing.weights import as_weights, replace_input_labels
from lemmatizer._sources.language.cells import selectors_of
from lemmatizer.toolkit import Inflection, Sources, minimal
from lemmatizer.toolkit._algorithms import arrays_of
from lemmatizer.toolkit._tracing.labels import labels_on_input, with_labels_on_output


def gather_facts(inflection: Inflection, sources: Sources) -> InflectionFacts:
    case_costs: dict[str, dict[str, str]] = defaultdict(dict)
    for shape, labels, cost in sources.table("letter_case.tsv", "shape", "marks", "cost"):
        sources.costs(cost)
        case_costs[shape] |= dict.fromkeys(labels.split(), cost)
    sources.costs(inflection.guess_in_generation)
    name_of = {label: name for (name, _), label in sources._tracer.labels.items()}
    generated = {
        label: f"[{pynini.generated_symbols().find(label)}]"
        for fst in (inflection.spelling, *inflection.rules.values())
        for label in _generated_labels(fst)
    }
    facts: InflectionFacts = {
        "cells": list(sources.slots),
        "selectors": _selectors(sources),
        "case_costs": case_costs,
        "rules": [
            (name, sorted(filter(is_cost, {name_of[label] for label in labels_on_input(rule)})))
            for name, rule in inflection.rules.items()
        ],
        "spelling_marks": dict(inflection.spelling_marks),
        "symbols": {str(label): text for label, text in {**generated, **inflection.symbols}.items()},
        "word_tags": list(inflection.word_tags),
        "guess_in_generation": inflection.guess_in_generation,
        "lexicon_size": len({entry.lemma for entry in sources._entries}),
    }
    if language := sources._language:
        facts["case_folding"] = language.alphabet.case_folding
        facts["classes"] = {name: each.pos for name, each in language.classes.items()}
    return facts


def _selectors(sources: Sources) -> dict[str, list[Sequence[str]]]:
    if sources._language:
        return selectors_of(sources._language.parts_of_speech)
    selectors: dict[str, list[Sequence[str]]] = defaultdict(list)
    for tags, *selector in sources.table("tags.tsv", "tags", "readings", "otherwise", "cost", "case"):
        sources.costs(selector[2])  # checks the name, and records its use
        for tag in tags.split():
            selectors[tag].append(selector)
    return selectors


def _generated_labels(fst: Fst) -> set[int]:
    """Those of Pynini's generated symbols, such as [Pl]."""
    arrays = arrays_of(fst)
    return {label for label in {*arrays.input_labels, *arrays.output_labels} if label >= FEATURE_LABELS.stop}


def encode_analyzer(analyzer: Fst, features: Mapping[int, Feature], costs: Mapping[str, float]) -> Encoded:
    """It is reversed: endings decide most, so reading from the end leaves the search the fewest choices."""
    least_costs = tuple((label_cost(feature, costs, {}), True) for feature in features.values())
    return as_packed(minimal(pynini.reverse(analyzer).arcsort("ilabel")), least_costs)


def encode_rules(
    inflection: Inflection,
    facts: InflectionFacts,
    features: Mapping[int, Feature],
    costs: Mapping[str, float],
) -> dict[str, Encoded]:
    """Each rule and their cascade, with ordinary weights; and the inflector, which writes feature labels."""
    if taken := inflection.rules.keys() & {names.SPELLING, names.WEIGHTED_INFLECTOR, *names.EXPORTED}:
        raise ValueError(f"a rule cannot be named {min(taken)!r}, which the archive uses")
    generated = {
        label: ([label], 0.0) for label in map(int, facts["symbols"]) if label >= FEATURE_LABELS.stop
    }
    weights = {**as_weights(features, costs), **generated}
    encoded = {
        name: as_openfst(replace_input_labels(rule, weights).optimize())
        for name, rule in {**inflection.rules, names.SPELLING: inflection.spelling}.items()
    }
    tags_as_text = {
        label: (list(name.encode()) if is_tag(name) else [label], 0.0)
        for label, (name, _) in features.items()
    }
    inflector = replace_input_labels(inflection.inflector, tags_as_text)
    inflector = with_labels_on_output(inflector, labels_on_input(inflector))
    return encoded | {names.INFLECTOR: as_packed(minimal(inflector))}
