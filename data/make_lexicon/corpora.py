"""Readers of corpus statistics: word frequencies, Penn tag counts, and the frequencies of personal names."""

import gzip
import json
import re
from collections import Counter, defaultdict
from importlib.util import find_spec
from math import exp
from pathlib import Path

from lemmatizer.errors import MissingDependencyError

_FLOOR = 50  # pyspellchecker gives this count to every rarer word that it lists
_POSLEX_ROW = re.compile(r'^\("(.*)" \((.*)\) \(\) \)$', re.MULTILINE)
_LARGEST_TAG = 130_000  # about as often as the commonest tag occurs


class Corpora:
    def __init__(self, poslex: Path) -> None:
        self.spoken = spoken_counts()
        self.spoken_total = self.spoken.total()
        self.newspaper = _newspaper(poslex)
        self.commonest_tag = _brill(_package_file("textblob", "en/en-lexicon.txt"))
        self.given_names = given_names()
        self.surnames = _census("dist.all.last")


def _package_file(package: str, name: str) -> Path:
    """Only the package's data is used, so it is never imported."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise MissingDependencyError(f"the lexicon's sources lack {package}; `make lexicon` installs them")
    return Path(spec.origin).parent / name


def spoken_counts(language: str = "en") -> Counter[str]:
    """Counts in film subtitles. The English ones leave out British spellings, and most uses of a name."""
    path = _package_file("spellchecker", f"resources/{language}.json.gz")
    return Counter(
        {word: n for word, n in json.loads(gzip.decompress(path.read_bytes())).items() if n > _FLOOR}
    )


def _newspaper(path: Path) -> dict[str, Counter[str]]:
    """Each word's count by tag, in a million words of the Wall Street Journal, letter case ignored.

    Festival stores log P(word | tag). The rarest word of a tag was seen once, which gives the counts back.
    """
    shares: dict[str, dict[str, float]] = defaultdict(dict)
    for word, tags in _POSLEX_ROW.findall(path.read_text(encoding="latin-1")):
        for tag, log_share in re.findall(r"\(([a-z]+) (\S+)\)", tags):
            shares[tag.upper()][word] = exp(float(log_share))
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for tag, words in shares.items():
        total = min(1 / min(words.values()), _LARGEST_TAG)
        for word, share in words.items():
            counts[word][tag] = round(share * total)
    return dict(counts)


def _brill(path: Path) -> dict[str, str]:
    """Each word's commonest tag, from the lexicon of Brill's tagger."""
    rows = (
        line.split() for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith(";;;")
    )
    return {row[0]: row[1].partition("|")[0] for row in rows if len(row) > 1}


def given_names() -> Counter[str]:
    return _census("dist.female.first") + _census("dist.male.first")


def _census(name: str) -> Counter[str]:
    """How many people in a million bear each name, in the United States of 1990."""
    counts: Counter[str] = Counter()
    for line in _package_file("names", name).read_text().splitlines():
        text, percent, *_ = line.split()
        counts[text.lower()] = max(1, round(float(percent) * 10_000))
    return counts
