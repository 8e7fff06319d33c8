"""Known words that only end like inflected ones: this, always, something.

Tagged as a noun, `this` would be guessed to be the plural of thi. So each such word also has the reading
+X, which leaves it as it is, and which every tag tolerates (data/tags.tsv).
"""

from collections import defaultdict

from pynini import Fst, union

from lemmatizer.toolkit import REGULAR, Entry, Sources, flag, fold

from ..symbols.alphabet import one_of
from .endings import Endings
from .phrases import words_before

_RAREST = 13


def look_alikes(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    suffixes = tuple({slot.suffix for slot in sources.slots if slot.suffix and slot.guess_cost})
    open_classes = {slot.pos for slot in sources.slots if slot.guess_cost}
    rarities: dict[str, int] = {}
    function_words = set()
    for entry in entries:
        forms = {fold(entry.lemma)}
        if entry.pos not in open_classes:
            forms |= {fold(form) for _, listed in entry.forms for form in listed if form != REGULAR}
        is_sound = not entry.doubtful and not entry.extra_costs  # best and tons are inflected after all
        for form in forms:
            if form.endswith(suffixes) and form.isalpha() and is_sound and entry.rarity <= _RAREST:
                rarities[form] = min(round(entry.rarity), rarities.get(form, _RAREST))
                function_words |= set() if entry.pos in open_classes else {form}
    by_rarity = defaultdict(list)
    for form, rarity in sorted(rarities.items()):
        by_rarity[rarity].append(form)
    words = (sources.costs("frequency", rarity) + one_of(forms) for rarity, forms in by_rarity.items())
    # Nor is `about us` the plural of `about u`.
    last_word = sources.costs.function_word_last + one_of(sorted(function_words)) + endings.of("+N+Sg")
    return union(
        flag("@common") + flag("@guess") + union(Fst(), *words).optimize() + endings.of("+X"),
        words_before(sources, "N", least=1) + flag("@common") + flag("@guess") + last_word,
    )
