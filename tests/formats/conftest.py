import pytest

from lemmatizer._formats.batch import ReadOptions
from lemmatizer._formats.jobs.inputs import Inputs
from lemmatizer._formats.jobs.outputs import write_lemmas


def shout(words, pos):
    """Shows in the output exactly which word and which tag a reader found."""
    tags = pos if isinstance(pos, list) else [pos] * len(words)
    return [word.upper() + (f"/{tag}" if word and tag else "") for word, tag in zip(words, tags, strict=True)]


@pytest.fixture(scope="session")
def convert(tmp_path_factory):
    """The bytes that come out for `content` going in."""
    folder = tmp_path_factory.mktemp("formats")

    def convert(content, name="in.txt", *, output="out.txt", to="rows", pos=None, **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        write_lemmas(Inputs([folder / name], (), ReadOptions(**options)), folder / output, shout, pos, to)
        return (folder / output).read_bytes()

    return convert
