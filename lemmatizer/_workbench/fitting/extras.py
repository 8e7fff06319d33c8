"""Checks for the optional packages that tuning and plotting need."""

from importlib.util import find_spec

from lemmatizer.errors import MissingDependencyError


def require_extra(purpose: str, *modules: str) -> None:
    if missing := [module for module in modules if not find_spec(module)]:
        raise MissingDependencyError(
            f"{purpose} needs {', '.join(missing)}: pip install 'wfst-lemmatizer[workbench]'"
        )
