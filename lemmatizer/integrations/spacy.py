"""The spaCy component `wfst_lemmatizer`, which spaCy finds through an entry point."""

import json
import tempfile
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

import srsly
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config

from lemmatizer._archive.pos import combine_pos
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.writing import atomic_output
from lemmatizer.errors import DataError

__all__ = ["LemmatizerComponent", "make_component"]

_FORMAT_VERSION = 1
_INDEX = "index.json"
_ARCHIVE = "archive.far"
_WORDS_REMEMBERED = 1 << 16


class LemmatizerComponent:
    """Sets `token.lemma_`, using the tags and features that an earlier component has set.

    A token with no tag is read in its sentence.
    A token with no features gets those of its lemma's reading, in `token.morph`.
    A saved pipeline holds copies of a custom archive and lexicons, as plain files and not as a pickle.
    """

    # These defaults serve the pickles of releases that lacked them.
    _morph = False
    _context = True
    # The `far` and `lexicon` of the config, where they may be overrides of a saved pipeline's.
    _configured: dict[str, Any] | None = None

    def __init__(
        self,
        far: str | None,
        lexicons: list[str],
        case: str,
        overwrite: bool,
        morph: bool = True,
        context: bool = True,
    ) -> None:
        self._far, self._lexicons, self._case, self._overwrite = far, lexicons, case, overwrite
        self._morph, self._context = morph, context
        # Loaded late: `spacy.load` first builds the component from its config, whose paths may be gone.
        self._loaded: tuple[Lemmatizer, dict[str, bytes]] | None = None

    def __call__(self, doc: Doc) -> Doc:
        lemmatizer = self._load()[0]
        words = [token.text for token in doc]
        tags = [_pos(token.pos_, token.tag_, str(token.morph) if token.has_morph() else "") for token in doc]
        chosen = _in_context(lemmatizer, doc, words, tags) if self._context else {}
        for token, word, pos in zip(doc, words, tags, strict=True):
            lemma, own_tags = chosen.get(token.i) or (lemmatizer.lemmatize(word, pos), "")
            if self._overwrite or not token.lemma:
                token.lemma_ = lemma
            if self._morph and not token.has_morph():
                own_tags = own_tags if token.lemma_ == lemma else ""
                if features := _features(lemmatizer, word, pos, token.lemma_, own_tags):
                    token.set_morph(features)
        return doc

    def initialize(self, get_examples: object = None, *, nlp: Language | None = None) -> None:
        """Reads the files now, so that a bad config fails before any training."""
        self._load()

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        return dict(Scorer.score_token_attr(examples, "lemma", **settings))

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        _write_files(self._load()[1], Path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        return self._restore(Path(path), self._overrides(Path(path)))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return bytes(srsly.msgpack_dumps(self._load()[1]))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            _write_files(srsly.msgpack_loads(data), Path(folder))
            return self._restore(Path(folder), {})

    def _overrides(self, folder: Path) -> dict[str, Any]:
        """Where our config differs from that of the pipeline which `folder` was saved in."""
        config = folder.parent / "config.cfg"
        if not self._configured or not config.is_file():
            return {}
        saved = load_config(config, interpolate=True).get("components", {}).get(folder.name, {})
        return {key: value for key, value in self._configured.items() if value != saved.get(key, value)}

    def _restore(self, folder: Path, overrides: dict[str, Any]) -> Self:
        index = json.loads((folder / _INDEX).read_bytes())
        if index["format"] > _FORMAT_VERSION:
            raise DataError("saved by a later release; upgrade wfst-lemmatizer", folder / _INDEX)
        self._far = overrides.get("far", str(folder / _ARCHIVE) if index["has_archive"] else None)
        self._lexicons = _listed(overrides.get("lexicon", [str(folder / name) for name in index["lexicons"]]))
        self._loaded = None
        self._load()
        return self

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


_pos = lru_cache(4096)(combine_pos)


def _in_context(
    lemmatizer: Lemmatizer, doc: Doc, words: list[str], tags: list[str | None]
) -> dict[int, tuple[str, str]]:
    """The lemma and native tags of each untagged word, by its index. The doc's own sentence ends hold."""
    if (
        all(tag or word.isspace() for word, tag in zip(words, tags, strict=True))
        or lemmatizer._in_context is None
    ):
        return {}
    places: list[int | None] = []  # None for a line end; two end a paragraph
    for token, word in zip(doc, words, strict=True):
        places += [None, None] if token.is_sent_start else []
        places += [None] * min(word.count("\n"), 2) if word.isspace() else [token.i]
    choices = lemmatizer._in_context.text(
        ["" if at is None else words[at] for at in places],
        [None if at is None else tags[at] for at in places],
    )
    return {at: choice for at, choice in zip(places, choices, strict=True) if at is not None and not tags[at]}


@lru_cache(_WORDS_REMEMBERED)
def _features(lemmatizer: Lemmatizer, word: str, pos: str | None, lemma: str, tags: str) -> str:
    """Of these native tags, or else of the cheapest reading with this lemma. A number or sign has none."""
    if tags and any(map(str.isalpha, word)):
        return lemmatizer._tag_sets.cell(lemma, tags).features
    readings = lemmatizer.analyze(word, pos=pos, tags="ud") if any(map(str.isalpha, word)) else []
    return next((reading.tags.partition("|")[2] for reading in readings if reading.lemma == lemma), "")


def _listed(lexicon: str | list[str] | None) -> list[str]:
    return [lexicon] if isinstance(lexicon, str) else [*(lexicon or ())]


def _write_files(files: dict[str, bytes], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        # Not in place: the archive being replaced may be the one mapped into memory.
        with atomic_output(folder / Path(name).name) as stream:
            stream.write(data)


def make_component(
    nlp: Language,
    name: str,
    far: str | None,
    lexicon: str | list[str] | None,
    case: str,
    overwrite: bool,
    morph: bool = True,
    context: bool = True,
) -> LemmatizerComponent:
    component = LemmatizerComponent(far, _listed(lexicon), case, overwrite, morph, context)
    # `spacy.load` hands over the saved meta first. In any other pipeline None is a default, and no override.
    is_being_loaded = name in getattr(nlp, "_meta", {}).get("components", ())
    settings = {"far": far, "lexicon": lexicon}
    component._configured = {
        key: value for key, value in settings.items() if is_being_loaded or value is not None
    }
    return component


Language.factory(
    "wfst_lemmatizer",
    assigns=["token.lemma", "token.morph"],
    default_config={
        "far": None,
        "lexicon": None,
        "case": "auto",
        "overwrite": True,
        "morph": True,
        "context": True,
    },
    default_score_weights={"lemma_acc": 1.0},
    func=make_component,
)
