"""Setuptools' build backend, made to put the compiled archive and its sources in the package.

A checkout is compiled, which takes Pynini. An sdist holds its archive, so it installs anywhere.
An editable install is left to `make`.
"""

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

__all__ = [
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


def _is_sdist() -> bool:
    return Path("PKG-INFO").exists() and Path("lemmatizer/english.far").exists()


def _compile() -> None:
    """The C module comes first, since it packs the archive and derives its suffix edits.

    It is quick where the archive is up to date, since only changed parts are compiled again.
    """
    if _is_sdist():
        return
    steps = {
        "the C module could not be built": [
            "-c",
            "import setuptools; setuptools.setup()",
            "build_ext",
            "-i",
        ],
        "the archive could not be compiled": ["cli.py", "compile"],
    }
    for failure, arguments in steps.items():
        if subprocess.run([sys.executable, *arguments], check=False).returncode:
            raise SystemExit(f"{failure}; see above")
