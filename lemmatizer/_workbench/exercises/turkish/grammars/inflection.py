"""A lemmatizer for Turkish nouns, over three levels.

lexical     ev+N+Pl+Loc    kitap+N+Sg+Abl
morphemic   ev^lAr^DA      kitap^DAn
surface     evlerde        kitaptan
"""

from pynini import closure, cross, escape, invert, string_map, union
from pynini.lib.pynutil import add_weight

from lemmatizer.toolkit import Inflection, Sources, flag, fold

from .spelling import LETTER, cascade, spelling_rules


def build(sources: Sources) -> Inflection:
    costs = sources.costs
    known = string_map(escape(fold(entry.lemma)) for entry in sources.lexicon())
    guessed = flag("@guess") + add_weight(closure(add_weight(LETTER, costs.guessed_letter), 2), costs.guess)
    endings = union(*(cross(cell.tags, f"^{cell.suffix}" if cell.suffix else "") for cell in sources.slots))
    nouns = ((known | guessed) + endings).optimize()
    rules = spelling_rules(costs)
    spelling = cascade(rules.values())
    return Inflection(
        morphotactics=nouns,
        rules=rules,
        spelling=spelling,
        analyzer=invert(nouns @ spelling),
        inflector=(closure(LETTER, 1) + endings) @ spelling,  # for words given with --lexicon
    )
