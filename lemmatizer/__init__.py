"""A weighted finite-state lemmatizer for English."""

from typing import TYPE_CHECKING

from lemmatizer._compiler import compile_archive
from lemmatizer._formats.files import lemmatize_file
from lemmatizer._moved import forward_old_modules
from lemmatizer._runtime.analysis import Analysis
from lemmatizer._runtime.lemmatizer import Lemmatizer, lemmatize
from lemmatizer._runtime.transducer import Transducer
from lemmatizer.errors import LemmatizerError

if TYPE_CHECKING:
    from lemmatizer._runtime.segmenting import Segmentation
else:

    def __getattr__(name: str) -> object:
        """Imports it on first use, so that lemmatizing starts no slower for it."""
        if name != "Segmentation":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from lemmatizer._runtime.segmenting import Segmentation

        return Segmentation


forward_old_modules()
del forward_old_modules

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Lemmatizer",
    "LemmatizerError",
    "Segmentation",
    "Transducer",
    "compile_archive",
    "lemmatize",
    "lemmatize_file",
]
