"""How many lemmas are no words at all, on a real word list that has no gold lemmas."""

from pathlib import Path

import click

from benchmarks.peers import PEERS
from benchmarks.table import print_table
from lemmatizer._streams.lines import read_lines

_DICTIONARIES = [Path("/usr/share/dict", name) for name in ("american-english-huge", "british-english")]


def print_inventions(word_list: Path) -> None:
    """The list has a word at the start of each line. Only those that are all ASCII letters are tried."""
    if not all(map(Path.is_file, _DICTIONARIES)):
        raise click.ClickException("install Debian's wamerican-huge and wbritish, which say what is a word")
    listed = [line.split()[0] for line in read_lines(word_list) if line.strip()]
    real = {word.lower() for words in (listed, *map(read_lines, _DICTIONARIES)) for word in words}
    words = [word for word in listed if word.isascii() and word.isalpha()]
    rows = []
    for name, load in PEERS.items():
        invented = sum(lemma.lower() not in real for lemma in map(load().untagged, words))
        rows.append([name, str(invented)])
    title = "Lemmas that are in neither Debian's dictionaries nor the list itself, with no tag"
    print_table(title, ["", f"{word_list.stem} ({len(words):,} words)"], rows)
