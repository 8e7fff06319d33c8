"""Writes a job's input back with its lemmas, in the format that `--to` and `-o` ask for.

An input is not overwritten unless the output holds all of it.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, repeat
from typing import NamedTuple

from lemmatizer._formats.batch import Batch, Content, HeaderBatch
from lemmatizer._formats.jobs.inputs import Document, Inputs
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer, Choice, Lemmatize
from lemmatizer._formats.jobs.output_folder import write_each_file
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams import destinations
from lemmatizer._streams.delimited import may_be_unsafe_in_tsv
from lemmatizer._streams.destinations import JSON_LINES, SUBTITLES, TABLES, TREEBANKS, WORKBOOKS
from lemmatizer._streams.folders import is_folder_name
from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer._streams.row_output import as_lines, row_output
from lemmatizer._streams.writing import byte_output
from lemmatizer.errors import UsageError

OUTPUT_FORMS = ("rows", "lemmas", "jsonl")
# For each value of --to: the file extensions that can hold it, and those to suggest.
_OUTPUT_SUFFIXES = {
    "rows": ((*TABLES, *TREEBANKS, *SUBTITLES, *JSON_LINES), ".txt, .tsv, .csv, .xlsx or .jsonl"),
    "lemmas": ((".csv", ".tsv", *SUBTITLES), ".txt, .tsv or .csv"),
    "jsonl": ((*JSON_LINES, ".json"), ".jsonl"),
}


class _Result(NamedTuple):
    document: Document
    batch: Batch
    lemmas: list[str]
    choices: list[Choice] | None
    file: str | None  # the name to end each row with

    def annotated(self) -> str:
        _, batch, lemmas, _, file = self
        return batch.annotated_with_file(lemmas, file) if file else batch.annotated(lemmas)

    def table(self) -> Iterable[list[str]]:
        _, batch, lemmas, _, file = self
        return batch.table_with_file(lemmas, file) if file else batch.table(lemmas)


_Results = Iterable[_Result]


def write_lemmas(
    inputs: Inputs,
    output: StrPath | None,
    lemmatize: Lemmatize,
    pos: str | None,
    to: str,
    lemmatizer: Lemmatizer | None = None,
    *,
    context: bool = True,
    filename: bool | None = None,
) -> None:
    """Lemmatize the inputs into `output`.

    lemmatizer: the one behind `lemmatize`. With `context` it reads text and treebanks in sentences.
    filename: whether each row ends in the name of its file. By default it does if there are several.
    """
    if to not in OUTPUT_FORMS:
        raise UsageError(f"unknown output form {to!r}; use one of {', '.join(OUTPUT_FORMS)}")
    inputs = inputs.written_in(lemmatizer._orthography) if lemmatizer else inputs
    reader = BatchLemmatizer(lemmatize, pos, lemmatizer, context, inputs.options.respells)
    job = partial(_write_lemmas, reader=reader, to=to, filename=filename)
    if output and is_folder_name(output):
        write_each_file(inputs, output, partial(_added_suffix, to), job)
    else:
        job(inputs.with_folders_expanded(output), output)


def _added_suffix(to: str, path: StrPath) -> str:
    """In a folder, an output has its input's name if that fits what is written: a.csv, but a.pdf.txt."""
    suffix = kind_suffix(path)
    if to == "jsonl":
        return "" if suffix in JSON_LINES else ".jsonl"
    fitting = (
        (".txt", *TABLES, *TREEBANKS, *JSON_LINES) if to == "rows" else (".txt", *_OUTPUT_SUFFIXES[to][0])
    )
    return "" if suffix in fitting else ".txt"


def _write_lemmas(
    inputs: Inputs, output: StrPath | None, reader: BatchLemmatizer, to: str, filename: bool | None
) -> None:
    suffix = destinations.check_name(
        output, "lemmas" if to == "rows" else f"--to {to}", *_OUTPUT_SUFFIXES[to]
    )
    keeps_objects = to == "rows"
    if suffix in JSON_LINES or suffix in SUBTITLES:
        to = "jsonl" if suffix in JSON_LINES else "lemmas"
    if to != "rows" or output in (None, "-"):
        destinations.check_not_input(output, inputs.files)
    names_files = inputs.are_several if filename is None else filename
    is_alone = inputs.is_one_file and not names_files
    with inputs.progress("Lemmatizing", output) as bar:
        results = _results(inputs.documents(bar.advance), output, suffix, reader, is_alone, names_files)
        if to == "rows" and not inputs.is_one_file:
            results = _without_repeated_headers(results)
        if suffix in WORKBOOKS:
            _write_workbook(results, output, suffix, is_alone)
            return
        if to == "rows":
            blocks = _annotated(results, suffix, inputs.is_one_file)
        elif to == "lemmas":
            blocks = _lemma_lines(results, suffix)
        else:
            blocks = (
                (
                    each.annotated() if keeps_objects and each.batch.is_json else _json_lines(each, reader)
                ).encode()
                for each in results
            )
        with byte_output(output) as write:
            for block in blocks:
                write(block)


def _results(
    documents: Iterable[Document],
    output: StrPath | None,
    suffix: str,
    reader: BatchLemmatizer,
    is_alone: bool,
    names_files: bool,
) -> _Results:
    for document in documents:
        is_replaced = document.is_replaced_by(output)
        if is_replaced and (
            document.is_extracted
            or (document.sheet and not (is_alone and _is_copied_whole(document, suffix)))
        ):
            raise destinations.not_held_in_full(output)
        for batch, choices in reader.in_context(document):
            lemmas = reader.lemmas(batch, choices)
            if suffix in (*TREEBANKS, *SUBTITLES) and suffix not in batch.suffixes:
                raise UsageError(f"only input in that format can be written as {suffix}", output)
            as_cells = suffix in (".csv", *WORKBOOKS) or (batch.is_json and suffix == ".tsv")
            if is_replaced and not batch.is_kept_whole(lemmas, as_cells=as_cells):
                raise destinations.not_held_in_full(output)
            yield _Result(document, batch, lemmas, choices, document.name if names_files else None)


def _is_copied_whole(document: Document, suffix: str) -> bool:
    from lemmatizer._streams.workbook_writing import drops_macros

    return document.sheet is not None and suffix in WORKBOOKS and not drops_macros(document.sheet, suffix)


def _without_repeated_headers(results: _Results) -> _Results:
    header = None
    for result in results:
        if isinstance(batch := result.batch, HeaderBatch):
            is_repeated, header = header == batch.records[-1].cells, batch.records[-1].cells
            if is_repeated:
                result = result._replace(batch=batch.titles())
        yield result


def _annotated(results: _Results, suffix: str, is_alone: bool) -> Iterator[bytes]:
    comma = ""
    for count, result in enumerate(results):
        document, batch = result.document, result.batch
        file = document.file if is_alone else None
        if suffix == ".csv" and (batch.words or batch.delimiter):
            comma = comma or _comma(document, batch)
        if _is_converted(result, suffix, comma):
            text = as_lines(result.table(), suffix, comma or ",")
        else:
            text = result.annotated()
            if file and batch.keeps_encoding:
                bom = b"" if count else file.bom
                yield bom + text.encode(file.encoding or "utf-8", "backslashreplace")
                continue
        has_bom = suffix == ".csv" and not count and is_alone and document.came_from_excel
        yield text.encode("utf-8-sig" if has_bom else "utf-8")


def _comma(document: Document, batch: Batch) -> str:
    """What separates the cells of a CSV file: whatever did in the input, if that was one."""
    was_csv = batch.delimiter == ";" or (document.file and document.file.suffix == ".csv")
    return batch.delimiter if batch.delimiter and was_csv and not document.sheet else ","


def _is_converted(result: _Result, suffix: str, comma: str) -> bool:
    """Whether the batch must be written cell by cell, since the output's format is not its own."""
    document, batch, _, _, file = result
    if suffix == ".csv":
        return batch.delimiter != comma or document.sheet is not None
    is_name_unsafe = batch.delimiter is None and not batch.suffixes and may_be_unsafe_in_tsv(file or "")
    return suffix == ".tsv" and (is_name_unsafe or not batch.fits_tsv())


def _lemma_lines(results: _Results, suffix: str) -> Iterator[bytes]:
    unfinished: list[str] = []  # A batch of running text may end within a line, but a cell is a whole one.
    for _, batch, lemmas, _, _ in results:
        text = batch.lemma_lines(lemmas)
        if suffix not in TABLES:
            yield text.encode()
        elif "\n" in text:
            *lines, rest = "".join([*unfinished, text]).split("\n")
            unfinished = [rest]
            yield as_lines(([line] for line in lines), suffix).encode()
        else:
            unfinished.append(text)


def _json_lines(result: _Result, reader: BatchLemmatizer) -> str:
    """A word with no tag gets the part of speech of its lemma's reading, if it is in running text."""
    from json.encoder import encode_basestring as quote

    _, batch, lemmas, choices, file = result
    words = batch.tagged_words(reader.pos)
    if choices or batch.content is Content.TEXT:
        chosen = zip(words, choices or zip(lemmas, repeat("")), strict=True)
        words = ((word, tag or (word and reader.pos_of(word, choice))) for (word, tag), choice in chosen)
    end = f', "file": {quote(file)}}}\n' if file else "}\n"
    return "".join(
        f'{{"word": {quote(word)}, "pos": {quote(tag) if tag else "null"}, "lemma": {quote(lemma)}{end}'
        for (word, tag), lemma in zip(words, lemmas, strict=True)
        if word
    )


def _write_workbook(results: _Results, output: StrPath | None, suffix: str, is_alone: bool) -> None:
    from lemmatizer._streams.workbook_writing import with_column

    results = iter(results)
    first = next(results, None)
    sheet = first[0].sheet if first and is_alone else None
    results = chain([first] if first else [], results)
    if sheet is None:
        with row_output(output) as write_rows:
            for result in results:
                write_rows(result.table())
        return
    with byte_output(output) as write:
        column: dict[int, str] = {}
        for _, batch, lemmas, _, _ in results:
            column.update(zip(batch.line_numbers(), lemmas, strict=True))
            if isinstance(batch, HeaderBatch):
                column[batch.records[-1].line] = batch.name
        write(with_column(sheet, column, suffix))
