"""The lemmatizer in five steps, over three levels.

lexical     hug+V+Prog    panic+V+Past    fox+N+Pl
morphemic   hug^ing#      panic^ed#       fox^s#
surface     hugging       panicked        foxes
"""

from pynini import invert

from lemmatizer.toolkit import Inflection, Sources

from .inflection.morphotactics import any_stem_inflected, morphotactics
from .inflection.spelling import cascade, spelling_rules
from .symbols.alphabet import SPELLING_MARKS, SYMBOLS


def build(sources: Sources) -> Inflection:
    words = sources.reuse(morphotactics)  # 1. lexical → morphemic
    rules = spelling_rules(sources)  # 2. an FST for each rule
    spelling = cascade(rules.values())  # 3. morphemic → surface
    generator = words @ spelling  # 4. lexical → surface
    analyzer = invert(generator)  # 5. surface → lexical
    return Inflection(
        morphotactics=words,
        rules=rules,
        spelling=spelling,
        analyzer=analyzer,
        inflector=any_stem_inflected(sources) @ spelling,
        spelling_marks=SPELLING_MARKS,
        symbols=SYMBOLS,
        guess_in_generation="guess_in_generation",
        word_tags=sources.table("word_tags.tsv", "lemmas", "tags", "features", "penn"),
    )
