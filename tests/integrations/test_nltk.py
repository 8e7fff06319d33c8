import inspect

import nltk.stem
import pytest
from nltk.corpus.reader import wordnet

from lemmatizer.integrations.nltk import WordNetLemmatizer


@pytest.mark.parametrize("method", ["lemmatize", "morphy"])
def test_it_takes_the_arguments_that_nltk_takes(method):
    def parameters(kind):
        return [
            (each.name, each.default) for each in inspect.signature(getattr(kind, method)).parameters.values()
        ]

    assert parameters(WordNetLemmatizer) == parameters(nltk.stem.WordNetLemmatizer)


@pytest.mark.parametrize(
    ("arguments", "lemma"),
    [
        (["churches"], "church"),
        (["abaci"], "abacus"),
        (["running"], "running"),
        (["Dogs"], "Dog"),
        (["running", wordnet.VERB], "run"),
        (["better", wordnet.ADJ], "good"),
        (["happier", wordnet.ADJ_SAT], "happy"),
        (["sooner", wordnet.ADV], "soon"),
        (["went", None], "go"),
    ],
)
def test_it_takes_wordnets_tags(arguments, lemma):
    assert WordNetLemmatizer().lemmatize(*arguments) == lemma


@pytest.mark.parametrize(
    ("arguments", "lemma"), [(["geese"], "goose"), (["geese", wordnet.ADV], None), (["glorps"], None)]
)
def test_morphy_does_not_guess(arguments, lemma):
    assert WordNetLemmatizer().morphy(*arguments) == lemma
