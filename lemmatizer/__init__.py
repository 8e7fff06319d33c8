"""A weighted finite-state lemmatizer for English."""

from importlib import import_module
from typing import TYPE_CHECKING

from lemmatizer._moved import forward_old_modules
from lemmatizer._runtime.lemmatizer import Lemmatizer, lemmatize
from lemmatizer._runtime.results import Analysis
from lemmatizer.errors import LemmatizerError

if TYPE_CHECKING:
    from lemmatizer._compiler import compile_archive
    from lemmatizer._formats.jobs.counting import count_lemmas
    from lemmatizer._formats.jobs.files import lemmatize_file
    from lemmatizer._formats.jobs.form_lists import write_forms
    from lemmatizer._learning.learn import learn_grammar
    from lemmatizer._runtime.segmenting import Segmentation
    from lemmatizer._runtime.transducer import Transducer
else:
    # Each is imported on first use, so that lemmatizing starts no slower for it.
    _HOMES = {
        "Segmentation": "_runtime.segmenting",
        "Transducer": "_runtime.transducer",
        "compile_archive": "_compiler",
        "count_lemmas": "_formats.jobs.counting",
        "learn_grammar": "_learning.learn",
        "lemmatize_file": "_formats.jobs.files",
        "write_forms": "_formats.jobs.form_lists",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})


forward_old_modules()
del forward_old_modules

__version__ = "1.0.0"
__all__ = [
    "Analysis",
    "Lemmatizer",
    "LemmatizerError",
    "Segmentation",
    "Transducer",
    "compile_archive",
    "count_lemmas",
    "learn_grammar",
    "lemmatize",
    "lemmatize_file",
    "write_forms",
]
