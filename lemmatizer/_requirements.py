"""Pynini is needed to compile, but not to look words up."""

from importlib.util import find_spec

from lemmatizer.errors import MissingDependencyError


def require_pynini(purpose: str) -> None:
    if not find_spec("pynini"):
        raise MissingDependencyError(
            f"{purpose} needs Pynini: `pip install pynini` on x86-64 Linux, "
            "`conda install -c conda-forge pynini` elsewhere"
        )
