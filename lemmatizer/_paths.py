"""Where the built-in archive and its sources are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent

BUILT_IN_ARCHIVE = _PACKAGE / "english.far"


def built_in_grammar() -> Path:
    """The folder that holds `grammars/` and `data/`: inside an installed package, beside a checkout's."""
    bundled = _PACKAGE / "_bundled"
    return bundled if (bundled / "grammars").is_dir() else _PACKAGE.parent
