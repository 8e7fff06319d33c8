"""Prints the current lemmas of 4,000 common words, as a regression snapshot: `make expected-lemmas`."""

from lemmatizer import Lemmatizer

from .corpora import given_names, spoken_counts

_COMMONEST, _SAMPLED_UP_TO, _STEP, _NAMES = 2500, 30_000, 20, 300


def main() -> None:
    ranked = [word for word, _ in spoken_counts().most_common(_SAMPLED_UP_TO)]
    names = [name for name, _ in given_names().most_common(_NAMES)]
    english = Lemmatizer()
    print("# Today's answers, right or wrong, from `make expected-lemmas`. A blank is the word itself.")
    print("word\twith no tag\tas a noun\tas a verb")
    for word in sorted({*ranked[:_COMMONEST], *ranked[_COMMONEST::_STEP], *names}):
        lemmas = (english.lemmatize(word, pos) for pos in (None, "NOUN", "VERB"))
        print("\t".join([word, *("" if lemma == word else lemma for lemma in lemmas)]).rstrip())


if __name__ == "__main__":
    main()
