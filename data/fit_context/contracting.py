"""Data augmentation: more examples of 's and 'd before a participle, of which treebanks have few."""

from collections.abc import Iterator

from lemmatizer import Lemmatizer
from lemmatizer._formats.readers.conllu import Token

_SUBJECTS = ("PRON", "PROPN", "NOUN")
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


def _ambiguous_short_form(english: Lemmatizer, token: Token) -> str | None:
    for reading in english.analyze(token.form, pos=token.pos):
        if reading.lemma == token.lemma and reading.tags + _SHORT in english._grammar.cells:
            for form in english.generate(f"{reading}{_SHORT}")[:1]:
                if len({each.lemma for each in english.analyze(form, pos="AUX") if each.known}) > 1:
                    return form
    return None
