"""Setuptools' build backend, made to put the compiled archive and its sources in the package.

A checkout is compiled, which takes Pynini. An sdist holds its archive, so it installs anywhere.
An editable install is left to `make`.
"""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

from setuptools import build_meta
from setuptools.build_meta import (
    build_editable,
    get_requires_for_build_editable,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)
from setuptools.command.build_py import build_py

__all__ = [
    "BuildWithSources",
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

Settings = dict[str, Any] | None


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    if _is_sdist():
        return []
    project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [*project["dependencies"], *project["optional-dependencies"]["compile"]]


get_requires_for_build_sdist = get_requires_for_build_wheel


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    _compile()
    return str(build_meta.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    _compile()
    return str(build_meta.build_sdist(sdist_directory, config_settings))


class BuildWithSources(build_py):  # type: ignore[misc]
    """Copies grammars/ and data/ into the package, so that it adds only one top-level name."""

    def run(self) -> None:
        if self.editable_mode:
            return
        # Setuptools would ship whatever an earlier build left there.
        shutil.rmtree(Path(self.build_lib, "lemmatizer"), ignore_errors=True)
        super().run()
        for folder in ("grammars", "data"):
            target = Path(self.build_lib, "lemmatizer", "_bundled", folder)
            shutil.copytree(folder, target, ignore=shutil.ignore_patterns("__pycache__"))


def _is_sdist() -> bool:
    return Path("PKG-INFO").exists() and Path("lemmatizer/english.far").exists()


def _compile() -> None:
    """Quick where the archive is up to date, since only changed parts are compiled again."""
    if not _is_sdist() and subprocess.run([sys.executable, "cli.py", "compile"], check=False).returncode:
        raise SystemExit("the archive could not be compiled; see above")
