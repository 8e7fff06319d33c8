"""One timing, in a process of its own so that every cache starts cold: worker.py TASK PEER FILE."""

import sys
import time
from pathlib import Path

from benchmarks.peers import OURS, PEERS


def main(task: str, name: str, file: str) -> None:
    lemmatize = PEERS[name]().untagged
    if task == "filter":  # what the command does, as a script around a peer
        with Path(file).open(encoding="utf-8") as lines:
            sys.stdout.writelines(f"{(word := line.rstrip())}\t{lemmatize(word)}\n" for line in lines)
        return
    words = Path(file).read_text(encoding="utf-8").splitlines()
    lemmatize("loading")
    if name == OURS and task != "each":
        from lemmatizer import Lemmatizer

        english = Lemmatizer()
        english.lemmatize("loading")
    started = time.perf_counter()
    if task == "many":
        _ = english.lemmatize_many(words) if name == OURS else list(map(lemmatize, words))
    else:
        for word in words:
            lemmatize(word)
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
