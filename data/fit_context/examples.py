"""A treebank's sentences as lattices: each word's candidates, and which of them are right."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from data.fit_context.contracting import possessor_in, with_contractions, with_name_as_subject, with_possessor
from lemmatizer import Lemmatizer
from lemmatizer._archive.casing import fold
from lemmatizer._formats.readers.conllu import Token, read_sentences
from lemmatizer._runtime.context.candidates import Candidate, Candidates, feature_names, features_of, shape_of

_WRONG_CASE = 0.35  # of a wrong lemma


class Option(NamedTuple):
    """What the weights can see of a candidate."""

    lemma: str  # folded
    tags: str
    shape: str
    features: tuple[str, ...]
    gap: float  # its own cost, less that of the word's cheapest


class Example(NamedTuple):
    """A word of the treebank."""

    options: tuple[Option, ...]
    losses: tuple[float, ...]  # of each option: 0 for the right lemma, and 1 for a wrong one
    is_right: tuple[bool, ...]  # has the least loss, and of those options the tags nearest to the treebank's


def _loss(token: Token, lemma: str, is_first: bool) -> float:
    """Web text has stray capitals and other text has few, so keeping one within a sentence is no loss."""
    if fold(lemma) != fold(token.lemma):
        return 1
    is_name = token.xpos.startswith("NNP") and token.lemma.istitle()
    is_wrong_case = lemma.islower() if is_name else is_first and token.lemma.islower() and lemma.istitle()
    return _WRONG_CASE * (is_wrong_case and token.form.istitle())


def read_examples(english: Lemmatizer, treebanks: Iterable[Path]) -> Iterator[list[Example]]:
    candidates_of = cache(Candidates(english._analyzer).of)

    @cache
    def options_of(word: str) -> tuple[Option, ...]:
        found, shape = candidates_of(word), shape_of(word)
        return tuple(
            Option(fold(each.lemma), each.tags, shape, feature_names(features), each.cost - found[0].cost)
            for each, features in zip(found, features_of(found, [shape] * len(found)), strict=True)
        )

    def nearness(candidate: Candidate, token: Token) -> tuple[bool, bool, int]:
        """Penn's tag comes first, since it alone says that New is part of a name in New York."""
        if not candidate.tags:
            return False, False, 0
        cell = english._tag_sets.cell(candidate.lemma, candidate.tags)
        shared = set(cell.features.split("|")).intersection(token.feats.split("|"))
        return cell.penn == token.xpos, cell.upos == token.upos, len(shared)

    @cache
    def example(token: Token, is_first: bool) -> Example:
        found = candidates_of(token.spelling)
        losses = [_loss(token, each.lemma, is_first) for each in found]
        ranks = [(-loss, nearness(each, token)) for loss, each in zip(losses, found, strict=True)]
        return Example(options_of(token.spelling), tuple(losses), tuple(rank == max(ranks) for rank in ranks))

    possessor: Sequence[Token] = ()
    for treebank in treebanks:
        for written in read_sentences(treebank):
            possessor = possessor_in(written) or possessor
            with_names = (*with_possessor(written, possessor), *with_name_as_subject(written, possessor))
            for sentence in (*with_contractions(english, written), *with_names):
                yield [example(token._replace(deprel=""), not at) for at, token in enumerate(sentence)]
