"""Finds the combining forms of neoclassical compounds: bound stems such as neuro, hepato and phagia.

A string counts as one if it combines with enough different stems in the word lists.
"""

from collections import Counter, defaultdict
from collections.abc import Collection

from grammars.derivation.affixes import BOUND, prefixes, suffixes
from lemmatizer.toolkit import Sources

_SHORTEST_FORM, _SHORTEST_HEAD = 4, 5
_FEWEST_HEADS = {"o": 2, "i": 6}  # by the form's last letter
_FEWEST_MODIFIERS = 3
_NEOCLASSICAL_PREFIX_KINDS = ("greek", "number")


def combining_forms(vocabulary: Collection[str], heads: Collection[str], sources: Sources) -> dict[str, int]:
    """The forms that begin words, each with the number of different heads that follow it in `vocabulary`."""
    endings = {s.letters for s in suffixes(sources) if s.joins == (BOUND,)}
    known_prefixes = {prefix.letters for prefix in prefixes(sources)}
    followers = defaultdict(set)
    for word in vocabulary:
        # unsolicited is no evidence for unso.
        prefixed = [
            split for split in range(2, len(word)) if word[:split] in known_prefixes and word[split:] in heads
        ]
        for split in range(_SHORTEST_FORM, min(prefixed, default=len(word))):
            form, head = word[:split], word[split:]
            is_head = head in endings or (len(head) >= _SHORTEST_HEAD and head in heads)
            if is_head and form[-1] in _FEWEST_HEADS:
                followers[form].add(head[:3])  # -logy and -logical count once
    forms = {form: len(after) for form, after in followers.items() if len(after) >= _FEWEST_HEADS[form[-1]]}
    firsts = known_prefixes | forms.keys()
    return {
        form: count
        for form, count in sorted(forms.items())
        if form not in known_prefixes
        and not any(
            form[:split] in firsts and form[split:] in firsts for split in range(len(form))
        )  # microbio
    }


def initial_forms(forms: Collection[str], sources: Sources) -> set[str]:
    """The combining forms that begin words, and the Greek and number prefixes, which behave like them."""
    learned = (prefix.letters for prefix in prefixes(sources) if prefix.kind in _NEOCLASSICAL_PREFIX_KINDS)
    return {*forms, *(letters for letters in learned if len(letters) >= _SHORTEST_FORM - 1)}


def final_forms(words: Collection[str], modifiers: Collection[str], sources: Sources) -> dict[str, int]:
    """The forms that end words, such as phagia, each with the number of `modifiers` that it follows."""
    endings = {suffix.letters for suffix in suffixes(sources)}
    counts = Counter(
        word[split:]
        for word in words
        for split in range(1, len(word) - _SHORTEST_FORM + 1)
        if word[:split] in modifiers and word[split:] not in words and word[split:] not in endings
    )
    forms = {form for form, count in counts.items() if count >= _FEWEST_MODIFIERS}
    heads = forms | {ending for ending in endings if len(ending) >= _SHORTEST_FORM}
    return {
        form: counts[form]
        for form in sorted(forms)
        if not any(form[:split] in heads for split in range(len(form) - 1))  # scopically
    }
