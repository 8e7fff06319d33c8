"""Runs a job over its inputs, and writes the results in the format that `--to` and `-o` ask for.

`write_lemmas` writes the input back with its lemmas. `write_each` writes the rows that a command makes for
each word. Neither overwrites an input unless the output holds all of it.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from lemmatizer._formats.batch import Batch, HeaderBatch, Word
from lemmatizer._formats.jobs.inputs import Document, Inputs
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer, Lemmatize
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams import destinations
from lemmatizer._streams.destinations import JSON_LINES, SUBTITLES, TABLES, TREEBANKS, WORKBOOKS
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.row_output import Row, as_lines, row_output
from lemmatizer._streams.writing import byte_output
from lemmatizer.errors import UsageError

OUTPUT_FORMS = ("rows", "lemmas", "jsonl")
# For each value of --to: the file extensions that can hold it, and those to suggest.
_OUTPUT_SUFFIXES = {
    "rows": ((*TABLES, *TREEBANKS, *SUBTITLES, *JSON_LINES), ".txt, .tsv, .csv, .xlsx or .jsonl"),
    "lemmas": ((".csv", ".tsv", *SUBTITLES), ".txt, .tsv or .csv"),
    "jsonl": ((*JSON_LINES, ".json"), ".jsonl"),
}
_WORDS_A_WRITE = 200

_Results = Iterable[tuple[Document, Batch, list[str]]]


def write_each(
    inputs: Inputs, output: StrPath | None, rows_for: Callable[[Word], Iterable[Row]], *, echoes: bool = False
) -> int:
    """Write the rows for each word as it arrives. Returns how many there were.

    echoes: every word is in its rows, so they may replace a list of bare words.
    """
    if not echoes or output in (None, "-"):
        destinations.check_not_input(output, inputs.files)
    count, document = 0, None

    def needs_bom() -> bool:
        return bool(document and document.came_from_excel)

    with inputs.progress("Working", output) as bar, row_output(output, needs_bom) as write:
        for document in inputs.documents(bar.advance):
            is_replaced = _is_replaced(document, output)
            if is_replaced and document.sheet:
                raise _would_be_lost(output)
            for batch in document.batches:
                if is_replaced and not batch.is_bare():
                    raise _would_be_lost(output)
                words = document.words_of(batch)
                for start in range(0, len(words), _WORDS_A_WRITE):
                    rows = [row for word in words[start : start + _WORDS_A_WRITE] for row in rows_for(word)]
                    write(rows)
                    count += len(rows)
                    bar.advance(0)
    return count


def write_lemmas(
    inputs: Inputs,
    output: StrPath | None,
    lemmatize: Lemmatize,
    pos: str | None,
    to: str,
    context: Lemmatizer | None = None,
) -> None:
    """Lemmatize the inputs into `output`. `context`, if given, reads text and treebanks in sentences."""
    if to not in OUTPUT_FORMS:
        raise UsageError(f"unknown output form {to!r}; use one of {', '.join(OUTPUT_FORMS)}")
    suffix = destinations.check_name(
        output, "lemmas" if to == "rows" else f"--to {to}", *_OUTPUT_SUFFIXES[to]
    )
    if suffix in JSON_LINES or suffix in SUBTITLES:
        to = "jsonl" if suffix in JSON_LINES else "lemmas"
    if to != "rows" or output in (None, "-"):
        destinations.check_not_input(output, inputs.files)
    with inputs.progress("Lemmatizing", output) as bar:
        results: _Results = _results(
            inputs,
            bar.advance,
            output,
            suffix,
            BatchLemmatizer(lemmatize, pos, context, inputs.options.is_english),
        )
        if to == "rows" and not inputs.is_one_file:
            results = _without_repeated_headers(results)
        if suffix in WORKBOOKS:
            _write_workbook(results, output, suffix, inputs.is_one_file)
            return
        if to == "rows":
            blocks = _annotated(results, suffix, inputs.is_one_file)
        elif to == "lemmas":
            blocks = _lemma_lines(results, suffix)
        else:
            blocks = (_json_lines(batch, lemmas, pos).encode() for _, batch, lemmas in results)
        with byte_output(output) as write:
            for block in blocks:
                write(block)


def _results(
    inputs: Inputs,
    on_read: Callable[[int], None],
    output: StrPath | None,
    suffix: str,
    lemmas_of: BatchLemmatizer,
) -> _Results:
    for document in inputs.documents(on_read):
        is_replaced = _is_replaced(document, output)
        if is_replaced and document.sheet and not (inputs.is_one_file and _is_copied_whole(document, suffix)):
            raise _would_be_lost(output)
        for batch, lemmas in lemmas_of.each(document):
            if suffix in (*TREEBANKS, *SUBTITLES) and suffix not in batch.suffixes:
                raise UsageError(f"only input in that format can be written as {suffix}", output)
            if is_replaced and not batch.is_kept_whole(lemmas, as_cells=suffix in (".csv", *WORKBOOKS)):
                raise _would_be_lost(output)
            yield document, batch, lemmas


def _is_replaced(document: Document, output: StrPath | None) -> bool:
    return document.file is not None and destinations.is_same_file(output, document.file.path)


def _is_copied_whole(document: Document, suffix: str) -> bool:
    from lemmatizer._streams.workbook_writing import drops_macros

    return document.sheet is not None and suffix in WORKBOOKS and not drops_macros(document.sheet, suffix)


def _would_be_lost(output: StrPath | None) -> UsageError:
    return destinations.would_be_lost(output, "an input that the result does not hold in full")


def _without_repeated_headers(results: _Results) -> _Results:
    header = None
    for document, batch, lemmas in results:
        if isinstance(batch, HeaderBatch):
            is_repeated, header = header == batch.records[-1].cells, batch.records[-1].cells
            if is_repeated:
                batch = batch.titles()
        yield document, batch, lemmas


def _annotated(results: _Results, suffix: str, is_alone: bool) -> Iterator[bytes]:
    comma = ""
    for count, (document, batch, lemmas) in enumerate(results):
        file = document.file if is_alone else None
        if suffix == ".csv" and (batch.words or batch.delimiter):
            comma = comma or _comma(document, batch)
        if _is_converted(document, batch, suffix, comma):
            text = as_lines(batch.table(lemmas), suffix, comma or ",")
        else:
            text = batch.annotated(lemmas)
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


def _is_converted(document: Document, batch: Batch, suffix: str, comma: str) -> bool:
    """Whether the batch must be written cell by cell, since the output's format is not its own."""
    if suffix == ".csv":
        return batch.delimiter != comma or document.sheet is not None
    return suffix == ".tsv" and not batch.fits_tsv()


def _lemma_lines(results: _Results, suffix: str) -> Iterator[bytes]:
    unfinished: list[str] = []  # A batch of running text may end within a line, but a cell is a whole one.
    for _, batch, lemmas in results:
        text = batch.lemma_lines(lemmas)
        if suffix not in TABLES:
            yield text.encode()
        elif "\n" in text:
            *lines, rest = "".join([*unfinished, text]).split("\n")
            unfinished = [rest]
            yield as_lines(([line] for line in lines), suffix).encode()
        else:
            unfinished.append(text)


def _json_lines(batch: Batch, lemmas: list[str], pos: str | None) -> str:
    from json.encoder import encode_basestring as quote

    return "".join(
        f'{{"word": {quote(word)}, "pos": {quote(tag) if tag else "null"}, "lemma": {quote(lemma)}}}\n'
        for (word, tag), lemma in zip(batch.tagged_words(pos), lemmas, strict=True)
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
            for _, batch, lemmas in results:
                write_rows(batch.table(lemmas))
        return
    with byte_output(output) as write:
        column: dict[int, str] = {}
        for _, batch, lemmas in results:
            column.update(zip(batch.line_numbers(), lemmas, strict=True))
            if isinstance(batch, HeaderBatch):
                column[batch.records[-1].line] = batch.name
        write(with_column(sheet, column, suffix))
