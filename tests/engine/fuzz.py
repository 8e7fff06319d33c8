"""Runs fuzz_targets.py on a build of the C module: `python -m tests.engine.fuzz MODULE [ROUNDS]`.

`make fuzz` builds it with the sanitizers. LeakSanitizer reports at exit any block that nothing points to. It
cannot see a leaked container, which the garbage collector still lists, so those are counted here.
"""

import gc
import random
import sys
from collections import Counter
from importlib.util import module_from_spec, spec_from_file_location

from tests.engine.fuzz_targets import REFUSALS, SHARES

ROUNDS = 10_000


def load(path):
    spec = spec_from_file_location("_native", path)
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


def count_served(target, native, rounds):
    """The other rounds were refused."""
    chance, served = random.Random(0), 0
    for _ in range(rounds):
        try:
            target(native, chance)
        except REFUSALS:
            continue
        served += 1
    return served


def live_objects(native):
    """How many containers there are of each type, and how many references to each of the module's types."""
    gc.collect()
    counts = Counter(type(each).__name__ for each in gc.get_objects())
    counts.update({repr(each): sys.getrefcount(each) for each in vars(native).values() if callable(each)})
    return dict(counts)


def fuzz(target, native, rounds):
    count_served(target, native, rounds // 20)  # these two calls fill Python's own caches
    live_objects(native)
    before = live_objects(native)
    served = count_served(target, native, rounds)
    leaked = Counter(live_objects(native)) - Counter(before)
    print(f"{target.__name__}: {served} served, {rounds - served} refused", flush=True)
    assert not leaked, f"{target.__name__} leaked {dict(leaked)}"
    assert served > rounds // 10


if __name__ == "__main__":
    module, scale = load(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else ROUNDS
    for each, share in SHARES.items():
        fuzz(each, module, round(scale * share))
