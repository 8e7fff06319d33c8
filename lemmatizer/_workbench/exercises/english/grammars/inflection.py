"""A lemmatizer for verbs in five steps, over three levels.

lexical     hug+V+Prog    bake+V+Past    fix+V+3Sg
morphemic   hug^ing#      bake^ed#       fix^s#
surface     hugging       baked          fixes
"""

from pynini import Fst, accep, closure, cross, escape, invert, union
from pynini.lib.pynutil import add_weight

from lemmatizer.toolkit import REGULAR, Inflection, Slot, Sources, flag, fold

from .spelling import LETTER, cascade, spelling_rules


def build(sources: Sources) -> Inflection:
    verbs = (known_verbs(sources) | guessed_verbs(sources)).optimize()  # 1. lexical → morphemic
    rules = spelling_rules(sources.costs)  # 2. an FST for each rule
    spelling = cascade(rules.values())  # 3. morphemic → surface
    generator = verbs @ spelling  # 4. lexical → surface
    analyzer = invert(generator)  # 5. surface → lexical
    any_verb = closure(LETTER, 1) + union(*map(ending, sources.slots))  # for words given with --lexicon
    return Inflection(
        morphotactics=verbs, rules=rules, spelling=spelling, analyzer=analyzer, inflector=any_verb @ spelling
    )


def ending(cell: Slot) -> Fst:
    """For a row of data/paradigms.tsv: +V+Past → ^ed#."""
    return cross(cell.tags, f"^{cell.suffix}#" if cell.suffix else "#")


def known_verbs(sources: Sources) -> Fst:
    """The verbs of data/lexicon/: walk+V+Past → walk^ed#, give+V+Past → gave#."""
    costs, words = sources.costs, []
    for entry in sources.lexicon():
        lemma = escape(fold(entry.lemma))
        for cell in sources.slots:
            for form in entry.forms_of(cell):
                if form == REGULAR:
                    word = lemma + ending(cell)
                else:
                    word = add_weight(cross(lemma + cell.tags, escape(fold(form)) + "#"), costs.irregular)
                words.append(add_weight(word, costs(cell.cost)))
    return union(Fst(), *words)


def guessed_verbs(sources: Sources) -> Fst:
    """Any two letters or more may be a verb: wug+V+Past → wug^ed#."""
    costs = sources.costs
    last = union(
        LETTER - "e" - "i",
        accep("e", weight=costs.guessed_final_e),
        accep("i", weight=costs.guessed_final_i),
    )
    stem = add_weight(closure(LETTER, 1) + last, costs.guess)
    endings = union(*(add_weight(ending(cell), costs(cell.guess_cost)) for cell in sources.slots))
    return flag("@guess") + stem + endings  # the flag only makes reports say Guess, and not Known
