"""The command `make lexicon`: reads the sources, runs each of STEPS, and writes the tables.

It rewrites data/lexicon/ (except closed_classes.tsv), data/compound_adjectives.tsv and the derived tables of
data/derivation/.
"""

from pathlib import Path

import click

from grammars.symbols.alphabet import SPELLING_MARKS
from lemmatizer._sources.lexicon import DOUBTFUL, NEVER_A_HEAD, SELDOM_INFLECTED, LexiconReader
from lemmatizer._streams.writing import atomic_output
from lemmatizer.toolkit import PLAIN, REGULAR

from .audit import audit
from .corpora import Corpora
from .corrections import apply_corrections, prefer_names_and_foreign_words
from .cspell import CSpell
from .derivatives import derive_derivatives
from .evidence import Evidence
from .frequency import set_frequencies
from .headwords import set_headword_costs
from .loanwords import accented_spellings, add_loanwords
from .low_confidence import flag_low_confidence_words
from .misspellings import add_misspelt_function_words
from .modifiers import add_adjectives, add_adverbs, choose_comparison
from .names import add_names
from .nouns import add_nouns
from .participles import add_compound_adjectives, compound_adjective_heads
from .plural_only import add_plural_only_nouns
from .pos_assignment import add_tagged_uses, add_uninflected_words
from .scowl import Scowl
from .verbs import add_verbs
from .wordnet import WordNet
from .working_lexicon import COMMON_LEVEL, CSPELL_LEVEL, TRUSTED_LEVEL, Word, WorkingLexicon

HERE = Path(__file__).parent
DATA = HERE.parent
TABLES = {"N": "nouns", "V": "verbs", "Adj": "adjectives", "Adv": "adverbs", "PropN": "names"}
CREDIT = "# `make lexicon` derives this file from the sources in data/licences/README.md, and rewrites it.\n"
STEPS = (
    add_verbs,  # first: their paradigms are the best attested, and explain forms that might pass for plurals
    add_nouns,
    add_adjectives,
    add_adverbs,
    add_uninflected_words,
    add_tagged_uses,
    add_plural_only_nouns,
    add_names,
    add_loanwords,
    add_misspelt_function_words,
    add_compound_adjectives,
    audit,
    flag_low_confidence_words,
    choose_comparison,
    set_headword_costs,
    set_frequencies,
    prefer_names_and_foreign_words,
    apply_corrections,
)
_SHORTEST_TECHNICAL_WORD = 6  # the shorter ones are mostly abbreviations from program text
_SAFE_TECHNICAL_WORD = 8  # one this long is treated as a common word: dereference, executables
_RARITY_OF_A_RARE_SPELLING = 3  # added to the word's frequency cost
_PATH = click.Path(exists=True, path_type=Path)


def gather_evidence(wordnet: Path, scowl: Path, poslex: Path, cspell: Path) -> Evidence:
    levels, current = Scowl(scowl), CSpell(cspell)
    levels.add(current.general, CSPELL_LEVEL)
    levels.add((word for word in current.technical | current.companies if word[0].isupper()), CSPELL_LEVEL)
    technical = (
        word for word in current.technical if word.islower() and len(word) >= _SHORTEST_TECHNICAL_WORD
    )
    for word in sorted(technical):
        levels.add([word], COMMON_LEVEL if len(word) >= _SAFE_TECHNICAL_WORD else TRUSTED_LEVEL)
    lines = (HERE / "current_words.txt").read_text(encoding="utf-8").splitlines()
    levels.add((word for line in lines if not line.startswith("#") for word in line.split()), COMMON_LEVEL)
    senses = WordNet(wordnet)
    levels.add(accented_spellings(senses, levels), COMMON_LEVEL)
    return Evidence(senses, levels, Corpora(poslex), DATA)


def derive(evidence: Evidence) -> WorkingLexicon:
    reader = LexiconReader(evidence.sources.slots, SPELLING_MARKS, ())
    irregular = reader.read([HERE / "irregular_forms.tsv"])
    lexicon = WorkingLexicon(evidence, irregular, reader.read([DATA / "lexicon" / "closed_classes.tsv"]))
    for step in STEPS:
        step(lexicon)
    return lexicon


def write_tables(lexicon: WorkingLexicon, folder: Path) -> None:
    for pos, name in TABLES.items():
        words = [word for _, word in sorted(lexicon.words.items()) if word.pos == pos]
        with atomic_output(folder / f"{name}.tsv") as file:
            file.write(
                f"# lexicon format 2\n{CREDIT}{''.join(_rows(lexicon, word) for word in words)}".encode()
            )
        click.echo(
            f"{name}: {len(words):,}, of which {sum(word.doubtful for word in words):,} doubtful", err=True
        )
    with atomic_output(folder.parent / "compound_adjectives.tsv") as file:
        rows = "".join(f"{head}\t{count}\n" for head, count in compound_adjective_heads(lexicon).items())
        about = (
            "# Participles that end hyphenated adjectives (land-based), and how many each is known to end.\n"
        )
        file.write(f"{about}{CREDIT}participle\tadjectives\n{rows}".encode())


def _rows(lexicon: WorkingLexicon, word: Word) -> str:
    """A word's row in the lexicon format, and a low-confidence second row for any rare plurals."""
    irregular = lexicon.irregular.get((word.lemma, word.pos))
    cells = [
        word.lemma,
        word.pos,
        f"{word.rarity:g}",
        "|".join(word.spellings) if word.spellings != [PLAIN] else "",
        SELDOM_INFLECTED if word.seldom_inflected else "",
        DOUBTFUL if word.doubtful else "",
        NEVER_A_HEAD if irregular and irregular.never_a_head else "",
        word.extra_cost and f"${word.extra_cost}",
    ]
    for cell, forms in ({cell: [REGULAR] for cell, _ in word.form_rarities} | word.listed).items():
        own = {form: f"{form}@{cost:g}" for (at, form), cost in word.form_rarities.items() if at == cell}
        cells.append(f"{cell}={'|'.join(own.get(form, form) for form in forms)}")
    rows = ["\t".join(filter(None, cells))]
    if word.rare_spellings:
        rarity = word.rarity + _RARITY_OF_A_RARE_SPELLING
        rows.append(f"{word.lemma}\t{word.pos}\t{rarity:g}\t{'|'.join(word.rare_spellings)}\t{DOUBTFUL}\tSg=")
    return "".join(f"{row}\n" for row in rows)


@click.command()
@click.option("--wordnet", type=_PATH, default="/usr/share/wordnet", help="From Debian's wordnet-base.")
@click.option("--scowl", type=_PATH, default="/usr/share/dict/scowl", help="From Debian's scowl.")
@click.option(
    "--poslex",
    type=_PATH,
    default="/usr/share/festival/dicts/wsj.wp39.poslexR",
    help="From Debian's festlex-poslex.",
)
@click.option("--cspell", type=_PATH, default="build/npm/node_modules/@cspell", help="From npm.")
@click.option("-o", "--output", type=_PATH, default=DATA / "lexicon")
def main(wordnet: Path, scowl: Path, poslex: Path, cspell: Path, output: Path) -> None:
    write_tables(derive(gather_evidence(wordnet, scowl, poslex, cspell)), output)
    if output == DATA / "lexicon":
        derive_derivatives(DATA, wordnet, scowl)


if __name__ == "__main__":
    main()
