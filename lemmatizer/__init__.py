"""A weighted finite-state lemmatizer for English."""

from lemmatizer._analysis import Analysis
from lemmatizer._compiler import compile_archive
from lemmatizer._files import lemmatize_file
from lemmatizer._lemmatizer import Lemmatizer, lemmatize
from lemmatizer._transducer import Transducer
from lemmatizer.errors import LemmatizerError

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Lemmatizer",
    "LemmatizerError",
    "Transducer",
    "compile_archive",
    "lemmatize",
    "lemmatize_file",
]
