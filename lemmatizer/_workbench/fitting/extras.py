"""Tuning and plotting need packages that lemmatizing does not."""

from importlib.util import find_spec

from lemmatizer.errors import MissingDependencyError


def require_extra(purpose: str, *modules: str) -> None:
    if missing := [module for module in modules if not find_spec(module)]:
        raise MissingDependencyError(
            f"{purpose} needs {', '.join(missing)}: pip install 'wfst-lemmatizer[workbench]'"
        )
