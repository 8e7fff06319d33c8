"""Explains a word or a lexical form step by step: the string after each spelling rule."""

from dataclasses import dataclass
from typing import NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.display import as_html
from lemmatizer._workbench.explaining import reports
from lemmatizer._workbench.explaining.explanation import Reading, check_count, explain, loss_of
from lemmatizer._workbench.explaining.losses import Loss
from lemmatizer._workbench.paths.derivations import Derivations
from lemmatizer._workbench.paths.inspector import PathInspector, RuleUse

_FEWEST_CANDIDATES = 8  # generation ranks by the compiled costs, which may since have been changed


class Step(NamedTuple):
    rule: str
    form: str  # the string after it
    how: str  # fired, skipped or broken; empty if the rule did not apply


@dataclass(frozen=True)
class Derivation:
    lexical: str
    morphemic: str
    steps: tuple[Step, ...]  # empty where the rules had no part, as for a form given with `--lexicon`
    surface: str
    cost: float
    rules: tuple[RuleUse, ...]


@dataclass(frozen=True)
class Steps:
    text: str
    want: str | None
    is_lexical: bool  # whether `text` is a lexical form, and so `want` a word
    order: list[str]  # of the rules
    derivations: list[Derivation]  # the cheapest first
    wanted: Derivation | None
    loss: Loss | None  # why what is wanted has no derivation, or only one that skips a rule

    def _repr_html_(self) -> str:
        return as_html(reports.of_steps(self))


def explain_steps(
    lemmatizer: Lemmatizer, text: str, n: int = 3, *, pos: str | None = None, want: str | None = None
) -> Steps:
    """The derivations of a word's `n` cheapest readings, or of the `n` cheapest forms of `hope+V+Past`.

    want: for a word, a lemma or a lexical form; for a lexical form, a word.
    """
    check_count(n)
    inspector = PathInspector(lemmatizer)
    derivations = Derivations(inspector)
    order, fold = derivations.cascade.order, inspector.grammar.casing.fold

    def derive(lemma: str, tags: list[str], word: str) -> Derivation | None:
        paths = inspector.paths(word, pos)
        for (output, cost), its_lemma in zip(paths, inspector.lemmas(paths, word, pos), strict=True):
            if fold(its_lemma) == fold(lemma) and (its_tags := inspector.tags(output)) in tags:
                morphemic, uses = derivations.morphemic(output, word), derivations.rules(output, word)
                labels, _ = inspector.analyzer.query(word)
                steps = _steps(derivations, morphemic, labels, uses)
                return Derivation(lemma + its_tags, derivations.shown(morphemic), steps, word, cost, uses)
        return None

    def of_reading(reading: Reading | None) -> Derivation | None:
        return derive(reading.lemma, [reading.lexical[len(reading.lemma) :]], text) if reading else None

    lemma, cells = lemmatizer._generator.split(text)
    if not cells:
        explanation = explain(lemmatizer, text, n, pos=pos, want=want)
        found = [*filter(None, map(of_reading, explanation.readings))]
        return Steps(text, want, False, order, found, of_reading(explanation.wanted), explanation.loss)
    tags = [cell.tags for cell in cells]
    forms = lemmatizer._generator.forms_of_any(lemma, cells, max(n, _FEWEST_CANDIDATES))
    found = sorted(filter(None, (derive(lemma, tags, form) for form, _ in forms)), key=lambda each: each.cost)
    wanted = derive(lemma, tags, want) if want else None
    uses = wanted.rules if wanted else None
    is_something_missing = want or not found  # the wanted word, perhaps; or every word
    loss = loss_of(inspector, lemma, tags, want or "", uses) if is_something_missing else None
    return Steps(text, want, True, order, found[:n], wanted, loss)


def _steps(
    derivations: Derivations, morphemic: str, word: str, uses: tuple[RuleUse, ...]
) -> tuple[Step, ...]:
    """The analyzer keeps no string between rules, so the rules are run again, one by one. Of the ways from
    the morphemic form to the word, this is the one that agrees best with the rules that the path paid for."""
    cascade = derivations.cascade
    fired = {use.rule for use in uses if use.how != "skipped"}
    trace = min(
        cascade.traces(morphemic, cascade.order) if morphemic else (),
        key=lambda each: (
            not cascade.spells(each.forms[-1], word),
            len(fired ^ {*each.fired(cascade.order)}),
        ),
        default=None,
    )
    if trace is None:
        return ()
    how = dict.fromkeys(trace.fired(cascade.order), "fired") | {
        use.rule: use.how for use in uses if use.how != "fired"
    }
    return tuple(
        Step(rule, derivations.shown(form), how.get(rule, ""))
        for rule, form in zip(cascade.order, trace.forms[1:], strict=True)
    )
