"""`lemmatize_file`: the `lemmatize` command, for Python callers."""

from collections.abc import Sequence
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
    filename: bool | None = None,
) -> None:
    """Lemmatize files and folders into `output`, whole or not at all, or to standard output.

    The keywords are the options of `lemmatizer lemmatize`; `format` is its `--from`.
    """
    # Imported here to keep `import lemmatizer` quick.
    from lemmatizer._formats.jobs.inputs import inputs_of
    from lemmatizer._formats.jobs.outputs import write_lemmas

    parse_pos(pos or "")
    inputs = inputs_of(source, format, encoding, column, pos_column, delimiter, header, sheet)
    lemmatizer = lemmatizer or Lemmatizer()
    full = lemmatizer if isinstance(lemmatizer, Lemmatizer) else None  # not a bare FST
    inputs = inputs if full else inputs.of_any_strings()
    write_lemmas(
        inputs, output, batch_function(lemmatizer), pos, to, full, context=context, filename=filename
    )


def batch_function(lemmatizer: Lemmatizer | Transducer) -> "Lemmatize":
    """A function that lemmatizes a list of words, with either kind of lemmatizer."""
    if isinstance(lemmatizer, Lemmatizer):
        return lemmatizer.lemmatize_many
    return lambda words, _: [word and lemmatizer.apply(word) for word in words]
