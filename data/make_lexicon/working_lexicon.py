"""The lexicon under construction, which each step adds to, and the inference that the steps share.

From the attested forms it infers a lemma's spelling marks and irregular forms. A form counts as evidence for
a lemma only if no other lemma explains it.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from grammars.inflection.lexicon import cells_by_pos
from lemmatizer.toolkit import PLAIN, REGULAR, Entry

from .evidence import Evidence
from .scowl import UNLISTED

TRUSTED_LEVEL = 80  # above it, SCOWL's own notes call the words unreliable
DICTIONARY_LEVEL = 70  # above it are the words of word games, and forms that a program made
CSPELL_LEVEL = 75  # given to the words that only CSpell lists
EVERYDAY_LEVEL, COMMON_LEVEL = 35, 60


@dataclass
class Word:
    """A lexicon entry under construction."""

    lemma: str
    pos: str
    level: int  # how common it is as this part of speech, on SCOWL's scale
    spellings: list[str] = field(default_factory=lambda: [PLAIN])
    listed: dict[str, list[str]] = field(default_factory=dict)  # irregular forms, by paradigm cell
    seldom_inflected: bool = False
    extra_cost: str = ""
    doubtful: bool = False
    rare_spellings: list[str] = field(default_factory=list)  # attested, but not standard: zeroes
    is_uninflected: bool = False  # though it looks inflected, so it must beat any guess: unpatched
    rarity: float = 0.0
    form_rarities: dict[tuple[str, str], float] = field(default_factory=dict)  # by cell and form


class WorkingLexicon:
    def __init__(self, evidence: Evidence, irregular: Sequence[Entry], closed: Sequence[Entry]) -> None:
        self.evidence = evidence
        self.irregular = {(entry.lemma, entry.pos): entry for entry in irregular}
        self.closed = closed
        self.cells = cells_by_pos(evidence.sources)
        self.function_words = {form for entry in closed for _, forms in entry.forms for form in forms}
        self.function_words |= {entry.lemma for entry in closed}
        self._standard_cells = {cell.name for cell in evidence.sources.slots if cell.is_standard}
        self.words: dict[tuple[str, str], Word] = {}
        # For each part of speech and inflected form: the lemmas that account for it.
        self.lemmas_of: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._prefixes = {prefix for (prefix,) in evidence.sources.table("prefixes.tsv", "prefix")}

    def add(self, word: Word, suffixes: Sequence[str] = ()) -> None:
        self.words[word.lemma, word.pos] = word
        forms = [form for forms in word.listed.values() for form in forms]
        for suffix in suffixes:
            forms += self.evidence.forms(word.lemma, suffix, [PLAIN, *word.spellings]).values()
        for form in forms:
            if form not in (REGULAR, word.lemma):
                self.lemmas_of[word.pos, form].add(word.lemma)

    def remove(self, word: Word) -> None:
        del self.words[word.lemma, word.pos]
        for form in self.forms_of(word):
            self.lemmas_of.get((word.pos, form), set()).discard(word.lemma)

    def forms_of(self, word: Word) -> set[str]:
        """Its attested forms, other than the lemma."""
        forms = {form for forms in word.listed.values() for form in forms if REGULAR not in form}
        for cell in self.cells[word.pos]:
            if cell.suffix and cell.is_standard and REGULAR in word.listed.get(cell.name, [REGULAR]):
                forms.update(self.evidence.spelt(word.lemma, cell.suffix, word.spellings))
        return forms - {word.lemma}

    def index_regular_forms(self, lemmas: Sequence[str], pos: str, suffixes: Sequence[str]) -> None:
        """Assigns trusted lemmas their regular forms in advance, so that bared goes to bare, not bar."""
        for lemma in lemmas:
            for suffix in suffixes:
                for form in self.evidence.forms(lemma, suffix, [PLAIN]).values():
                    self.lemmas_of[pos, form].add(lemma)

    def has_no_other_lemma(self, form: str, pos: str, lemma: str) -> bool:
        """Whether no other lemma explains the form, so that it is evidence about this one."""
        return self.lemmas_of.get((pos, form), set()) <= {lemma} and form not in self.function_words

    def spellings(self, lemma: str, pos: str, suffix: str, marks: Sequence[str]) -> list[str]:
        """The spelling marks that the attested forms with this suffix support, the standard one first."""
        evidence = self.evidence
        exceptions = evidence.wordnet.exceptions.get((lemma, pos), ())
        forms = evidence.forms(lemma, suffix, [PLAIN, *marks])
        own = [mark for mark, form in forms.items() if self.has_no_other_lemma(form, pos, lemma)]
        own += [mark for mark, form in forms.items() if form in exceptions and mark not in (PLAIN, *own)]
        if PLAIN in forms and PLAIN not in own:
            # The regular form has another lemma. Keep it too if this lemma is the commoner (routing, of
            # route), or has no standard alternative (as singe has singeing).
            rival = min(map(evidence.level, self.lemmas_of[pos, forms[PLAIN]] - {lemma}), default=0)
            is_standard = any(evidence.scowl.preference(forms[mark])[0] <= COMMON_LEVEL for mark in own)
            if evidence.level(lemma) < rival or not is_standard:
                own.append(PLAIN)
        elif not own and "doubles" in forms:
            own = ["doubles"]  # only a rival spelling explains it: instal, install, installing
        ranked = sorted(own, key=lambda mark: (evidence.scowl.preference(forms[mark]), mark != PLAIN, mark))
        return [*(ranked[:1] or [PLAIN]), *(mark for mark in ranked[1:] if self.is_usual(forms[mark], lemma))]

    def is_usual(self, variant: str, lemma: str) -> bool:
        """Whether a variant form is common enough to list. Common lemmas need more: not gos, studys."""
        is_everyday = self.evidence.level(lemma) <= EVERYDAY_LEVEL
        if self.evidence.scowl.is_nonstandard(variant):
            return False
        return self.evidence.level(variant) <= (COMMON_LEVEL if is_everyday else TRUSTED_LEVEL)

    def irregular_heads(self, lemma: str, pos: str) -> Iterator[tuple[str, Entry]]:
        """Each split of the lemma into a prefix or word, and an irregular head: under, stand."""
        exceptions = set(self.evidence.wordnet.exceptions.get((lemma, pos), ())) - {lemma}
        for split in range(max(1, len(lemma) - 1)):
            modifier = lemma[:split]
            head = self.irregular.get((lemma[split:], pos))
            if (
                head
                and (not modifier or not head.never_a_head)
                and (
                    not modifier
                    or any(modifier + form in exceptions for _, forms in head.forms for form in forms)
                    or (modifier in self._prefixes and len(modifier) > 1)
                    or modifier.endswith(("-", " "))
                    or (len(modifier) > 2 and self.evidence.scowl.level(modifier) <= COMMON_LEVEL)
                )
            ):
                yield modifier, head

    def irregular_forms(
        self, lemma: str, pos: str, suffix: str, spellings: Sequence[str]
    ) -> dict[str, list[str]]:
        """The lemma's listed forms by paradigm cell: its own, or its head's if the sources attest them."""
        level = self.evidence.level
        regular = min(self.evidence.forms(lemma, suffix, [PLAIN, *spellings]).values(), key=level, default="")
        for modifier, head in self.irregular_heads(lemma, pos):
            listed = {
                cell: [f if f == REGULAR else modifier + f for f in forms]
                for cell, forms in head.forms
                if not modifier or cell in self._standard_cells
            }
            if not modifier:
                return listed
            changed = {form for forms in listed.values() for form in forms} - {REGULAR, lemma}
            irregular = min(sorted(changed), key=level, default="")
            # upsetted and proofreaded are listed only for word games.
            if not regular or (
                level(regular) > DICTIONARY_LEVEL and level(lemma) <= COMMON_LEVEL and not changed
            ):
                # The only evidence for an unchanged form (upset) is that the regular one is missing.
                if level(irregular if changed else lemma) < UNLISTED or " " in lemma or "-" in lemma:
                    return {cell: [f for f in forms if f != REGULAR] for cell, forms in listed.items()}
            elif changed and self.evidence.preference(irregular) < self.evidence.preference(regular):
                extra = [REGULAR] if self.is_usual(regular, lemma) else []
                return {cell: [f for f in forms if f != REGULAR] + extra for cell, forms in listed.items()}
            elif self.is_usual(irregular, lemma) or (
                not changed and REGULAR not in next(iter(listed.values()))
            ):
                is_first = (
                    changed
                    or self.evidence.usage.is_in_corpora(regular)
                    or not self.evidence.usage.is_in_corpora(lemma)
                )
                return {
                    cell: list(dict.fromkeys([REGULAR, *forms] if is_first else [*forms, REGULAR]))
                    for cell, forms in listed.items()
                }
        return {}


def has_letter(word: str) -> bool:
    """False for numbers and ordinals (42, 42nd), which the grammar reads by rule."""
    return any(map(str.isalpha, word)) and not re.fullmatch(r"\d+(st|nd|rd|th|s)", word)
