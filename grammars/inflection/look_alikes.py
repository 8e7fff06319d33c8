"""Function words, and known words that end as if they had a suffix: this, always, something, teeth.

Tagged as a noun, `this` would be guessed to be the plural of thi. So each such word also has the reading
+X, which leaves it as it is, and which every tag tolerates (data/tags.tsv).
"""

from collections import defaultdict

from pynini import Fst, union

from lemmatizer.toolkit import Entry, Sources, flag, fold

from ..symbols.alphabet import one_of
from .endings import Endings
from .phrases import words_before

_RAREST, _RAREST_OTHER_FORM = 13, 9


def look_alikes(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    suffixes = tuple({cell.suffix for cell in sources.slots if cell.suffix and cell.suffix.isalpha()})
    rarities: dict[str, int] = {}
    function_words = set()
    for entry in entries:
        # An entry with a further cost is also another word's form: if it is rare, that is the likelier.
        if entry.doubtful or entry.rarity > (_RAREST_OTHER_FORM if entry.extra_costs else _RAREST):
            continue
        is_function_word = entry.pos not in endings.open_classes
        listed = (form for _, forms in entry.forms for form in forms)
        own = {form: rarity for _, form, rarity in entry.form_rarities}
        for form in (fold(form) for form in (entry.lemma, *listed) if form.replace("'", "").isalpha()):
            if form.endswith(suffixes) or is_function_word:
                rarities[form] = min(round(own.get(form, entry.rarity)), rarities.get(form, _RAREST))
            if form.endswith(suffixes) and is_function_word and form.isalpha():
                function_words.add(form)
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
