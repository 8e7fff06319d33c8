"""A lemmatizer for verbs in five steps, over three levels.

lexical     hug+V+Prog    bake+V+Past    fix+V+3Sg
morphemic   hug^ing#      bake^ed#       fix^s#
surface     hugging       baked          fixes
"""

from pynini import Fst, accep, closure, cross, escape, invert, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import REGULAR, Inflection, Slot, Sources, compose, flag, fold

from .spelling import BOUNDARY, END, LETTER, cascade, spelling_rules


def build(sources: Sources) -> Inflection:
    verbs = (known_verbs(sources) | guessed_verbs(sources)).optimize()  # 1. lexical → morphemic
    rules = spelling_rules(sources.costs)  # 2. an FST for each rule
    spelling = cascade(rules.values())  # 3. morphemic → surface
    generator = compose(verbs, spelling)  # 4. lexical → surface
    analyzer = invert(generator)  # 5. surface → lexical
    any_verb = closure(LETTER, 1) + union(*(suffix(slot) + end(sources, slot) for slot in sources.slots))
    return Inflection(
        morphotactics=verbs,
        rules=rules,
        spelling=spelling,
        analyzer=analyzer,
        inflector=compose(any_verb, spelling),
        spelling_marks={},
        symbols={},
    )


def known_verbs(sources: Sources) -> Fst:
    """The verbs of data/lexicon/: walk+V+Past → walk^ed#, give+V+Past → gave#."""
    costs, forms = sources.costs, []
    for entry in sources.lexicon({}):
        lemma = escape(fold(entry.lemma))
        for slot in sources.slots:
            for form in entry.forms_of(slot):
                if form == REGULAR:
                    word = accep(lemma) + suffix(slot)
                else:
                    word = cross(lemma, escape(fold(form))) + costs.irregular
                forms.append(word + costs(slot.cost) + end(sources, slot))
    return flag("@common") + union(Fst(), *forms)


def guessed_verbs(sources: Sources) -> Fst:
    """Any two letters or more may be a verb: wug+V+Past → wug^ed#."""
    costs = sources.costs
    last = union(LETTER - "e" - "i", "e" + costs.guessed_final_e, "i" + costs.guessed_final_i)
    stem = closure(LETTER, 1) + last
    endings = [suffix(slot) + costs(slot.guess_cost) + end(sources, slot) for slot in sources.slots]
    return flag("@common") + flag("@guess") + costs.guess + stem + union(*endings)


def suffix(slot: Slot) -> Fst:
    return insert(BOUNDARY + slot.suffix) if slot.suffix else accep("")


def end(sources: Sources, slot: Slot) -> Fst:
    return sources.tag(slot.tags) + insert(END)
