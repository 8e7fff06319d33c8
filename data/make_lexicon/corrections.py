"""Makes one reading of a spelling win, by moving frequency costs.

Names and foreign words win over obscure forms, by rule. corrections.tsv has the words whose lemmas the other
steps get wrong, each for its own reason.
"""

from collections import defaultdict
from pathlib import Path

from lemmatizer._streams.lines import read_rows

from .frequency import Reading, cost_of_rate, readings_of
from .loanwords import foreign_words
from .names import is_likelier_a_name
from .working_lexicon import COMMON_LEVEL, Word, WorkingLexicon

CORRECTIONS = Path(__file__).with_name("corrections.tsv")
_HIGHEST_COST = 13  # so that it beats any guess
_HIGHEST_COST_OF_A_NAME = 11  # so that, in lower case, it also beats a noun used as a verb
_EVERYDAY_FOREIGN_WORDS = 250  # of each language; the rarer ones in -s are mostly plurals there too
_MARGIN = 3  # more than the costs of two paradigm cells differ
_MARGIN_OF_A_NAME = 6


def read_corrections() -> list[tuple[str, str, str]]:
    """Each word, its lemma, and that lemma's part of speech."""
    rows = [row for _, row in read_rows(CORRECTIONS) if not row[0].startswith("#")]
    return [(word, lemma, pos) for word, lemma, pos in rows[1:]]


def prefer_names_and_foreign_words(lexicon: WorkingLexicon) -> None:
    """Syed is no form of sye, nor dans of dan. With a tag, each still is."""
    words = lexicon.words
    everyday = foreign_words(lexicon, _EVERYDAY_FOREIGN_WORDS)
    foreign = {form: words[form, "N"] for form in everyday if (form, "N") in words}
    names = {
        lemma.lower(): word
        for (lemma, pos), word in words.items()
        if pos == "PropN" and not lemma.isupper() and is_likelier_a_name(lexicon, lemma)
    }
    _prefer(lexicon, foreign | names)


def apply_corrections(lexicon: WorkingLexicon) -> None:
    corrections = read_corrections()
    wanted = {form for form, _, _ in corrections}
    for form, lemma, pos in corrections:
        if (lemma, pos) not in lexicon.words:
            lexicon.add(
                Word(lemma, pos, COMMON_LEVEL, seldom_inflected=lemma in wanted, rarity=_HIGHEST_COST)
            )
        elif pos == "N" and lemma not in wanted:  # it has been given no plural, or not this one
            lexicon.words[lemma, pos].listed.pop("Pl", None)
        right = lexicon.words[lemma, pos]
        right.doubtful = False
        right.seldom_inflected &= form == lemma.lower()
    _prefer(lexicon, {form: lexicon.words[lemma, pos] for form, lemma, pos in corrections})


def _prefer(lexicon: WorkingLexicon, winners: dict[str, Word]) -> None:
    """The right reading gets the frequency of the whole spelling, and each rival a higher cost than that."""
    by_form: dict[str, list[Reading]] = defaultdict(list)
    for word in lexicon.words.values():
        for form, reading in readings_of(lexicon, word).items():
            if form.lower() in winners:
                by_form[form.lower()].append(reading)
    for form, right in winners.items():
        right.extra_cost = ""
        is_name = not right.lemma.islower()
        highest, margin = (
            (_HIGHEST_COST_OF_A_NAME, _MARGIN_OF_A_NAME) if is_name else (_HIGHEST_COST, _MARGIN)
        )
        cost = min(cost_of_rate(lexicon.evidence.usage.of_word(form)), highest)
        for reading in by_form[form]:
            word = reading.word
            for cell, listed in reading.cells:
                own = word.form_rarities.get((cell.name, listed), word.rarity)
                if word is right and cost < own:
                    word.form_rarities[cell.name, listed] = cost
                elif word.lemma.lower() != right.lemma.lower():
                    word.form_rarities[cell.name, listed] = max(own, cost + margin)
