"""Writes a large treebank and a large UniMorph table, to time `learn` on. They say nothing of accuracy.

python -m benchmarks.large_tables ru FOLDER

The forms and lemmas are simplemma's, drawn by Zipf's law. The tags are made up from their endings.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from zlib import crc32

import click

_LEMMAS, _FEWEST_FORMS = 90_000, 4
_TOKENS = {"train.conllu": 400_000, "test.conllu": 100_000}
_ROWS = 1_000_000
_SENTENCE = 15
_UNIMORPH_POS = {"NOUN": "N", "VERB": "V"}

Paradigms = Mapping[str, list[str]]  # each lemma's forms, the likeliest first


def _paradigms(language: str) -> Paradigms:
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    forms = defaultdict(set)
    for form, lemma in DefaultDictionaryFactory().get_dictionary(language).items():
        if (form + lemma).isalpha():
            forms[lemma].add(form)
    lemmas = sorted(lemma for lemma in forms if len(forms[lemma]) >= _FEWEST_FORMS)
    return {
        lemma: [lemma, *sorted(forms[lemma] - {lemma}, key=lambda form: (len(form), form))]
        for lemma in random.Random(0).sample(lemmas, min(_LEMMAS, len(lemmas)))
    }


def _tags(lemma: str, form: str) -> tuple[str, dict[str, str]]:
    """One of four parts of speech, and one of 169 cells."""
    pos = "PROPN" if lemma[0].isupper() else ("NOUN", "NOUN", "VERB", "ADJ")[crc32(lemma[-2:].encode()) % 4]
    cell = crc32(form[-3:].encode())
    features = {"Case": f"C{cell % 14}", "Number": f"N{cell // 14 % 2}", "Person": f"P{cell // 28 % 6}"}
    return pos, {"Case": "Nom"} if form == lemma else features


def _treebank(paradigms: Paradigms, size: int) -> Iterator[str]:
    chance, lemmas = random.Random(size), [*paradigms]
    for at, lemma in enumerate(
        chance.choices(lemmas, [1 / (rank + 3) for rank in range(len(lemmas))], k=size)
    ):
        forms = paradigms[lemma]
        form = forms[min(len(forms), int(chance.paretovariate(0.7))) - 1]
        pos, features = _tags(lemma, form)
        cells = [
            str(at % _SENTENCE + 1),
            form,
            lemma,
            pos,
            "_",
            "|".join(map("=".join, features.items())),
            *"____",
        ]
        yield "\t".join(cells) + "\n" * (1 + (at % _SENTENCE == _SENTENCE - 1))


def _unimorph(paradigms: Paradigms) -> Iterator[str]:
    for lemma, forms in paradigms.items():
        for form in forms:
            pos, features = _tags(lemma, form)
            yield f"{lemma}\t{form}\t{';'.join([_UNIMORPH_POS.get(pos, pos), *features.values()])}\n"


@click.command()
@click.argument("language", metavar="CODE")
@click.argument("folder", type=Path)
def main(language: str, folder: Path) -> None:
    """Write train.conllu, test.conllu and unimorph.tsv, from simplemma's list for a language."""
    paradigms = _paradigms(language)
    folder.mkdir(parents=True, exist_ok=True)
    for name, size in _TOKENS.items():
        (folder / name).write_text("".join(_treebank(paradigms, size)), encoding="utf-8")
    (folder / "unimorph.tsv").write_text("".join(islice(_unimorph(paradigms), _ROWS)), encoding="utf-8")


if __name__ == "__main__":
    main()
