"""Applies corrections.tsv: the words whose lemmas the other steps get wrong, each for its own reason."""

from collections import defaultdict
from pathlib import Path

from lemmatizer._streams.lines import read_rows

from .frequency import Reading, cost_of_rate, readings_of
from .working_lexicon import COMMON_LEVEL, Word, WorkingLexicon

CORRECTIONS = Path(__file__).with_name("corrections.tsv")
_HIGHEST_COST = 13  # so that it beats any guess, even as a name in lower case
_MARGIN = 3  # more than the costs of two paradigm cells differ
_MARGIN_OF_A_NAME = 6


def read_corrections() -> list[tuple[str, str, str]]:
    """Each word, its lemma, and that lemma's part of speech."""
    rows = [row for _, row in read_rows(CORRECTIONS) if not row[0].startswith("#")]
    return [(word, lemma, pos) for word, lemma, pos in rows[1:]]


def apply_corrections(lexicon: WorkingLexicon) -> None:
    """The right reading gets the frequency of the whole spelling, and each rival a higher cost than that."""
    corrections = read_corrections()
    wanted = {form for form, _, _ in corrections}
    by_form: dict[str, list[Reading]] = defaultdict(list)
    for _, lemma, pos in corrections:
        if (lemma, pos) not in lexicon.words:
            lexicon.add(
                Word(lemma, pos, COMMON_LEVEL, seldom_inflected=lemma in wanted, rarity=_HIGHEST_COST)
            )
        elif pos == "N" and lemma not in wanted:  # it has been given no plural, or not this one
            lexicon.words[lemma, pos].listed.pop("Pl", None)
    for word in lexicon.words.values():
        for form, reading in readings_of(lexicon, word).items():
            if form.lower() in wanted:
                by_form[form.lower()].append(reading)
    for form, lemma, pos in corrections:
        right = lexicon.words[lemma, pos]
        right.doubtful, right.extra_cost = False, ""
        right.seldom_inflected &= form == lemma.lower()
        cost = min(cost_of_rate(lexicon.evidence.usage.of_word(form)), _HIGHEST_COST)
        margin = _MARGIN if lemma.islower() else _MARGIN_OF_A_NAME
        for reading in by_form[form]:
            word = reading.word
            for cell, listed in reading.cells:
                own = word.form_rarities.get((cell.name, listed), word.rarity)
                if word is right:
                    word.form_rarities[cell.name, listed] = min(own, cost)
                elif word.lemma.lower() != lemma.lower():
                    word.form_rarities[cell.name, listed] = max(own, cost + margin)
