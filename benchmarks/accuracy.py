"""Lemma and generation accuracy on gold files."""

from collections import Counter
from collections.abc import Callable, Mapping

from benchmarks.peers import OURS, PEERS, Peer
from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._workbench.scoring.gold import GoldRow

# Only cells that change the lemma: the others would flatter everybody.
_NATIVE_TAGS = {
    "NNS": "+N+Pl",
    "VBZ": "+V+3Sg",
    "VBG": "+V+Prog",
    "VBD": "+V+Past",
    "VBN": "+V+PastPart",
    "JJR": "+Adj+Cmp",
    "JJS": "+Adj+Sup",
    "RBR": "+Adv+Cmp",
    "RBS": "+Adv+Sup",
}


def print_lemma_accuracy(gold: Mapping[str, list[GoldRow]]) -> None:
    def row(name: str, peer: Peer) -> list[str]:
        return [name, *(_lemma_accuracy(peer, rows) for rows in gold.values())]

    title = "Lemma accuracy, %, letter case ignored: with the UD tag / without it"
    print_table(title, ["", *gold], (row(name, load()) for name, load in PEERS.items()))


def _lemma_accuracy(peer: Peer, rows: list[GoldRow]) -> str:
    untagged = _percent(rows, lambda row: peer.untagged(row.word).lower() == row.lemma.lower())
    if not (tagged := peer.tagged):
        return f"– / {untagged}"

    def is_right(row: GoldRow) -> bool:
        lemma = tagged(row.word, row.pos.split()[0]) if row.pos else peer.untagged(row.word)
        return lemma.lower() == row.lemma.lower()

    return f"{_percent(rows, is_right)} / {untagged}"


def print_generation_accuracy(gold: Mapping[str, list[GoldRow]]) -> None:
    from lemminflect import getInflection

    english = Lemmatizer()
    generators: dict[str, Callable[[str, str], list[str]]] = {
        OURS: lambda lemma, penn: english.generate(lemma + _NATIVE_TAGS[penn]),
        "LemmInflect": lambda lemma, penn: list(getInflection(lemma, penn)),
    }

    def accuracy(generate: Callable[[str, str], list[str]], rows: list[GoldRow]) -> str:
        def is_right(row: GoldRow) -> bool:
            return generate(row.lemma.lower(), row.penn or "")[:1] == [row.word.lower()]

        return f"{_percent(rows, is_right)} / {_percent(list(_types(rows)), is_right)}"

    inflected = {name: [row for row in rows if row.penn in _NATIVE_TAGS] for name, rows in gold.items()}
    inflected = {f"{name} ({len(rows):,} tokens)": rows for name, rows in inflected.items() if rows}
    if inflected:
        title = (
            "Generation accuracy, %, of the first form for a lemma and an inflected Penn tag: tokens / types"
        )
        table = (
            [name, *(accuracy(make, rows) for rows in inflected.values())]
            for name, make in generators.items()
        )
        print_table(title, ["", *inflected], table)


def _types(rows: list[GoldRow]) -> set[GoldRow]:
    return {GoldRow(row.word.lower(), None, row.lemma.lower(), row.penn) for row in rows}


def _percent(rows: list[GoldRow], is_right: Callable[[GoldRow], bool]) -> str:
    right = sum(count for row, count in Counter(rows).items() if is_right(row))
    return f"{100 * right / len(rows):.1f}"
