"""A program written against a release keeps working."""

import pytest

CORE = ["lemmatizer", "lemmatizer.errors", "lemmatizer.toolkit", "lemmatizer.workbench"]
ADAPTERS = {"nltk": "lemmatizer", "sklearn": "lemmatizer", "spacy": "spacy", "spark": "pyspark"}


def broken_calls(old, new):
    """Why a call that fitted the parameters `old` might not fit `new`."""
    positional = [[name for name, kind, _ in each if "POSITIONAL" in kind] for each in (old, new)]
    if positional[1][: len(positional[0])] != positional[0]:
        yield f"positional parameters {positional[0]} became {positional[1]}"
    yield from (f"{parameter} changed" for parameter in old if parameter[2] and parameter not in new)
    old_names, new_names = ({name for name, *_ in each} for each in (old, new))
    yield from (f"{name} is gone" for name in old_names - new_names)
    for name, kind, default in new:
        if name not in old_names and default is None and not kind.startswith("VAR_"):
            yield f"{name} is new and required"


@pytest.mark.parametrize("module", [*CORE, *(f"lemmatizer.integrations.{tool}" for tool in ADAPTERS)])
def test_names_and_parameters_are_kept(recorder, surface, module):
    pytest.importorskip(ADAPTERS.get(module.rpartition(".")[2], "lemmatizer"))
    released, today = surface["modules"][module], recorder.names_in(module)
    assert released.keys() - today.keys() == set()
    assert [(name, why) for name in released for why in broken_calls(released[name], today[name])] == []


def test_commands_and_flags_are_kept(recorder, surface):
    today = recorder.flags()
    for command, released in surface["commands"].items():
        for flag, was in released.items():
            now = today[command][flag]
            assert now["takes_value"] == was["takes_value"], (command, flag)
            assert now["repeats"] >= was["repeats"], (command, flag)
            assert not now["choices"] or {*now["choices"]} >= {*was["choices"]} > set(), (command, flag)
        for flag, now in today[command].items():
            assert now["required"] <= released.get(flag, {}).get("required", False), (command, flag)


@pytest.mark.parametrize(
    ("arguments", "columns"),
    [
        (["lemmatize", "-w", "geese"], ["geese", "goose"]),
        (["analyze", "-w", "geese", "--probabilities"], ["geese", "goose+N+Pl", float, "Known", float]),
        (["generate", "-w", "goose+N+Pl"], ["goose+N+Pl", "geese", float]),
        (["segment", "-w", "foxes"], ["foxes", "fox^s", "fox+N+Pl"]),
        (["check", "-w", "recieve", "-n", "1"], ["recieve", "receive"]),
        (["stem", "-w", "ponies"], ["ponies", "poni"]),
    ],
)
def test_output_columns_are_kept(run, arguments, columns):
    cells = run(*arguments).stdout.splitlines()[0].split("\t")
    assert [float if cell.replace(".", "").isdigit() else cell for cell in cells] == columns
