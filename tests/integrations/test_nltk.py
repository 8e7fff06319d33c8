import inspect
import re
from collections import Counter

import nltk.stem
import pytest
from nltk.corpus.reader import wordnet

from benchmarks.peers import DEBIAN_WORDNET, PEERS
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


@pytest.fixture(scope="module")
def theirs():
    """NLTK's own lemmatizer, on Debian's copy of WordNet."""
    PEERS["NLTK"]()
    return nltk.stem.WordNetLemmatizer()


@pytest.fixture(scope="module")
def tokens():
    """The words of WordNet's example sentences, each with its count."""
    text = "".join((DEBIAN_WORDNET / f"data.{pos}").read_text() for pos in ("verb", "adj", "adv"))
    return Counter(re.findall(r"\b[a-z]+\b", " ".join(re.findall(r'"([^"\n]+)"', text))))


def share(tokens, test):
    return sum(count for token, count in tokens.items() if test(token)) / tokens.total()


def test_the_default_tag_spoils_next_to_nothing_that_nltk_leaves_right(english, theirs, tokens):
    ours = WordNetLemmatizer()
    left_right = Counter(
        {w: n for w, n in tokens.items() if theirs.lemmatize(w) == w == english.lemmatize(w)}
    )
    assert share(left_right, lambda word: ours.lemmatize(word) != word) < 0.001


@pytest.mark.parametrize(("pos", "least"), [("n", 0.97), ("v", 0.97), ("a", 0.97), ("r", 0.99)])
def test_lemmatize_mostly_agrees_with_nltk(theirs, tokens, pos, least):
    ours = WordNetLemmatizer()
    listed = Counter({word: 1 for word in tokens if theirs.morphy(word, pos)})
    assert share(listed, lambda word: ours.lemmatize(word, pos) == theirs.lemmatize(word, pos)) > least


@pytest.mark.parametrize("pos", [None, "n", "v", "a", "r"])
def test_morphy_mostly_agrees_with_nltk(theirs, tokens, pos):
    ours, words = WordNetLemmatizer(), Counter(set(tokens))
    assert share(words, lambda word: ours.morphy(word, pos) == theirs.morphy(word, pos)) > 0.85


@pytest.mark.parametrize(
    "word", ["this", "always", "perhaps", "thus", "running", "dogs", "paris", "the", "of"]
)
def test_the_answers_are_nltks_own(theirs, word):
    ours = WordNetLemmatizer()
    assert (ours.lemmatize(word), ours.morphy(word)) == (theirs.lemmatize(word), theirs.morphy(word))
