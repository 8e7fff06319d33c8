"""The spaCy component `wfst_lemmatizer`, which spaCy finds through an entry point."""

import json
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Self

import srsly
from spacy.language import Language
from spacy.tokens import Doc

from lemmatizer._archive.pos import combine_pos
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.writing import atomic_output
from lemmatizer.errors import DataError

__all__ = ["LemmatizerComponent", "make_component"]

_FORMAT_VERSION = 1
_INDEX = "index.json"
_ARCHIVE = "archive.far"


class LemmatizerComponent:
    """Sets `token.lemma_`, using `token.pos_` and `token.tag_` where an earlier component has set them.

    A saved pipeline holds copies of a custom archive and lexicons, as plain files and not as a pickle.
    """

    def __init__(self, far: str | None, lexicons: list[str], case: str, overwrite: bool) -> None:
        self._far, self._lexicons, self._case, self._overwrite = far, lexicons, case, overwrite
        # Loaded late: `spacy.load` first builds the component from its config, whose paths may be gone.
        self._loaded: tuple[Lemmatizer, dict[str, bytes]] | None = None

    def __call__(self, doc: Doc) -> Doc:
        lemmatize = self._load()[0].lemmatize
        for token in doc:
            if self._overwrite or not token.lemma:
                token.lemma_ = lemmatize(token.text, combine_pos(token.pos_, token.tag_))
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        _write_files(self._load()[1], Path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        index = json.loads(Path(path, _INDEX).read_bytes())
        if index["format"] > _FORMAT_VERSION:
            raise DataError("saved by a later release; upgrade wfst-lemmatizer", Path(path, _INDEX))
        self._far = str(Path(path, _ARCHIVE)) if index["has_archive"] else None
        self._lexicons = [str(Path(path, name)) for name in index["lexicons"]]
        self._loaded = None
        self._load()
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return bytes(srsly.msgpack_dumps(self._load()[1]))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            _write_files(srsly.msgpack_loads(data), Path(folder))
            return self.from_disk(folder)

    def _load(self) -> tuple[Lemmatizer, dict[str, bytes]]:
        """The lemmatizer, and the files that a saved pipeline needs to make it again."""
        if self._loaded is None:
            lemmatizer = Lemmatizer(self._far, lexicon=self._lexicons, case=self._case)
            paths = {f"lexicon-{at}{Path(path).suffix}": path for at, path in enumerate(self._lexicons, 1)}
            index = {"format": _FORMAT_VERSION, "has_archive": bool(self._far), "lexicons": [*paths]}
            paths |= {_ARCHIVE: self._far} if self._far else {}
            files = {name: Path(path).read_bytes() for name, path in paths.items()}
            self._loaded = lemmatizer, files | {_INDEX: json.dumps(index).encode()}
        return self._loaded


def _write_files(files: dict[str, bytes], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        # Not in place: the archive being replaced may be the one mapped into memory.
        with atomic_output(folder / Path(name).name) as stream:
            stream.write(data)


def make_component(
    nlp: Language, name: str, far: str | None, lexicon: str | list[str] | None, case: str, overwrite: bool
) -> LemmatizerComponent:
    lexicons = [lexicon] if isinstance(lexicon, str) else [*(lexicon or ())]
    return LemmatizerComponent(far, lexicons, case, overwrite)


Language.factory(
    "wfst_lemmatizer",
    assigns=["token.lemma"],
    default_config={"far": None, "lexicon": None, "case": "auto", "overwrite": True},
    func=make_component,
)
