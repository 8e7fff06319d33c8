"""What is installed: the built-in archive, its sources, and perhaps Pynini.

Every start imports this, so it leaves pathlib and the like until they are needed.
"""

import os
from functools import cache

from lemmatizer.errors import MissingDependencyError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from pathlib import Path

BUILT_IN_ARCHIVE = os.path.join(os.path.dirname(__file__), "english.far")  # noqa: PTH118, PTH120


def checkout() -> "Path":
    """The folder that holds `grammars/` and `data/`, if the package is being run from a checkout."""
    from pathlib import Path

    return Path(__file__).parent.parent


@cache
def built_in_grammar() -> "Path":
    """The folder that holds `grammars/` and `data/`. An installed package has them zipped, and they are
    unpacked for as long as the process runs."""
    import atexit
    import shutil
    import tempfile
    from pathlib import Path

    bundle = Path(__file__).with_name("grammar.zip")
    if not bundle.is_file():
        return checkout()
    folder, owner = Path(tempfile.mkdtemp(prefix="lemmatizer-")), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:  # and not a forked child
            shutil.rmtree(folder, ignore_errors=True)

    shutil.unpack_archive(bundle, folder)
    return folder


@cache
def can_import(module: str) -> bool:
    try:
        __import__(module)
    except ImportError:
        return False
    return True


def has_pynini() -> bool:
    from importlib.util import find_spec

    return find_spec("pynini") is not None


def require_pynini(purpose: str) -> None:
    """Pynini is needed to compile, but not to look words up."""
    if not has_pynini():
        raise MissingDependencyError(
            f"{purpose} needs Pynini: `pip install pynini` on x86-64 Linux, "
            "`conda install -c conda-forge pynini` elsewhere"
        )
