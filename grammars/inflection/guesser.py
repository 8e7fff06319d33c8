"""The guesser: any string as a stem, weighted by how much it ends like the stems of the lexicon."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from pynini import Fst, closure, string_map, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import PLAIN, REGULAR, Costs, Entry, Sources, flag, fold, is_periphrastic, minimal

from ..symbols.alphabet import (
    BOUNDARY,
    CONSONANT,
    LETTER,
    MARK,
    PATTERN_MARKS,
    SEPARATOR,
    SYMBOL,
    VOWEL,
    any_but,
    kept_apart,
    one_of,
    spelling_mark,
)
from .ending_model import STEM_START, Ending, surprisals
from .endings import Endings, StemKind
from .syllables import ONE_SYLLABLE_STEM, ONSET

# Names and loanwords end in -i and -a far more often than plurals do. So a plural pattern is guessed only
# from an ending this long that so many stems have: zorbolyses, but not ravi or berlusconi.
_LETTERS_OF_A_PATTERN, _EXAMPLES_OF_A_PATTERN = 5, 8
_LETTERS_COMPARED = 4
_LIQUIDS = "lr"
_VOWELS = "aeiouy"
_PLURAL_ENDING = ((LETTER - one_of("aisu")) + "s").optimize()
_UNLIKE_A_PLURAL = (
    closure(SYMBOL) - (closure(SYMBOL) + _PLURAL_ENDING + closure(MARK, 0, 1)).optimize()
).optimize()


def guessed_words(sources: Sources, entries: list[Entry], endings: Endings) -> Iterator[tuple[str, Fst]]:
    """By part of speech."""
    examples = {pos: _examples(entries, pos) for pos in endings.open_classes}
    all_stems = {stem for stems in examples.values() for stem, _ in stems}
    models = {pos: surprisals(examples[pos]) for pos in endings.open_classes}
    least = min(min(model.values()) for model in models.values())
    for pos, model in models.items():
        case = flag("@name" if pos == "PropN" else "@unknown")
        distinctive = _distinctive_endings(sources, examples[pos], all_stems)
        allowed = {
            (letters, mark): surprisal - least
            for (letters, mark), surprisal in model.items()
            if mark not in PATTERN_MARKS or (letters, mark) in distinctive
        }
        by_kind = _stems(sources.costs, allowed, needs_vowel=pos != "PropN")
        if pos == "N":
            by_kind = {kind: stems @ _UNLIKE_A_PLURAL for kind, stems in by_kind.items()}
        words = [
            kept_apart(stems) + case + flag("@guess") + endings.guessed(pos, kind)
            for kind, stems in by_kind.items()
        ]
        if pos == "N":
            words.append(case + flag("@guess") + _nouns_by_shape(sources, endings))
        yield pos, minimal(union(*words))


def _nouns_by_shape(sources: Sources, endings: Endings) -> Fst:
    """What the lexicon's endings cannot teach. A noun that ends as a plural does takes no second ending:
    dungarees. A field is such a noun: genomics. A new plural of one syllable and -ies has -ie: normies."""
    costs = sources.costs
    text = closure(_stem_character(costs), 1).optimize()
    singular, plural = (endings.listed(endings.cell(tags)) for tags in ("+N+Sg", "+N+Pl"))
    fields = one_of(ending for (ending,) in sources.table("field_endings.tsv", "ending"))
    diminutive = closure(ONSET, 0, 1) + closure(VOWEL, 1, 2) + closure(CONSONANT, 1, 3) + "ie"
    return union(
        kept_apart(text)
        + _PLURAL_ENDING
        + costs.plural_as_stem
        + (singular | costs.plural_of_plural + plural),
        closure(kept_apart(text), 0, 1) + fields + costs.guessed_field + (singular | plural),
        kept_apart(diminutive.optimize()) + costs.guessed_diminutive + insert(BOUNDARY + "s") + plural,
    )


def guessed_periphrases(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    """more zorbulous, for any stem of two syllables that does not end in y. The lexicon shows the words."""
    cells = {(cell.pos, cell.name): cell for cell in sources.slots}
    phrases = {
        (cells[entry.pos, name].tags, form.removesuffix(REGULAR))
        for entry in entries
        for name, forms in entry.forms
        for form in filter(is_periphrastic, forms)
    }
    letters, vowel = closure(LETTER | "-"), VOWEL | "y"
    stem = letters + vowel + closure(CONSONANT - "y" | "-", 1) + vowel + letters
    long_stem = kept_apart((stem.optimize() - (letters + CONSONANT + "y").optimize()).optimize())
    paid = flag("@unknown") + flag("@guess") + sources.costs.guessed_periphrasis
    return union(
        Fst(), *(insert(words) + long_stem + paid + endings.of(tags) for tags, words in sorted(phrases))
    )


def _examples(entries: list[Entry], pos: str) -> list[Ending]:
    """A stem that doubles by rule counts as marked, so that outslugged can learn from slugged."""
    words = [entry for entry in entries if entry.pos == pos and entry.lemma.isalpha()]
    stems = [(fold(entry.lemma), mark) for entry in words for mark in entry.spellings]
    if pos not in ("V", "Adj"):
        return stems
    short = set((string_map([stem for stem, _ in stems]) @ ONE_SYLLABLE_STEM).paths().istrings())
    return [(stem, "doubles" if mark == PLAIN and stem in short else mark) for stem, mark in stems]


def _distinctive_endings(sources: Sources, stems: list[Ending], all_stems: set[str]) -> set[Ending]:
    """Those of many stems with a plural pattern, whose plurals end as few words do: -yses, not -ella."""
    patterned = Counter(
        (stem[-_LETTERS_OF_A_PATTERN:], mark) for stem, mark in stems if mark in PATTERN_MARKS
    )
    if not patterned:
        return set()
    rivals = Counter(stem[-_LETTERS_COMPARED:] for stem in all_stems)
    return {
        (letters, mark)
        for own_mark, singular, plural in sources.table("plural_patterns.tsv", "mark", "singular", "plural")
        for (letters, mark), count in patterned.items()
        if mark == own_mark and letters.endswith(singular) and count >= _EXAMPLES_OF_A_PATTERN
        if count
        >= 2 * rivals[(letters.removesuffix(singular) + plural.replace("^", ""))[-_LETTERS_COMPARED:]]
    }


def _stems(costs: Costs, model: dict[Ending, float], needs_vowel: bool) -> dict[StemKind, Fst]:
    text = closure(_stem_character(costs), 1)
    with_vowel = closure(text, 0, 1) + one_of(_VOWELS) + closure(text, 0, 1)
    starts = {
        "whole": "",
        "any": kept_apart(text.optimize()),
        # Without a vowel it is an abbreviation: pls, rdbms.
        "vowel": kept_apart(with_vowel.optimize()) | costs.stem_without_vowel + kept_apart(text),
        # Nor can a last l or r stand after any consonant: discovred is no form of discovr.
        "liquid": kept_apart((text + one_of(_VOWELS + _LIQUIDS)).optimize())
        | costs.stem_without_vowel + kept_apart(text),
    }
    groups = defaultdict(list)
    for (letters, mark), surprisal in model.items():
        has_vowel = not needs_vowel or any(vowel in letters.removesuffix("e") for vowel in _VOWELS)
        start = "whole" if letters.startswith(STEM_START) else "any" if has_vowel else "vowel"
        start = "liquid" if needs_vowel and letters in tuple(_LIQUIDS) else start
        key = _kind(letters, mark), start, round(2 * surprisal) / 2, mark
        groups[key].append(letters.lstrip(STEM_START))
    ends: dict[StemKind, dict[str, list[Fst]]] = defaultdict(lambda: defaultdict(list))
    for (kind, start, surprisal, mark), group in sorted(groups.items()):
        spelt = string_map(group)
        paid = costs("ending", surprisal) + costs("guessed_pattern", mark in PATTERN_MARKS)
        ends[kind][start].append(paid + spelt + insert(spelling_mark(mark)))
    return {
        kind: union(*(starts[start] + union(*own) for start, own in by_start.items()))
        for kind, by_start in ends.items()
    }


def _stem_character(costs: Costs) -> Fst:
    """Any at all, but some suggest an address, a suffix or a phrase."""
    address = one_of("/@.")
    return union(
        any_but(address | "'" | SEPARATOR),
        address + costs.slash_in_stem,
        "'" + costs.apostrophe_in_stem,
        SEPARATOR + costs.separator_in_stem,
    )


def _kind(letters: str, mark: str) -> StemKind:
    if mark == "doubles":
        return StemKind.DOUBLING
    if mark == "takes-es" or (mark == PLAIN and letters.endswith(("s", "x", "z", "ch", "sh", "y"))):
        return StemKind.TAKING_ES
    # A last letter that the lexicon's stems lack is mostly an accented vowel: Tomás.
    if mark == PLAIN and (not letters or letters.endswith(tuple("aiou"))):
        return StemKind.OPEN
    return StemKind.SILENT_E if letters.endswith("e") else StemKind.OTHER
