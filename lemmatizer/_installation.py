"""What is installed: the built-in archive, its sources, and perhaps Pynini."""

from importlib.util import find_spec
from pathlib import Path

from lemmatizer.errors import MissingDependencyError

_PACKAGE = Path(__file__).parent

BUILT_IN_ARCHIVE = _PACKAGE / "english.far"


def built_in_grammar() -> Path:
    """The folder that holds `grammars/` and `data/`: inside an installed package, beside a checkout's."""
    bundled = _PACKAGE / "_bundled"
    return bundled if (bundled / "grammars").is_dir() else _PACKAGE.parent


def require_pynini(purpose: str) -> None:
    """Pynini is needed to compile, but not to look words up."""
    if not find_spec("pynini"):
        raise MissingDependencyError(
            f"{purpose} needs Pynini: `pip install pynini` on x86-64 Linux, "
            "`conda install -c conda-forge pynini` elsewhere"
        )
