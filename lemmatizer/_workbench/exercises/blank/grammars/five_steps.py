"""The lemmatizer in five steps, over three levels.

lexical     wug+N+Pl
morphemic   wug^s
surface     wugs
"""

from pynini import invert

from lemmatizer.toolkit import Inflection, Sources

from .morphotactics import Morphotactics
from .spelling import cascade, spelling_rules


def build(sources: Sources) -> Inflection:
    morphotactics = Morphotactics(sources)
    words = morphotactics.words()  # 1. lexical → morphemic
    rules = spelling_rules(sources)  # 2. an FST for each rule
    spelling = cascade(rules.values())  # 3. morphemic → surface
    generator = words @ spelling  # 4. lexical → surface
    analyzer = invert(generator)  # 5. surface → lexical
    return Inflection(
        morphotactics=words,
        rules=rules,
        spelling=spelling,
        analyzer=analyzer,
        inflector=morphotactics.any_lemma() @ spelling,  # for words given with --lexicon
    )
