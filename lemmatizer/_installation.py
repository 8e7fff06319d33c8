"""What is installed: the built-in archive, its sources, and perhaps Pynini."""

import atexit
import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lemmatizer.errors import MissingDependencyError

BUILT_IN_ARCHIVE = str(Path(__file__).with_name("english.far"))


def checkout() -> Path:
    """The folder that holds `grammars/` and `data/`, if the package is being run from a checkout."""
    return Path(__file__).parent.parent


@cache
def built_in_grammar() -> Path:
    """The folder that holds `grammars/` and `data/`. An installed package has them zipped, and they are
    unpacked for as long as the process runs."""
    import shutil
    import tempfile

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


def has_pynini() -> bool:
    return find_spec("pynini") is not None


def require_pynini(purpose: str) -> None:
    """Pynini is needed to compile, but not to look words up."""
    if not has_pynini():
        raise MissingDependencyError(
            f"{purpose} needs Pynini: `pip install pynini` on x86-64 Linux with Python 3.14 or older, "
            "`conda install -c conda-forge pynini` elsewhere"
        )
