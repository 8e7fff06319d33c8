"""Tells whether something would be built from the same sources as before."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lemmatizer._archive import packing
from lemmatizer._compiler.folder import digest, modules_of, table_files
from lemmatizer._compiler.runs import Job
from lemmatizer._engine import can_build
from lemmatizer.toolkit._sources import LEXICON

_PACKAGE = Path(__file__).parent.parent
_COMPILER_SOURCES = (
    "_compiler/*.py",
    "toolkit/*.py",
    "_sources/*.py",
    "_archive/plain.py",
    "_archive/pricing.py",
    "_archive/marks.py",
)


def fingerprint(job: Job, build: Callable[..., Any], costs: list[str], tables: list[str]) -> str:
    """Changes with anything that a function which uses these costs and tables was built from."""
    files = modules_of(build, job.folder)
    files += [file for pattern in _COMPILER_SOURCES for file in sorted(_PACKAGE.glob(pattern))]
    files += table_files(job.folder, tables) + job.lexicons * (LEXICON in tables)
    inputs = [[*map(digest, files)], [job.costs.get(name) for name in costs], job.costs_are_weights]
    inputs += [can_build() and packing.REVISION, getattr(build, "__qualname__", "")]
    return hashlib.sha256(json.dumps(inputs).encode()).hexdigest()
