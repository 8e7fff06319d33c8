"""Whether a treebank's tags are among the readings, and what a wrong tag does to a word."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.peers import PEERS
from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._formats.readers.conllu import Token, read_conllu
from lemmatizer._streams.textfile import TextFile
from lemmatizer.integrations.nltk import WordNetLemmatizer


def print_tag_coverage(treebanks: Sequence[Path]) -> None:
    english = Lemmatizer()

    def has_penn(token: Token) -> bool:
        return any(each.tags == f"+{token.xpos}" for each in english.analyze(token.form, tags="penn"))

    def has_ud(token: Token, with_features: bool = False) -> bool:
        names = (set(each.tags[1:].split("|")) for each in english.analyze(token.form, tags="ud"))
        gold = {token.upos, *token.feats.split("|")}
        return any(name <= gold if with_features else token.upos in name for name in names)

    tests: dict[str, Callable[[Token], bool]] = {
        "its Penn tag": has_penn,
        "its UD tag": has_ud,
        "its UD tag, and no feature that it lacks": lambda token: has_ud(token, with_features=True),
    }
    counts = {path.stem: count_tokens(path) for path in treebanks}
    rows = ([name, *(_percent(tokens, test) for tokens in counts.values())] for name, test in tests.items())
    print_table("Tokens that have a reading with, in %", ["", *counts], rows)

    theirs, ours = PEERS["NLTK"]().untagged, WordNetLemmatizer().lemmatize
    spoilt = [
        _percent(
            Counter({t: n for t, n in tokens.items() if theirs(t.form) == t.form == t.lemma}),
            lambda token: ours(token.form) != token.form,
        )
        for tokens in counts.values()
    ]
    title = "Tokens that NLTK rightly leaves alone under its default tag, and the drop-in changes, in %"
    print_table(title, ["", *counts], [["WordNetLemmatizer", *spoilt]])


def count_tokens(path: Path) -> Counter[Token]:
    batches = read_conllu(TextFile(path).blocks(), str(path))
    return Counter(token._replace(deprel="", misc="") for batch in batches for token in batch.tokens if token)


def _percent(tokens: Counter[Token], test: Callable[[Token], bool]) -> str:
    return f"{100 * sum(count for token, count in tokens.items() if test(token)) / tokens.total():.2f}"
