"""A reader of CSpell's dictionaries, for the recent and technical words that the older sources lack."""

import gzip
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

_TRIE_STEP = re.compile(r"#(?P<reference>\w+);|(?P<back>[$<]\d*)|\\?(?P<letter>.)")
_REFERENCE_BASE = 32


class CSpell:
    def __init__(self, folder: Path) -> None:
        """`folder` is `node_modules/@cspell`."""
        self.general = {*_read_trie(folder / "dict-en_us" / "en_US.trie.gz")}
        software = folder / "dict-software-terms" / "dict"
        self.technical = {
            word
            for name in ("softwareTerms.txt.gz", "software-tools.txt", "computing-acronyms.txt")
            for word in _read_list(software / name)
        }
        self.companies = {*_read_list(folder / "dict-companies" / "dict" / "companies.txt")}


def _text(path: Path) -> str:
    return (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()


def _read_list(path: Path) -> Iterator[str]:
    return filter(str.isalpha, _text(path).splitlines())


@dataclass
class _Node:
    children: dict[str, "_Node"] = field(default_factory=dict)
    is_word: bool = False

    def words(self, start: str) -> Iterator[str]:
        if self.is_word:
            yield start
        for letter, child in self.children.items():
            yield from child.words(start + letter)


def _read_trie(path: Path) -> Iterator[str]:
    """TrieXv3 is a walk over the trie: a letter goes down, `<` up, and `$` ends a word and goes up.

    A digit after either says how far. `#n;` puts the nth node that had children in this one's place.
    """
    walk = _text(path).partition("__DATA__\n")[2].replace("\n", "")
    numbered, letters, path_down = [root := _Node()], [""], [root]
    for step in _TRIE_STEP.finditer(walk):
        if step["reference"]:
            path_down[-2].children[letters[-1]] = numbered[int(step["reference"], _REFERENCE_BASE)]
        elif back := step["back"]:
            path_down[-1].is_word |= back[0] == "$"
            levels = 1 + sum(int(digit) - 1 for digit in back[1:])
            del path_down[-levels:], letters[-levels:]
        else:
            parent = path_down[-1]
            if not parent.children and parent is not root:
                numbered.append(parent)
            path_down.append(parent.children.setdefault(step["letter"], _Node()))
            letters.append(step["letter"])
    # Other entries are rules: words to forbid, or spellings to match loosely.
    return (word for word in root.words("") if word.replace("'", "").replace("-", "").isalpha())
