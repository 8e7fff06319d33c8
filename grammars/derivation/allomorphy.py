"""Allomorphy: how the parts of a derived word are spelt together, and how they are shown.

lexical     NEG+possible+ity+N+Sg
morphemic   NEGin=possible^ity#+N+Sg
lemma       impossibility+N+Sg

The tags pass through: it is the inflection grammar that goes on from the lemma to impossibilities.
"""

from pynini import Fst, FstLike, closure, cross, project, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Costs, Sources, compose, minimal, rewrite

from ..inflection import spelling
from ..inflection.spelling import WORD_START
from ..inflection.syllables import DOUBLING_CONSONANTS, SHORT_SYLLABLE
from ..symbols.alphabet import (
    BOUNDARY,
    CHARACTER,
    CONSONANT,
    END,
    JOINT,
    LETTER,
    MARK,
    SEPARATOR,
    SURFACE_CHARACTER,
    SYMBOL,
    kept_apart,
    one_of,
    spelling_mark,
)
from ..symbols.labels import inverted
from .affixes import ALTERNATION, EXCEPTION, prefixes

_LETTERS = closure(LETTER, 1)
_IN_A_WORD = union(LETTER, BOUNDARY, JOINT, END, MARK).optimize()  # all that these rules ever read
_MORPHEME_BREAK = "[255]"  # what the run time splits at; no word can hold it


def build(sources: Sources) -> dict[str, Fst]:
    tags = one_of(cell.tags for cell in sources.slots)
    speller = lemma_spelling(sources) + delete(END) + tags
    gloss = glossing(sources) + delete(END) + tags
    return {
        "_spell_lemma": speller,
        "_split_lemma": inverted(speller),
        "_gloss": gloss,
        "_ungloss": inverted(gloss),
        "_morphemes": morphemes(sources),
    }


def allomorphy_rules(sources: Sources) -> list[Fst]:
    """The rules, in the order in which they apply. Here none may be skipped."""
    costs = spelling.StandardCosts(sources.costs)
    return [
        nasal_assimilation(),
        # Before the general rules, since they settle the joints that they touch.
        stem_alternation(sources),
        ble_to_bil(),
        adverb_spelling(),
        y_before_suffix(costs),
        # It needs the silent e still in place: hope^er is not hopper.
        doubling(costs),
        spelling.ie_to_y(costs),
        e_before_suffix(costs),
    ]


def nasal_assimilation() -> Fst:
    """in=possible → impossible, in=legal → illegal, en=body → embody; but in{single}=put."""
    return compose(
        _rule(cross("n", "m"), after=WORD_START + one_of(["i", "co"]), before=JOINT + one_of("pbm")),
        _rule(cross("n", "m"), after=WORD_START + "e", before=JOINT + one_of("pb")),
        *(
            _rule(cross("n", liquid), after=WORD_START + one_of(["i", "co"]), before=JOINT + liquid)
            for liquid in "lr"
        ),
    )


def stem_alternation(sources: Sources) -> Fst:
    """decide{mutates}^ion → decision, nucleus{classical}^ar → nuclear."""
    rows = sources.table("derivation/alternations.tsv", "mark", "ending", "becomes", "before")
    settled = spelling_mark("keeps-e")  # any spelling mark keeps the later rules away
    changes = [
        cross(ending + spelling_mark(mark), becomes + settled) + BOUNDARY + one_of(before.split())
        for mark, ending, becomes, before in rows
    ]
    return _rule(union(*changes).optimize(), after=LETTER)


def ble_to_bil() -> Fst:
    """possible^ity → possibility."""
    return _rule(cross("le", "il"), after="b", before=BOUNDARY + "ity")


def adverb_spelling() -> Fst:
    """able^ly → ably, full^ly → fully, basic^ly → basically; but palely, and public{single}^ly."""
    ly = BOUNDARY + "ly"
    return compose(
        _rule(delete("le"), after=CONSONANT - "l", before=ly),
        _rule(delete("l"), after="l", before=ly),
        _rule(insert("al"), after="ic", before=ly),
    )


def y_before_suffix(costs: Costs) -> Fst:
    """carry^er → carrier as in inflection; happy^ness → happiness, colony^ize → colonize; but babyish."""
    keeps_y = union("ing", "ish", "like", "ship", "y")
    any_suffix = closure(LETTER, 1) + union(BOUNDARY, JOINT, END, EXCEPTION)
    others = (any_suffix - ((keeps_y | "i") + closure(SYMBOL)).optimize()).optimize()
    in_i = (any_suffix @ ("i" + closure(SYMBOL)) - (keeps_y + closure(SYMBOL)).optimize()).optimize()
    after = CONSONANT | BOUNDARY  # the y may be a suffix itself: luck^y^ly
    return compose(
        spelling.y_replacement(costs),
        _rule(cross("y", "i"), after=after, before=BOUNDARY + others),
        _rule(delete("y"), after=after, before=BOUNDARY + in_i),
    )


def doubling(costs: Costs) -> Fst:
    """run^er → runner as in inflection, and also before -y: sun^y → sunny."""
    double = string_map((letter, letter * 2) for letter in DOUBLING_CONSONANTS)
    return compose(
        spelling.doubling(costs),
        _rule(double, after=WORD_START + SHORT_SYLLABLE, before=BOUNDARY + "y"),
        _rule(double, before=spelling_mark("doubles") + BOUNDARY + "y"),
    )


def e_before_suffix(costs: Costs) -> Fst:
    """bake^er → baker as in inflection; use^able → usable, ice^y → icy; but embraceable, courageous."""
    soft = one_of("cg")
    return compose(
        spelling.e_deletion(costs),
        _rule(delete("e"), after=(CONSONANT - soft - "y") | "u", before=BOUNDARY + one_of("aouy")),
        _rule(delete("e"), after=soft, before=BOUNDARY + one_of(["al", "an", "at", "or", "u", "y"])),
    )


def _rule(change: Fst, *, after: FstLike = "", before: FstLike = "") -> Fst:
    return rewrite(change, after, before, _IN_A_WORD)


def lemma_spelling(sources: Sources) -> Fst:
    """From morphemes to a lemma. The rules act between hyphens, and only on the letters a to z."""
    glossed = union(*(delete(p.gloss) + p.letters for p in prefixes(sources) if p.gloss))
    modifier = (_LETTERS | glossed) + closure(spelling_mark("single"), 0, 1) + JOINT
    # A suffix that was only an e could vanish, and be found any number of times in any word.
    suffix = closure(EXCEPTION | ALTERNATION, 0, 1) + BOUNDARY + (_LETTERS - "e")
    stem = _LETTERS + closure(suffix)
    word = (closure(modifier | stem + JOINT) + stem + insert(END)).optimize()
    tidy = closure(LETTER | delete(BOUNDARY | JOINT | EXCEPTION)) + delete(END)
    for rule in [*allomorphy_rules(sources), tidy]:
        word = minimal(word @ rule)
    in_piece = closure(SURFACE_CHARACTER @ (SYMBOL - SEPARATOR))
    unusual = in_piece + SURFACE_CHARACTER @ (SYMBOL - SEPARATOR - LETTER) + in_piece
    piece = union(kept_apart(word), kept_apart(unusual.optimize()), kept_apart(closure(glossed, 0, 1)))
    return minimal(piece + closure(SEPARATOR + piece))


def glossing(sources: Sources) -> Fst:
    """NEGin=possible^ity → NEG+possible+ity."""
    mark = delete(closure(EXCEPTION | ALTERNATION, 0, 1))
    prefix = union(*(p.gloss + delete(p.letters) if p.gloss else p.letters for p in prefixes(sources)))
    text = kept_apart(closure(SURFACE_CHARACTER, 1))
    # Read backwards, the + of blog+able could as well join a compound.
    joint = mark + (cross(BOUNDARY, "+") | cross(JOINT, "+") + sources.costs.generated_compound)
    prefixed = closure(text + SEPARATOR, 0, 1) + prefix + mark + cross(JOINT, "+")
    return (closure(prefixed | text + joint) + text).optimize()


def morphemes(sources: Sources) -> Fst:
    """NEGin=possible^ity#+N+Pl → in, possible, ity, s."""
    unspoken = union(EXCEPTION, ALTERNATION, *(prefix.gloss for prefix in prefixes(sources) if prefix.gloss))
    spoken = project(CHARACTER, "input") - SEPARATOR
    stem = closure(
        SURFACE_CHARACTER @ spoken | delete(unspoken) | cross(BOUNDARY | JOINT | SEPARATOR, _MORPHEME_BREAK)
    )
    suffix_of = {(cell.pos, cell.name): cell.suffix for cell in sources.slots}
    endings = []
    for cell in sources.slots:
        layers = filter(None, [suffix_of.get((cell.pos, cell.builds_on)), cell.suffix])
        endings.append((cell.tags, "".join(_MORPHEME_BREAK + layer for layer in layers)))
    # As dictionaries have it, the suffix of basically is -ally.
    ally = rewrite(insert("al"), "ic" + BOUNDARY, "ly" + union(BOUNDARY, END), SYMBOL)
    return (ally @ (stem + delete(END)) + string_map(endings)).optimize()
