"""Applies and tunes new costs, including those that need the grammar to be compiled again.

A cost with a feature label can be changed at run time. One that the compiler could not label is part of the
arc weights, so each new value takes a compile, and it is tuned by coordinate search over a few values.
"""

import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from lemmatizer._archive import Archive
from lemmatizer._compiler.folder.files import changed_sources, folder_of
from lemmatizer._installation import require_pynini
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._sources.costs import change_costs
from lemmatizer._workbench.fitting.examples import Example
from lemmatizer._workbench.paths.inspector import UNNAMED, PathInspector
from lemmatizer._workbench.scoring.gold import comparable
from lemmatizer.errors import UsageError

_VALUES_TRIED = (0.0, 0.5, 1.0, 2.0, 3.0, 5.0, 8.0, 13.0)


def with_costs(lemmatizer: Lemmatizer, changes: Mapping[str, float]) -> Lemmatizer:
    """A copy of the lemmatizer with other costs. It compiles only if an unlabelled cost has changed."""
    grammar = lemmatizer._grammar
    costs = change_costs(grammar.costs, changes)
    moved = [name for name in grammar.untraced_costs if costs[name] != grammar.costs[name]]
    if not moved:
        return lemmatizer._with_costs(changes)
    require_pynini(f"changing {moved[0]}, which the archive holds as a weight,")
    from lemmatizer._compiler.build import build_archive

    archive = grammar.archive
    folder = _sources_of(archive, moved[0])
    warnings.warn(f"{moved[0]} is built in as a weight, so each new value compiles {folder}", stacklevel=1)
    with TemporaryDirectory() as scratch:
        output = Path(scratch) / "recompiled.far"
        build_archive(output, folder, costs, [], lambda step: None, grammar.untraced_costs, draft=True)
        recompiled = Archive(archive.path, archive._engine_asked, output.read_bytes())
    copy = Lemmatizer.__new__(Lemmatizer)
    copy._set_up(CompiledGrammar(recompiled), lemmatizer._entries, lemmatizer._case)
    return copy


def _sources_of(archive: Archive, name: str) -> Path:
    """The grammar folder that would compile to this archive again. `name` is for the error message."""
    folder = folder_of(archive.path, archive.manifest)
    if archive.manifest.get("has_added_words"):
        why = "this archive came from `compile --lexicon`; compile without it, and give --lexicon here"
    elif folder is None:
        why = "its grammar folder is not here; run this inside the folder"
    elif changed := changed_sources(folder, archive.manifest):
        why = f"{changed[0]} has been edited since; compile first"
    else:
        return folder
    raise UsageError(f"a new value for {name} takes a compile, but {why}", archive.path)


def learn_all(
    lemmatizer: Lemmatizer,
    examples: Mapping[Example, float],
    exact_case: bool,
    ranges: Mapping[str, tuple[float, float]],
    learn: Callable[[PathInspector, Mapping[str, tuple[float, float]]], dict[str, float]],
) -> dict[str, float]:
    """Tune all the costs, with feature labels or without.

    `learn` fits the labelled costs, within the ranges that it is given. Then each unlabelled cost is tried
    at a few values, and moves only if that gets more examples right.
    """
    unlabelled = lemmatizer._grammar.untraced_costs

    def fitted(start: Lemmatizer) -> Lemmatizer:
        inspector = PathInspector(start)
        fixed = {*unlabelled, UNNAMED}
        now = inspector.grammar.costs.items()
        costs = learn(
            inspector, {name: (cost, cost) if name in fixed else ranges[name] for name, cost in now}
        )
        return start._with_costs({name: costs[name] for name in start._grammar.costs})

    def key(lemma: str) -> str:
        return comparable(lemma, exact_case, lemmatizer._grammar.casing)

    def score(each: Lemmatizer) -> float:
        return sum(
            weight
            for (word, pos, lemma, is_hidden), weight in examples.items()
            if not is_hidden and key(each.lemmatize(word, pos)) == key(lemma)
        )

    best = first = fitted(lemmatizer)
    for name in unlabelled:
        now, (least, most) = best._grammar.costs[name], ranges[name]
        allowed = {min(max(value, least), most) for value in (now, *_VALUES_TRIED)}
        nearest_first = sorted(allowed, key=lambda value: abs(value - now))
        best = max([with_costs(best, {name: value}) for value in nearest_first], key=score)
    if best._grammar.costs != first._grammar.costs:
        best = max(best, fitted(best), key=score)
    return dict(best._grammar.costs)
