"""What a part of a grammar hands to the compiler."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pynini import Fst


@dataclass(frozen=True, kw_only=True)
class Inflection:
    morphotactics: Fst  # lexical → morphemic
    rules: Mapping[str, Fst]  # each spelling rule alone, by name
    spelling: Fst  # morphemic → surface
    analyzer: Fst  # surface → lexical
    inflector: Fst  # any stem, its spelling mark if any, and a tag → surface; serves `--lexicon`
    spelling_marks: Mapping[str, int] = field(
        default_factory=dict
    )  # the byte for each spelling mark of the lexicon
    symbols: Mapping[int, str] = field(default_factory=dict)  # how to show bytes that are not text
    guess_in_generation: str = ""  # a cost that `generate` alone adds to guesses
    # Lemmas, their tags, and the UD features and Penn tag that they have in place of their paradigm cell's.
    word_tags: Sequence[Sequence[str]] = ()
