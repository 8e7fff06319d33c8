import pytest

from lemmatizer._runtime.context.sentences import is_title_case

LONG = "a line that is long enough to have been wrapped for want of room"


@pytest.mark.parametrize(
    "text",
    [
        "She left. |He stayed! |Why? |nobody knows. |so there",
        'She said "Go." |"No," he said. |(He went.) |Then',
        '"Why?" she asked. |Well... maybe?! |Yes',
        "Dr. Lee of Acme Inc. met J. R. Smith on Jan. 5 in Fig. 3. |No. |He did not",
        "They left the U.S. |The U.S. Army stayed, e.g. here",
        "We sell pens, ink, etc. |They are cheap",
        "So did I. |Dogs bark. |It costs $3.50 at www.example.org. |Yes",
        "Rising Prices Hurt Farmers\n|Lives were lost",
        "Storm hits the coast\n|\n|leaves fell",
        "She\nlives here, in the\nUnited States",
        f"{LONG} and so\ngoes on to New\nYork",
        "too many queues\n|leaves on the line\n|cold",
        "Whose woods these are,\n|Nobody knows",
        "Things\n|- leaves\n|2 saws",
    ],
)
def test_sentences_end_at_the_bars(english, text):
    split = english._tokenizer.split
    found = english._in_context._splitter.split(split(text.replace("|", "")))
    assert [len(words) for words in found if any(words)] == [
        len(split(part)) - (part.endswith("\n") and part.strip()[-1:] in ".!?")
        for part in text.split("|")
        if part.strip()
    ]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Police Arrest Two Men after Riots", False),
        ("Police Arrest Two Men in Riots", True),
        ("The New York Times .", False),
        ("United States", False),
        ("Ann and Bob go to Paris", False),
    ],
)
def test_title_case(line, expected):
    assert is_title_case(line.split()) is expected
