"""`write_forms`: the families of a list's words, or of the whole lexicon, as rows or as a dictionary."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from lemmatizer._archive.pos import parse_pos
from lemmatizer._formats.batch import Word
from lemmatizer._formats.jobs.dictionaries import DICTIONARIES, dictionary_lines
from lemmatizer._formats.jobs.inputs import Inputs, inputs_of
from lemmatizer._formats.jobs.output_folder import write_each_file
from lemmatizer._formats.jobs.word_rows import write_each
from lemmatizer._runtime.families import WordForm
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import NO_PATH
from lemmatizer._streams import destinations, folders
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.row_output import Row, row_output
from lemmatizer._streams.writing import text_output
from lemmatizer.errors import UsageError

FORM_OUTPUTS = ("rows", *DICTIONARIES)


def write_forms(
    source: StrPath | Sequence[StrPath] = (),
    output: StrPath | None = None,
    *,
    words: Iterable[str] = (),
    all: bool = False,
    to: str = "rows",
    lemmatizer: Lemmatizer | None = None,
    pos: str | None = None,
    tags: str = "native",
    format: str | None = None,
    encoding: str | None = None,
    column: str | int | None = None,
    pos_column: str | int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    sheet: str | None = None,
) -> None:
    """Write the forms of the words in files, of `words`, or of `all` the lexicon, to `output` or stdout.

    The keywords are the options of `lemmatizer forms`; `format` is its `--from`.
    """
    if isinstance(words, str):
        raise TypeError("write_forms takes a list of words; for one word, use Lemmatizer.forms")
    inputs = replace(
        inputs_of(source, format, encoding, column, pos_column, delimiter, header, sheet), words=[*words]
    )
    write_families(inputs, output, lemmatizer or Lemmatizer(), is_all=all, to=to, pos=pos, tags=tags)


def write_families(
    inputs: Inputs,
    output: StrPath | None,
    lemmatizer: Lemmatizer,
    *,
    is_all: bool,
    to: str,
    pos: str | None,
    tags: str,
) -> None:
    if to not in FORM_OUTPUTS:
        raise UsageError(f"unknown output form {to!r}; use one of {', '.join(FORM_OUTPUTS)}")
    if is_all and (inputs.files or inputs.words or folders.is_folder_name(output)):
        raise UsageError("--all writes the whole lexicon to one file, and takes no words or files")
    parse_pos(pos or "")
    inputs = inputs.written_in(lemmatizer._orthography)
    if to == "rows" and is_all:
        with row_output(output, needs_bom=lambda: True) as write_rows:
            write_rows(_row(each.lemma, each) for each in lemmatizer._all_forms(pos, tags))
    elif to == "rows":

        def rows_for(word: Word) -> list[Row]:
            forms = lemmatizer.forms(word.text, word.pos or pos, tags=tags)
            return [_row(word.text, each) for each in forms] or [[word.text, NO_PATH]]

        write_each(inputs, output, rows_for, echoes=True)
    elif output and folders.is_folder_name(output):
        job = partial(write_families, lemmatizer=lemmatizer, is_all=False, to=to, pos=pos, tags=tags)
        write_each_file(inputs, output, lambda _: ".txt", job)
    else:
        destinations.check_name(output, f"--to {to}", (), ".txt")
        inputs = inputs.with_folders_expanded(output)
        destinations.check_not_input(output, inputs.files)
        with text_output(output) as write:
            forms = lemmatizer._all_forms(pos) if is_all else _forms_of(inputs, lemmatizer, pos)
            write("".join(dictionary_lines(forms, to, lemmatizer)))


def _row(word: str, form: WordForm) -> Row:
    return [word, form.lemma, form.tag, form.form, *["guessed"] * form.guessed]


def _forms_of(inputs: Inputs, lemmatizer: Lemmatizer, pos: str | None) -> Iterator[WordForm]:
    seen = set()
    with inputs.progress("Working", None, writes_at_end=True) as bar:
        for document in inputs.documents(bar.advance):
            for batch in document.batches:
                for text, tag, _, _ in document.words_of(batch, inputs.options.orthography):
                    if (text, tag) not in seen:
                        seen.add((text, tag))
                        yield from lemmatizer.forms(text, tag or pos)
