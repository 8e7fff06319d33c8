"""Writes families of forms as other tools load them: AntConc's lemma list, and the dictionaries of Lucene's
stemmer-override filter as Solr and Elasticsearch spell them. docs/forms.md has the formats."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator

from lemmatizer._runtime.families import WordForm
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.textfile import InputWarning

_MAPPINGS = {"solr": "{form}\t{lemma}\n", "elasticsearch": "{form} => {lemma}\n"}
DICTIONARIES = ("antconc", *_MAPPINGS)
_EXAMPLES = 5


def dictionary_lines(forms: Iterable[WordForm], to: str, lemmatizer: Lemmatizer) -> Iterator[str]:
    """In lower case, since each tool folds a token before it looks it up."""
    lemmas_of: dict[str, set[str]] = defaultdict(set)
    guessed, left_out = set(), set()
    fold, as_latin = lemmatizer._orthography.casing.fold, lemmatizer._orthography.as_latin
    for each in forms:
        lemma, form = fold(each.lemma), fold(each.form)
        if not (_is_token(as_latin(lemma), to) and _is_token(as_latin(form), to)):
            left_out.add(form)
        elif not each.guessed:
            lemmas_of[form].add(lemma)
        elif form == lemma or not any(reading.known for reading in lemmatizer.analyze(form, 1)):
            lemmas_of[form].add(lemma)
            guessed.add(lemma)
    _note("these are not in the lexicon, so their forms are guesses", guessed)
    _note(f"these are left out, since {to} would not take each as one word", left_out)
    if to in _MAPPINGS:
        pairs = sorted((_likeliest(form, lemmas, lemmatizer), form) for form, lemmas in lemmas_of.items())
        return (_MAPPINGS[to].format(form=form, lemma=lemma) for lemma, form in pairs)
    forms_of = defaultdict(list)
    for form in sorted(lemmas_of):
        for lemma in lemmas_of[form]:
            forms_of[lemma].append(form)
    return ("\t".join([lemma, "->", *own]) + "\n" for lemma, own in sorted(forms_of.items()))


def _is_token(word: str, to: str) -> bool:
    """AntConc's words are letters. Lucene's hold no space, and must not look like its files' syntax."""
    if to == "antconc":
        return word.isalpha()
    return (
        word.isprintable() and word[:1].isalnum() and not any(each in word for each in (" ", ",", "=>", "\\"))
    )


def _likeliest(form: str, lemmas: set[str], lemmatizer: Lemmatizer) -> str:
    """The filter takes one lemma for a form: that of its cheapest reading among `lemmas`."""
    if len(lemmas) == 1:
        return min(lemmas)
    ranked = (lemmatizer._grammar.casing.fold(reading.lemma) for reading in lemmatizer.analyze(form))
    return next((lemma for lemma in ranked if lemma in lemmas), min(lemmas))


def _note(text: str, words: set[str]) -> None:
    if words:
        more = f" and {len(words) - _EXAMPLES:,} more" if len(words) > _EXAMPLES else ""
        warnings.warn(f"{text}: {', '.join(sorted(words)[:_EXAMPLES])}{more}", InputWarning, stacklevel=1)
