"""Pickles name the private module that a class or function lived in. These names lead to where it is now.

Add a row whenever anything public, or anything that a pickle holds, changes its module.
"""

import sys
from types import ModuleType

_NEW_HOMES = {
    "_analysis": "_runtime.results",
    "_casing": "_archive.casing",
    "_files": "_formats.jobs.files",
    "_formats.files": "_formats.jobs.files",
    "_formats.gold": "_workbench.gold",
    "_formats.lexicon": "_sources.lexicon",
    "_lemmatizer": "_runtime.lemmatizer",
    "_slots": "_archive.slots",
    "_transducer": "_runtime.transducer",
    "_words": "_runtime",
    "_words.derivation": "_runtime.segmenting",
    "_words.scoring": "_workbench.segment_scoring",
}


class _Forwarder(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):  # tools that inspect every loaded module must not set off an import
            raise AttributeError(name)
        from importlib import import_module

        new_home = _NEW_HOMES[self.__name__.removeprefix("lemmatizer.")]
        return getattr(import_module(f"lemmatizer.{new_home}"), name)


def forward_old_modules() -> None:
    for old in _NEW_HOMES:
        sys.modules[f"lemmatizer.{old}"] = _Forwarder(f"lemmatizer.{old}")
