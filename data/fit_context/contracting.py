"""Data augmentation: more examples of 's and 'd before a participle, of which treebanks have few."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from lemmatizer import Lemmatizer
from lemmatizer._formats.readers.conllu import Token

_SUBJECTS = ("PRON", "PROPN")
_AUXILIARIES = {"be": 1, "have": 1, "get": 8}  # copies of each; writing has far less `has got` than speech
_BETWEEN = ("ADV", "PART")  # has not yet gone
_AMBIGUOUS_VERB_TAGS = ("VBN", "VB")
_SHORT = "+Short"


def with_contractions(english: Lemmatizer, sentence: list[Token]) -> Iterator[list[Token]]:
    """The sentence; and a copy with `Jane has gone` as `Jane 's gone`, if it has such a place."""
    yield sentence
    copy = [*sentence]
    for at, token in enumerate(sentence):
        if at and token.upos == "AUX" and sentence[at - 1].upos in _SUBJECTS:
            following = next((each for each in sentence[at + 1 :] if each.upos not in _BETWEEN), token)
            if following.xpos in _AMBIGUOUS_VERB_TAGS and (form := _ambiguous_short_form(english, token)):
                copy[at] = token._replace(form=form, misc="")
    if copy != sentence:
        yield copy


def with_possessor(sentence: list[Token], possessor: Sequence[Token]) -> Iterator[list[Token]]:
    """A copy with `the stolen car` as `Jane 's stolen car`, if the sentence has such a place.

    Without these, the copies above would teach that 's before a participle is always a verb.
    """
    for at, (first, second) in enumerate(pairwise(sentence)):
        is_participle = second.xpos == "VBN" or (second.upos == "ADJ" and second.form.endswith("ed"))
        if possessor and first.xpos in ("DT", "PRP$") and is_participle:
            yield [*sentence[:at], *possessor, *sentence[at + 1 :]]
            return


def with_name_as_subject(sentence: list[Token], possessor: Sequence[Token]) -> Iterator[list[Token]]:
    """A copy with `we have got` as `Jane 's got`. Before an auxiliary's participle, 's can only be has."""
    for at in range(len(sentence) - 2 if possessor else 0):
        subject, verb, participle = sentence[at : at + 3]
        is_perfect = verb.lemma == "have" and verb.xpos in ("VBP", "VBZ") and participle.xpos == "VBN"
        if subject.upos == "PRON" and is_perfect and participle.lemma in _AUXILIARIES:
            has = verb._replace(form=possessor[1].form, xpos="VBZ", misc="")
            for _ in range(_AUXILIARIES[participle.lemma]):
                yield [*sentence[:at], possessor[0], has, *sentence[at + 2 :]]
            return


def possessor_in(sentence: list[Token]) -> Sequence[Token]:
    """A name and its 's; or nothing."""
    pairs = (pair for pair in pairwise(sentence) if pair[0].xpos == "NNP" and pair[1].form == "'s")
    return next((pair for pair in pairs if pair[1].xpos == "POS"), ())


def _ambiguous_short_form(english: Lemmatizer, token: Token) -> str | None:
    for reading in english.analyze(token.form, pos=token.pos):
        if reading.lemma == token.lemma and reading.tags + _SHORT in english._grammar.cells:
            for form in english.generate(f"{reading}{_SHORT}")[:1]:
                if len({each.lemma for each in english.analyze(form, pos="AUX") if each.known}) > 1:
                    return form
    return None
