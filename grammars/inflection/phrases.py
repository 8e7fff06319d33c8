"""Phrases, which inflect on their head: session cookies, http_cookies, lines of code, gave up.

All that stands before the head costs the same whichever reading the head has, so the head gets the lemma
that it would get alone.
"""

from collections import defaultdict
from functools import cache
from math import log

from pynini import Fst, closure, replace, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag

from ..symbols.alphabet import CHARACTER, LETTER, SEPARATOR, SYMBOL, any_but, kept_apart, one_of

_ANY_WORDS = "*"  # in tails.tsv
_PLACEHOLDERS = 10_000  # labels from here up are neither bytes nor feature labels
_ANYTHING = closure(SYMBOL)
_LETTERS = closure(LETTER, 1)
_DASH_OR_QUOTE = one_of("-'")


@cache
def _words_before(sources: Sources) -> Fst:
    """Up to the last separator. They hold no preposition, since the head of bag of chips is not chips."""
    tails = sources.table("tails.tsv", "pos", "words")
    links = [
        words.removesuffix(_ANY_WORDS).strip() for pos, words in tails if pos == "N" and _ANY_WORDS in words
    ]
    with_spaces = _ANYTHING + one_of(f" {link} " for link in links) + _ANYTHING
    with_hyphens = _ANYTHING + one_of(f"-{link}-" for link in links) + closure(SYMBOL - " ")
    before = closure(SYMBOL, 1) + SEPARATOR | _DASH_OR_QUOTE  # alone, as in subtitles: -yes, 'nothing
    shape = before.optimize() - union(with_spaces, with_hyphens).optimize()
    slash = one_of("/@")
    return (shape @ closure(any_but(slash) | slash + sources.costs.slash_in_stem)).optimize()


def words_before(sources: Sources, pos: str, least: int = 0) -> Fst:
    """What may stand before a head of this part of speech: perhaps nothing, unless `least` is 1.

    A verb pays more: machine learning is no form of machine learn, though fact-checked is of fact-check.
    """
    costs = sources.costs
    words = _words_before(sources)
    if pos != "V":
        return closure(kept_apart(words) + costs.hyphenated + flag("@guess"), least, 1).optimize()
    lasts = _DASH_OR_QUOTE, SEPARATOR - "-"
    hyphen, other = (kept_apart((words @ (_ANYTHING + last)).optimize()) for last in lasts)
    paid = union(hyphen + costs.hyphenated_verb, other + costs.verb_last)
    return closure(paid + costs.hyphenated + flag("@guess"), least, 1).optimize()


def compound_adjectives(sources: Sources, entries: list[Entry]) -> Fst:
    """cloud-based, family-owned: the more such adjectives a participle is known in, the cheaper.

    After an adverb, any participle makes one: well-oiled. So does an irregular verb form after any word, for
    it is seldom a verb there: custom-made, Cho-won. After a verb's prefix, none does: co-founded.
    """
    costs = sources.costs
    rows = sources.table("compound_adjectives.tsv", "participle", "adjectives")
    most = max((int(count) for _, count in rows), default=1)
    heads = (costs("compound_rarity", round(log(most / int(n)))) + head for head, n in rows)
    irregular = costs.modified_participle + _irregular_verb_forms(entries)
    hyphenated = ((_ANYTHING + _DASH_OR_QUOTE).optimize() - one_of(verb_prefixes(sources))).optimize()
    first_words = kept_apart((_words_before(sources) @ hyphenated).optimize())
    by_head = first_words + union(irregular, *heads).optimize()
    participle = kept_apart((_LETTERS + LETTER + one_of(["ed", "ing"])).optimize())
    by_modifier = kept_apart(_modifiers(sources)) + costs.modified_participle + participle
    return (
        costs.hyphenated
        + costs.compound_adjective
        + flag("@guess")
        + flag("@common")
        + (by_head | by_modifier)
    )


def verb_prefixes(sources: Sources) -> list[str]:
    return [prefix for (prefix,) in sources.table("verb_prefixes.tsv", "prefix")]


def _modifiers(sources: Sources) -> Fst:
    words = (
        (_LETTERS if word.startswith(_ANY_WORDS) else "") + one_of([word.lstrip(_ANY_WORDS)])
        for (word,) in sources.table("participle_modifiers.tsv", "modifier")
    )
    return (union(Fst(), *words) + "-").optimize()


def _irregular_verb_forms(entries: list[Entry]) -> Fst:
    listed = {form for entry in entries if entry.pos == "V" for _, forms in entry.forms for form in forms}
    return one_of(sorted(form for form in listed if form.isalpha() and form.islower()))


def tail(pos: str, sources: Sources) -> Fst:
    """Holds the place of what may follow a head. `with_tails` fills it in once, for all stems together."""
    return union("", *(insert(f"[{label}]") for label, (own, _) in _tails(sources).items() if own == pos))


def with_tails(sources: Sources, words: Fst) -> Fst:
    tails = [(label, flag("@guess") + following) for label, (_, following) in _tails(sources).items()]
    return replace([(_PLACEHOLDERS - 1, words), *tails], call_arc_labeling="neither")


@cache
def _tails(sources: Sources) -> dict[int, tuple[str, Fst]]:
    """For each part of speech, the rows of tails.tsv: written with spaces, or all with hyphens."""
    any_words = {
        " ": kept_apart(closure(CHARACTER, 1).optimize()),
        "-": kept_apart(closure(any_but(" "), 1).optimize()),
    }
    rows = sources.table("tails.tsv", "pos", "words", "cost")
    # After a hyphen, what may follow a verb mostly makes an adjective: built-in, hands-on.
    particles = {words for pos, words, _ in rows if pos == "V"}
    choices = defaultdict(list)
    for pos, words, cost in rows:
        for separator in " " if words == _ANY_WORDS else " -":
            fixed = one_of([f" {words}".removesuffix(_ANY_WORDS).replace(" ", separator)])
            rest = any_words[separator] if words.endswith(_ANY_WORDS) else ""
            extra = sources.costs.hyphenated_particle if separator == "-" and words in particles else ""
            choices[pos].append(sources.costs(cost) + extra + fixed + rest)
    tails = [(pos, union(*following).optimize()) for pos, following in choices.items()]
    return dict(enumerate(tails, _PLACEHOLDERS))
