"""Rebuilds data/context/participles.tsv: what tells participles apart where their neighbours do not.

She was annoyed, and she was arrested, look alike to the automata. But annoy is a verb of feeling; and only an
adjective makes an adverb (lovingly) or a noun in -ness (tiredness). Likewise she's arrived is no passive.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import click

from grammars.context.readings import PARTICIPLES
from lemmatizer import Lemmatizer
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.writing import atomic_output

DATA = Path(__file__).parent.parent
_PARTICIPLES = {"+V+PastPart": "past", "+V+Prog": "present"}
# WordNet's numbers: the file verb.emotion; `Something ----s somebody`; and the frames with an object.
_EMOTION, _AFFECTS_SOMEBODY = 37, 10
_TRANSITIVE = {5, 8, 9, 10, 11, *range(14, 22), 24, 25, 26, 30, 31}
_MAIN_SENSES = 2
_HEAD = """\
# Features of participles, which have weights in weights.tsv or a class in classes.tsv.
# `make participles` derives this file from the lexicon and from WordNet (data/licences), and rewrites it.
reading\ttrait
"""


class _Sense(NamedTuple):
    file: int
    frames: set[int]


def headwords(table: Path) -> set[str]:
    return {line.partition("\t")[0] for line in read_lines(table) if line and not line.startswith("# ")}


def main_senses(wordnet: Path) -> tuple[dict[str, list[_Sense]], set[str]]:
    """Of each verb; and the verbs that WordNet's corpus has."""
    senses = {}
    for line in read_lines(wordnet / "data.verb"):
        if frames := re.findall(r"\+ (\d\d) [0-9a-f]{2} ", line.partition("|")[0]):
            senses[line.split()[0]] = _Sense(int(line.split()[1]), {*map(int, frames)})
    # A row ends in the number of senses, the number found in the corpus, and the senses.
    rows = [line.split() for line in read_lines(wordnet / "index.verb") if line[:1].strip()]
    main = {row[0]: [senses[each] for each in row[-int(row[2]) :][:_MAIN_SENSES]] for row in rows}
    return main, {row[0] for row in rows if int(row[-int(row[2]) - 1])}


def features(english: Lemmatizer, lexicon: Path, wordnet: Path) -> Iterator[tuple[str, str]]:
    senses, attested = main_senses(wordnet)
    for verb in filter(str.isalpha, attested):
        if all(sense.frames.isdisjoint(_TRANSITIVE) for sense in senses[verb]):
            yield f"{verb}+V+PastPart", "intransitive"
    feelings = {
        verb
        for verb, own in senses.items()
        if any(sense.file == _EMOTION and _AFFECTS_SOMEBODY in sense.frames for sense in own)
    }
    yield from _signs_of_adjectives(english, lexicon, feelings)


def _signs_of_adjectives(english: Lemmatizer, lexicon: Path, feelings: set[str]) -> Iterator[tuple[str, str]]:
    adverbs, nouns = headwords(lexicon / "adverbs.tsv"), headwords(lexicon / "nouns.tsv")
    for word in filter(str.islower, headwords(lexicon / "adjectives.tsv")):
        for verb in english.analyze(word, pos="VERB"):
            if verb.known and verb.tags in _PARTICIPLES and verb.lemma != word:
                found = {
                    "of a verb of feeling": verb.lemma in feelings,
                    "with -ly": f"{word}ly" in adverbs,
                    "with -ness": f"{word}ness" in nouns,
                }
                kind = f"{_PARTICIPLES[verb.tags]} participle"
                yield from ((f"{word}+Adj", f"{kind} {sign}") for sign in found if found[sign])


@click.command()
@click.option(
    "--wordnet",
    type=click.Path(exists=True, path_type=Path),
    default="/usr/share/wordnet",
    help="From Debian's wordnet-base.",
)
def main(wordnet: Path) -> None:
    with reporting_failures():
        rows = sorted(set(features(Lemmatizer(), DATA / "lexicon", wordnet)))
        with atomic_output(DATA / PARTICIPLES) as file:
            file.write((_HEAD + "".join("\t".join(row) + "\n" for row in rows)).encode())
    click.echo(f"wrote {len(rows):,} rows to {DATA / PARTICIPLES}")


if __name__ == "__main__":
    main()
