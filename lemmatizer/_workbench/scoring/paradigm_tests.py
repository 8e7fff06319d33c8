"""Runs GiellaLT's YAML paradigm tests, in both directions.

    Config:
      hfst: {Gen: generator.hfst, Morph: analyser.hfst}
    Tests:
      Noun - cactus:
        cactus+N+Sg: cactus
        cactus+N+Pl: [cacti, cactuses, ~cactuss]

An analysis must generate its forms and no other. A form must have its analyses, and may have others, since a
test lists one paradigm and not a word's homonyms. A form after `~` is wrong, and must not have that analysis.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import Transducer
from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer._streams.textfile import TextFile, clean
from lemmatizer._workbench.scoring.sets import SetScore, score_sets
from lemmatizer._workbench.scoring.tasks import (
    ANALYZE,
    DIRECTIONS,
    GENERATE,
    analyzes_inversely,
    check_direction,
    outputs_of,
)
from lemmatizer.errors import DataError

if TYPE_CHECKING:
    from yaml import Node

_CONFIG_KEYS = {"Gen": GENERATE, "Morph": ANALYZE}


class _Entry(NamedTuple):
    test: str
    line: int
    analysis: str
    form: str  # empty if the analysis must have no form
    is_negative: bool


@dataclass
class Check:
    """One input of one test, in one direction."""

    file: str
    line: int
    test: str
    direction: str
    input: str
    wanted: set[str] = field(default_factory=set)
    forbidden: set[str] = field(default_factory=set)
    given: set[str] = field(default_factory=set)

    @property
    def missing(self) -> list[str]:
        return sorted(self.wanted - self.given)

    @property
    def unexpected(self) -> list[str]:
        is_whole = self.direction == GENERATE and (self.wanted or not self.forbidden)
        return sorted(self.given - self.wanted if is_whole else self.given & self.forbidden)

    @property
    def passed(self) -> bool:
        return not self.missing and not self.unexpected


@dataclass(frozen=True)
class ParadigmTests:
    checks: list[Check]

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]

    @property
    def sets(self) -> SetScore:
        return score_sets((check.given, check.wanted) for check in self.checks)


def holds_paradigm_tests(path: StrPath) -> bool:
    return kind_suffix(path) in (".yaml", ".yml")


def evaluate_paradigms(
    lemmatizer: Lemmatizer | Transducer | None,
    *files: StrPath,
    direction: str | None = None,
    inverse: bool | None = None,
    encoding: str | None = None,
) -> ParadigmTests:
    """Run YAML paradigm tests, in one direction or both.

    lemmatizer: None for the transducers that each file's `Config` names, or failing those the built-in one.
    inverse: whether it is the transducer's inverse that analyzes. By default the tests show which does.
    """
    check_direction(direction or ANALYZE)
    checks, opened = [], dict[Path, Transducer]()
    for path in files:
        file = TextFile(path, encoding)
        entries, config = _read(file)
        subjects: dict[str, Lemmatizer | Transducer] = {}
        for way in [direction] if direction else DIRECTIONS:
            if lemmatizer is None and config:
                named = Path(path).parent / config.get(way, next(iter(config.values())))
                subjects[way] = opened[named] = opened.get(named) or Transducer(named)
            else:
                subjects[way] = lemmatizer or Lemmatizer()
        pairs = [(entry.form, entry.analysis) for entry in entries if entry.form and not entry.is_negative]
        for way, subject in subjects.items():
            if isinstance(subject, Transducer):
                is_generator = analyzes_inversely(subject, pairs) if inverse is None else inverse
                subject = subject.inverse() if is_generator == (way == ANALYZE) else subject
            for check in _checks(entries, way, file.name):
                check.given = set(outputs_of(subject, way, check.input))
                checks.append(check)
    return ParadigmTests(checks)


def _checks(entries: list[_Entry], direction: str, file: str) -> list[Check]:
    checks: dict[tuple[str, str], Check] = {}
    for test, line, analysis, form, is_negative in entries:
        text, output = (analysis, form) if direction == GENERATE else (form, analysis)
        if text:
            check = checks.setdefault((test, text), Check(file, line, test, direction, text))
            if output:
                (check.forbidden if is_negative else check.wanted).add(output)
    return [*checks.values()]


def _read(file: TextFile) -> tuple[list[_Entry], dict[str, str]]:
    """The tests, and the transducer that `Config` names for each direction.

    It reads YAML's nodes and builds no objects, so `no` and `1.10` stay text, and a repeated key is kept.
    """
    import yaml

    try:
        root = yaml.compose("".join(file.pieces()), yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise DataError(f"not YAML: {error.problem}", file.name, line) from None
    except (yaml.YAMLError, RecursionError) as error:
        raise DataError(f"not YAML: {str(error).splitlines()[0]}", file.name) from None
    sections = defaultdict(list)
    for name, _, node in _items(root, "`Tests:`", file.name):
        sections[name].append(node)
    entries = [
        _Entry(test, line, analysis, form.removeprefix("~"), form.startswith("~") and form != "~")
        for tests in sections["Tests"]
        for test, _, paradigm in _items(tests, "a test's name and a colon", file.name)
        for analysis, line, forms in _items(paradigm, "`analysis: form`", file.name)
        for form in _texts(forms, file.name)
    ]
    if not entries:
        raise DataError("it has no `Tests:` section, or an empty one", file.name)
    toolkits = {
        name: {
            _CONFIG_KEYS[key]: _texts(value, file.name)[0]
            for key, _, value in _items(node, "`Gen:` or `Morph:`", file.name)
            if key in _CONFIG_KEYS
        }
        for config in sections["Config"]
        for name, _, node in _items(config, "`hfst:`", file.name)
    }
    return entries, toolkits.get("hfst") or next(iter(toolkits.values()), {})


def _items(node: "Node | None", expected: str, file: str) -> Iterator[tuple[str, int, "Node"]]:
    """Each key of a mapping, its line and its value."""
    import yaml

    if node is None or not node.value:
        return
    if not isinstance(node, yaml.MappingNode):
        raise DataError(f"expected {expected}", file, node.start_mark.line + 1)
    for key, value in node.value:
        yield _texts(key, file)[0], key.start_mark.line + 1, value


def _texts(node: "Node", file: str) -> list[str]:
    import yaml

    nodes = node.value if isinstance(node, yaml.SequenceNode) else [node]
    if not all(isinstance(each, yaml.ScalarNode) for each in nodes):
        raise DataError("expected a form, or a list of forms", file, node.start_mark.line + 1)
    return [clean(each.value) for each in nodes] or [""]
