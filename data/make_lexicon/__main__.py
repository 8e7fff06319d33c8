"""Rebuilds the derived tables in data/lexicon/ and data/derivation/."""

from pathlib import Path

import click

from grammars.symbols.alphabet import SPELLING_MARKS
from lemmatizer._sources.lexicon import SELDOM_INFLECTED, LexiconReader
from lemmatizer._streams.writing import atomic_output
from lemmatizer.toolkit import PLAIN

from .derivatives import derive_derivatives
from .draft import Draft, Word
from .evidence import Evidence
from .frequency import mark_inflected_headwords, rarity
from .leftovers import add_names, add_uninflected_words
from .modifiers import add_adjectives, add_adverbs
from .nouns import add_nouns, make_plural_headwords_invariant
from .scowl import Scowl
from .tails import noun_tails
from .verbs import add_verbs
from .wordnet import WordNet

DATA = Path(__file__).parent.parent
TABLES = {"N": "nouns", "V": "verbs", "Adj": "adjectives", "Adv": "adverbs", "PropN": "names"}
HEADER = """\
# lexicon format 1
# Derived from WordNet 3.0 (Princeton University) and SCOWL (Kevin Atkinson); see ../licences/.
# `make lexicon` rewrites this file. Put words of your own in a table of your own.
"""
_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


def derive(evidence: Evidence) -> Draft:
    reader = LexiconReader(evidence.sources.slots, SPELLING_MARKS, ())
    irregular = reader.read([Path(__file__).with_name("irregular_forms.tsv")])
    draft = Draft(evidence, irregular, reader.read([DATA / "lexicon" / "closed_classes.tsv"]))
    # Verbs first: their paradigms are the best attested, and explain forms that might pass for plurals.
    for step in (add_verbs, add_nouns, add_adjectives, add_adverbs, add_names, add_uninflected_words):
        step(draft)
    mark_inflected_headwords(draft)
    make_plural_headwords_invariant(draft)
    return draft


def write_tables(draft: Draft, folder: Path) -> None:
    for pos, name in TABLES.items():
        words = [word for key, word in sorted(draft.words.items()) if word.pos == pos]
        with atomic_output(folder / f"{name}.tsv") as file:
            file.write((HEADER + "".join(_row(draft, word) for word in words)).encode())
        click.echo(f"{name}: {len(words):,}", err=True)
    with atomic_output(folder.parent / "derived_tails.tsv") as file:
        rows = "".join(f"N\t{tail}\n" for tail in noun_tails(draft))
        file.write(
            f"# Like tails.tsv, but derived from WordNet 3.0 by `make lexicon`.\npos\twords\n{rows}".encode()
        )


def _row(draft: Draft, word: Word) -> str:
    cells = [
        word.lemma,
        word.pos,
        f"{rarity(draft, word):g}",
        "|".join(word.spellings) if word.spellings != [PLAIN] else "",
        SELDOM_INFLECTED if word.seldom_inflected else "",
        word.extra_cost and f"${word.extra_cost}",
        *(f"{slot}={'|'.join(forms)}" for slot, forms in word.listed.items()),
    ]
    return "\t".join(filter(None, cells)) + "\n"


@click.command()
@click.option("--wordnet", type=_FOLDER, default="/usr/share/wordnet", help="From Debian's wordnet-base.")
@click.option("--scowl", type=_FOLDER, default="/usr/share/dict/scowl", help="From Debian's scowl.")
@click.option("-o", "--output", type=_FOLDER, default=DATA / "lexicon")
def main(wordnet: Path, scowl: Path, output: Path) -> None:
    write_tables(derive(Evidence(WordNet(wordnet), Scowl(scowl), DATA)), output)
    if output == DATA / "lexicon":
        derive_derivatives(DATA, wordnet, scowl)


if __name__ == "__main__":
    main()
