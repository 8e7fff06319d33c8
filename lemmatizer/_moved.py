"""Keeps old pickles loading, by forwarding from the modules that they name to where those things are now.

Add a row whenever anything public, or anything that a pickle holds, changes its module. An old name must
not be used again for a real module or package, since its forwarder would hide that.
"""

import sys
from types import ModuleType

_NEW_HOMES = {
    "_analysis": "_runtime.results",
    "_casing": "_archive.casing",
    "_files": "_formats.jobs.files",
    "_formats.files": "_formats.jobs.files",
    "_formats.gold": "_workbench.scoring.gold",
    "_formats.lexicon": "_sources.lexicon",
    "_lemmatizer": "_runtime.lemmatizer",
    "_slots": "_archive.slots",
    "_transducer": "_runtime.transducer",
    "_words": "_runtime",
    "_words.derivation": "_runtime.segmenting",
    "_words.scoring": "_workbench.scoring.segmentations",
    "_workbench.diagram": "_workbench.drawing.state_diagram",
    "_workbench.dot": "_workbench.drawing.dot",
    "_workbench.evaluation": "_workbench.scoring.evaluation",
    "_workbench.explanation": "_workbench.explaining.explanation",
    "_workbench.folders": "_workbench.teaching.folders",
    "_workbench.gold": "_workbench.scoring.gold",
    "_workbench.grading": "_workbench.teaching.grading",
    "_workbench.lattice": "_workbench.drawing.lattice",
    "_workbench.neighbours": "_workbench.explaining.in_context",
    "_workbench.segment_scoring": "_workbench.scoring.segmentations",
    "_workbench.sweeping": "_workbench.fitting.sweeping",
    "_workbench.tracing": "_workbench.paths.inspector",
    "_workbench.tuning": "_workbench.fitting.tuning",
}
# Classes and functions that a pickle may hold, and that were renamed or are private: old name, name now.
_NEW_NAMES = {"_PlainOutcome": "_TransducerOutcome"}


class _Forwarder(ModuleType):
    def __getattr__(self, name: str) -> object:
        # Tools that inspect every loaded module must not set off an import.
        if name.startswith("_") and name not in _NEW_NAMES:
            raise AttributeError(name)
        from importlib import import_module

        new_home = _NEW_HOMES[self.__name__.removeprefix("lemmatizer.")]
        return getattr(import_module(f"lemmatizer.{new_home}"), _NEW_NAMES.get(name, name))


def forward_old_modules() -> None:
    for old in _NEW_HOMES:
        sys.modules[f"lemmatizer.{old}"] = _Forwarder(f"lemmatizer.{old}")
