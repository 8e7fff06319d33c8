"""Each lemmatizer, called as its own documentation has it. Loading one imports only that one."""

import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

OURS = "wfst-lemmatizer"
DEBIAN_WORDNET = Path("/usr/share/wordnet")
_WORDNET_POS = {"NOUN": "n", "PROPN": "n", "VERB": "v", "AUX": "v", "ADJ": "a", "ADV": "r"}
_WORDNET_TOPICS = 45


class Peer(NamedTuple):
    untagged: Callable[[str], str]
    tagged: Callable[[str, str], str] | None = None  # takes a UD tag


def _ours() -> Peer:
    from lemmatizer import lemmatize

    return Peer(lemmatize, lemmatize)


def _lemminflect() -> Peer:
    from lemminflect import getAllLemmas, getLemma

    def untagged(word: str) -> str:
        return str(next((lemmas[0] for lemmas in getAllLemmas(word).values()), word))

    def tagged(word: str, pos: str) -> str:
        return str((getLemma(word, pos) or [word])[0]) if pos in _WORDNET_POS else word

    return Peer(untagged, tagged)


def _spacy() -> Peer:
    import spacy
    from spacy.tokens import Doc

    def in_mode(mode: str) -> Callable[..., str]:
        nlp = spacy.blank("en")
        component = nlp.add_pipe("lemmatizer", config={"mode": mode})
        nlp.initialize()
        return lambda word, pos="": str(component(Doc(nlp.vocab, words=[word], pos=[pos]))[0].lemma_)

    return Peer(in_mode("lookup"), in_mode("rule"))


def _nltk() -> Peer:
    import nltk.corpus
    from nltk.stem import WordNetLemmatizer

    try:
        nltk.corpus.wordnet.ensure_loaded()
    except LookupError:
        nltk.corpus.wordnet = _debian_wordnet()
    lemmatize = WordNetLemmatizer().lemmatize
    return Peer(
        lemmatize, lambda word, pos: lemmatize(word, _WORDNET_POS[pos]) if pos in _WORDNET_POS else word
    )


def _debian_wordnet() -> Any:
    """The same WordNet 3.0 as NLTK downloads, less a list of topic names that lemmatizing does not use."""
    import shutil

    import nltk.data
    from nltk.corpus.reader import WordNetCorpusReader

    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for file in filter(Path.is_file, DEBIAN_WORDNET.iterdir()):
            shutil.copy(file, folder)
        Path(folder, "lexnames").write_text("".join(f"{n:02} topic{n} 0\n" for n in range(_WORDNET_TOPICS)))
        nltk.data.path.append(folder)
        return type("Reader", (WordNetCorpusReader,), {"map_wn": lambda *_, **__: None})(folder, None)


def _simplemma() -> Peer:
    from functools import partial

    import simplemma

    return Peer(partial(simplemma.lemmatize, lang="en"))


def _lemmagen() -> Peer:
    from lemmagen3 import Lemmatizer

    return Peer(Lemmatizer("en").lemmatize)


PEERS: dict[str, Callable[[], Peer]] = {
    OURS: _ours,
    "LemmInflect": _lemminflect,
    "spaCy": _spacy,
    "NLTK": _nltk,
    "simplemma": _simplemma,
    "LemmaGen": _lemmagen,
}
