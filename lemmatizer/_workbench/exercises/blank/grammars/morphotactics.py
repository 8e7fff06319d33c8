"""Which lemma takes which class: by the lexicon, or else by a guess.

Each kind of lemma below writes a class, itself in lower case, and the number of a cell, for paradigms.py to
inflect: Haus+N+Pl → {umlaut}haus{1} → häus^er. A lexicon entry's classes are in its `spellings`, and a rarity
is a negative log probability.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import exp, log
from typing import Any

from pynini import Fst, arcmap, closure, escape, project, string_map
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import REGULAR, Entry, Sources, flag, minimal

from .paradigms import ANY, braced, paradigms, split
from .symbols import CHARACTER, any_of, one_of

SHORTEST_HEAD = 4  # of a compound; many words end in a shorter one by chance
OPEN_CLASS = 0.02  # a part of speech with this share of the lemmas gains new ones freely
LEMMAS_COPIED = 100_000  # at most, for the prefixes and stem changes that any lemma may take


class Morphotactics:
    def __init__(self, sources: Sources) -> None:
        self.sources, self.costs = sources, sources.costs
        self.language = language = sources.language
        self.fold = language.alphabet.fold
        self.tags_of = {(cell.pos, cell.name): cell.tags for cell in language.cells}
        self.number_of = {cell.tags: number for number, cell in enumerate(language.cells)}
        # Reads a cell's tags, and writes its number.
        self.cell = minimal(
            any_of(insert(braced(n)) + sources.tag(tags) for tags, n in self.number_of.items())
        )
        classes = {name: each.rows for name, each in language.classes.items()}
        pooled = {f"any {pos}": self.pooled_rows(pos) for pos in language.parts_of_speech}
        self.paradigms = paradigms(sources, classes | pooled, self.number_of)
        self.letter = one_of(sorted(language.alphabet.letters)).optimize()
        # This auxiliary symbol keeps the loop from being merged with the lexicon.
        self.letters = closure(CHARACTER + self.costs.guessed_letter, 1) + flag("@fence")

    def words(self) -> Fst:
        guessed = self.guessed_lemmas() | self.lemmas_in_any_class()
        regular = (self.known_lemmas() | (guessed + flag("@guess") + self.cell)) @ self.paradigms
        return any_of([regular, self.listed_forms(), self.unknown_words()])

    def any_lemma(self) -> Fst:
        """{wug}blick+N+Pl → blick^s."""
        return (one_of(f"{{{name}}}" for name in self.language.classes) + ANY + self.cell) @ self.paradigms

    def known_lemmas(self) -> Fst:
        """Each entry in its own class, and in any cell for which it lists no form."""
        entries = self.language.entries
        replaced = one_of(
            f"{{{name}}}{self.fold(entry.lemma)}{{{self.number_of[self.tags_of[entry.pos, cell]]}}}"
            for entry in entries
            for name in entry.spellings
            for cell, forms in entry.forms
            if REGULAR not in forms
        ).optimize()
        irregular = self.in_own_classes(entry for entry in entries if entry.forms)
        irregular @= arcmap(project(irregular, "output"), map_type="rmweight").arcsort("olabel") - replaced
        return self.in_own_classes(entry for entry in entries if not entry.forms) | irregular

    def in_own_classes(self, entries: Iterable[Entry]) -> Fst:
        groups = defaultdict(list)
        for entry in entries:
            for name in entry.spellings:
                groups[name, self.case_of(entry), entry.rarity, entry.extra_costs].append(entry)
        lemmas = any_of(
            insert(braced(name)) + flag(case) + self.entry_cost(rarity, extra) + self.folding(own)
            for (name, case, rarity, extra), own in groups.items()
        )
        return minimal(lemmas) + self.costs.regular + self.cell

    def listed_forms(self) -> Fst:
        groups = defaultdict(list)
        for entry in self.language.entries:
            own_rarity = {(cell, form): rarity for cell, form, rarity in entry.form_rarities}
            for cell, forms in entry.forms:
                for rank, form in enumerate(forms):
                    if form != REGULAR:
                        paid = (entry.rarity, entry.extra_costs, own_rarity.get((cell, form)), rank > 0)
                        key = self.case_of(entry), self.tags_of[entry.pos, cell], paid
                        groups[key].append((escape(entry.lemma), escape(self.fold(form))))
        return any_of(
            flag(case) + self.listed_form_cost(*paid) + string_map(pairs) + self.sources.tag(tags)
            for (case, tags, paid), pairs in groups.items()
        )

    def guessed_lemmas(self) -> Fst:
        """Any letters and then an ending, in a class that guesser.tsv gives for that ending."""
        endings: dict[str, dict[float, list[str]]] = defaultdict(lambda: defaultdict(list))
        for ending, name, rarity in self.language.guesses:
            endings[name][rarity].append(ending)

        def ends(own: list[str]) -> Iterator[Fst]:
            yield one_of(filter(None, own))
            if "" in own:
                yield self.letter + self.costs.guessed_letter

        return any_of(
            insert(braced(name))
            + self.letters
            + minimal(
                any_of(
                    self.costs("ending_rarity", rarity) + end for rarity in own for end in ends(own[rarity])
                )
            )
            + self.guessed_case(self.language.classes[name].pos)
            + self.costs.guess
            for name, own in endings.items()
        )

    def lemmas_in_any_class(self) -> Fst:
        """A known lemma that is not inflected as its class says, or that is the head of a compound."""
        entries, costs = self.language.entries, self.costs
        of_any_pos = minimal(one_of(sorted({self.fold(entry.lemma) for entry in entries})))
        guessed = {self.language.classes[guess.inflection_class].pos for guess in self.language.guesses}
        choices = []
        for pos in self.language.parts_of_speech:
            own = [entry for entry in entries if entry.pos == pos]
            lemmas = any_of(
                flag(case) + self.folding(entry for entry in own if self.case_of(entry) == case)
                for case in ("@common", "@name")
            )
            kinds = [minimal(lemmas) + costs.other_class]
            if pos in guessed and len(own) >= OPEN_CLASS * len(entries):
                heads = one_of(self.fold(entry.lemma) for entry in own if len(entry.lemma) >= SHORTEST_HEAD)
                case = self.guessed_case(pos)
                kinds.append(of_any_pos + case + costs.other_pos)
                kinds.append(self.letters + minimal(heads) + case + costs.compound)
            choices.append(insert(braced(f"any {pos}")) + any_of(kinds))
        return any_of(choices)

    def unknown_words(self) -> Fst:
        """Any word may stay as it is. One with no letter of the alphabet pays little for that."""
        no_letters = closure(CHARACTER - self.letter, 1) + flag("@fence") + self.costs.guess
        word = (self.letters + self.costs.unknown_word) | no_letters
        return word + flag("@guess") + self.sources.tag(self.language.unknown_tags)

    def pooled_rows(self, pos: str) -> list[Any]:
        """One class for a lemma whose class is not known: a mixture of all those of its part of speech, each
        weighted by its share of the lemmas. A change such as * → *er is kept only in its likeliest cell."""
        entries = self.language.entries
        sizes = Counter(name for entry in entries if entry.pos == pos for name in entry.spellings)
        chances: dict[Any, float] = defaultdict(float)
        for name, size in sizes.items():
            for row in self.language.classes[name].rows:
                chances[row._replace(rarity=0, is_guess=False)] += size / sizes.total() * exp(-row.rarity)
        likeliest = {(row.lemma, row.form): row for row in sorted(chances, key=chances.__getitem__)}
        # Each prefix or change of stem takes a copy of the lexicon, so only the likeliest are kept.
        changes: dict[tuple[str, str], float] = defaultdict(float)
        for row in likeliest.values():
            changes[change_of(row)] += chances[row]
        most = 1 + LEMMAS_COPIED // max(len(entries), 1)
        kept = sorted(changes, key=changes.__getitem__, reverse=True)[:most]
        return [
            row._replace(rarity=round(max(0, -log(chances[row])) * 2) / 2)
            for row in likeliest.values()
            if change_of(row) in kept
        ]

    def folding(self, entries: Iterable[Entry]) -> Fst:
        """Haus → haus."""
        return string_map([(escape(entry.lemma), escape(self.fold(entry.lemma))) for entry in entries])

    def entry_cost(self, rarity: float, extra_costs: Iterable[str]) -> Fst:
        return sum(map(self.costs, extra_costs), self.costs("lemma_rarity", rarity))

    def listed_form_cost(
        self, rarity: float, extra: Iterable[str], own: float | None, is_variant: bool
    ) -> Fst:
        if own is not None:
            return self.entry_cost(0, extra) + self.costs("form_rarity", own)
        return self.entry_cost(rarity, extra) + self.costs.irregular + self.costs("variant", is_variant)

    def case_of(self, entry: Entry) -> str:
        is_capitalized = self.language.parts_of_speech[entry.pos].is_capitalized
        return "@name" if is_capitalized or entry.lemma != entry.lemma.lower() else "@common"

    def guessed_case(self, pos: str) -> Fst:
        """@unknown gives the lemma the word's own capitals."""
        return flag("@unknown" if self.language.parts_of_speech[pos].is_capitalized else "@common")


def change_of(row: Any) -> tuple[str, str]:
    """The row's patterns less their endings, which leaves any prefix or change of stem: (*, ge*) for ge*t."""
    return split(row.lemma)[0], split(row.form)[0]
