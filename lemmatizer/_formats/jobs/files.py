"""`lemmatize_file`: the `lemmatize` command, for Python callers."""

from collections.abc import Sequence
from os import PathLike
from typing import TYPE_CHECKING

from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.lemmatizer import Lemmatizer, StrPath
from lemmatizer._runtime.transducer import Transducer

if TYPE_CHECKING:
    from lemmatizer._formats.jobs.lemmatizing import Lemmatize


def lemmatize_file(
    source: StrPath | Sequence[StrPath],
    output: StrPath | None = None,
    *,
    lemmatizer: Lemmatizer | Transducer | None = None,
    pos: str | None = None,
    to: str = "rows",
    format: str | None = None,
    encoding: str | None = None,
    column: str | int | None = None,
    pos_column: str | int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    context: bool = True,
) -> None:
    """Lemmatize one file or several into `output`, whole or not at all, or to standard output.

    The keywords are the options of `lemmatizer lemmatize`; `format` is its `--from`.
    """
    # Imported here to keep `import lemmatizer` quick.
    from lemmatizer._formats.batch import ReadOptions
    from lemmatizer._formats.jobs.inputs import Inputs
    from lemmatizer._formats.jobs.outputs import write_lemmas

    parse_pos(pos or "")
    options = ReadOptions(
        format=format,
        encoding=encoding,
        column=None if column is None else str(column),
        pos_column=None if pos_column is None else str(pos_column),
        delimiter=delimiter,
        header=header,
        sheet=sheet,
        is_english=not isinstance(lemmatizer, Transducer),
    )
    inputs = Inputs([source] if isinstance(source, str | PathLike) else [*source], (), options)
    lemmatizer = lemmatizer or Lemmatizer()
    reader = lemmatizer if context and isinstance(lemmatizer, Lemmatizer) else None
    write_lemmas(inputs, output, batch_function(lemmatizer), pos, to, reader)


def batch_function(lemmatizer: Lemmatizer | Transducer) -> "Lemmatize":
    """A function that lemmatizes a list of words, with either kind of lemmatizer."""
    if isinstance(lemmatizer, Lemmatizer):
        return lemmatizer.lemmatize_many
    return lambda words, _: [word and lemmatizer.apply(word) for word in words]
