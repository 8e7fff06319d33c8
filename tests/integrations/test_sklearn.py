import pickle

import pytest
from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS, CountVectorizer
from sklearn.model_selection import cross_val_score
from sklearn.naive_bayes import MultinomialNB
from sklearn.pipeline import make_pipeline

from lemmatizer.integrations.sklearn import LemmaTokenizer


def vectorizer(lemmatizer):
    return CountVectorizer(tokenizer=LemmaTokenizer(lemmatizer), token_pattern=None, lowercase=False)


def test_a_fitted_vectorizer_counts_lemmas_and_pickles(orphan):
    fitted = pickle.loads(pickle.dumps(vectorizer(orphan).fit(["Geese hugged, glorp!"])))
    assert [*fitted.get_feature_names_out()] == ["glorp", "goose", "hug"]
    assert fitted.transform(["goose,\ngeese: glarp"]).toarray().tolist() == [[1, 2, 0]]


def test_it_is_cloned_and_sent_to_workers(orphan):
    # Each fold is scored on forms that only their lemmas tie to the other's.
    model = make_pipeline(vectorizer(orphan), MultinomialNB())
    scores = cross_val_score(model, ["glorp", "goose", "glarp", "geese"], [0, 1, 0, 1], cv=2, n_jobs=2)
    assert [*scores] == [1, 1]


WITH_STOP_WORDS = ["I made the geese follow me.", "I'm making them mine"]


@pytest.mark.parametrize("lowercase", [True, False])
def test_english_stop_words_go_with_a_warning_of_those_whose_lemmas_stay(lowercase):
    counter = vectorizer(None).set_params(stop_words="english", lowercase=lowercase)
    with pytest.warns(UserWarning, match="stop_words may be inconsistent .*'make'"):
        counter.fit(WITH_STOP_WORDS)
    assert [*counter.get_feature_names_out()] == ["follow", "goose", "make"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("lowercase", [True, False])
def test_a_lemmatized_stop_list_gives_no_warning(lowercase):
    tokenizer = LemmaTokenizer()
    stop_words = sorted({lemma for word in ENGLISH_STOP_WORDS for lemma in tokenizer(word)})
    counter = vectorizer(None).set_params(stop_words=stop_words, lowercase=lowercase)
    assert [*counter.fit(WITH_STOP_WORDS).get_feature_names_out()] == ["follow", "goose"]


def test_words_are_read_in_their_sentences(english):
    text, alone = "She lives. Their lives!", english.lemmatize("lives")
    assert pickle.loads(pickle.dumps(LemmaTokenizer()))(text) == ["she", "live", "their", "life"]
    assert LemmaTokenizer(context=False)(text) == ["she", alone, "their", alone]


def test_a_tokenizer_pickled_before_there_was_context_keeps_to_its_vocabulary(english):
    earlier = LemmaTokenizer.__new__(LemmaTokenizer)
    vars(earlier).update(_lemmatizer=english)
    assert earlier("she lives, their lives")[1::2] == [english.lemmatize("lives")] * 2
