"""One call for each word of a file, timed in a new process so that no cache is warm: calls.py TASK FILE.

It is run by the installed package's Python, and imports nothing from the checkout.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

# Loading is left out, for the peer as for us. Each of these may set off another part of it.
_LOADING = ("loading", "Loading", "lo-ad-ing", "Lo-ad-ing", "loadiňg")


def function_for(task: str) -> Callable[..., object]:
    if task == "LemmaGen":
        import lemmagen3

        peer: Callable[..., object] = lemmagen3.Lemmatizer("en").lemmatize
        return peer
    import lemmatizer

    ours: Callable[..., object] = getattr(lemmatizer.Lemmatizer(), task)
    return ours


def main(task: str, file: str) -> None:
    call, pairs = function_for(task), json.loads(Path(file).read_bytes())
    words = [word for word, _ in pairs]
    is_tagged = task == "lemmatize" and pairs[0][1]
    for tag in {tag for _, tag in pairs} if is_tagged else [None]:
        for word in _LOADING:
            call(*filter(None, (word, tag)))
    started = time.perf_counter()
    if is_tagged:
        for word, tag in pairs:
            call(word, tag)
    else:
        for word in words:
            call(word)
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
