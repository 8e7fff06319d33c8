"""The old module names in pickles lead to today's classes, and hide nothing."""

import pickle
from importlib import import_module
from pathlib import Path

import pytest

import lemmatizer
from lemmatizer._moved import _NEW_HOMES
from lemmatizer._workbench.scoring.evaluation import _TransducerOutcome


@pytest.mark.parametrize(("old", "new"), _NEW_HOMES.items())
def test_an_old_name_leads_to_a_real_module_and_hides_none(old, new):
    assert import_module(f"lemmatizer.{new}").__file__
    place = Path(lemmatizer.__file__).parent.joinpath(*old.split("."))
    assert not place.with_suffix(".py").exists()
    assert not (place / "__init__.py").exists()


def test_a_private_class_is_found_by_its_old_name():
    assert pickle.loads(b"clemmatizer._workbench.evaluation\n_PlainOutcome\n.") is _TransducerOutcome
