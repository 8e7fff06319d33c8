"""Writing a job's lemmas in the form asked for."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from lemmatizer._formats.batch import Batch
from lemmatizer._formats.conllu import ConlluBatch
from lemmatizer._formats.inputs import Document, Inputs
from lemmatizer._formats.rows import HeadBatch
from lemmatizer._streams.delimited import safe_line
from lemmatizer._streams.reading import StrPath, display_name, kind_suffix
from lemmatizer._streams.writing import atomic_output, byte_output
from lemmatizer.errors import UsageError

if TYPE_CHECKING:
    from lemmatizer._streams.workbook import Sheet

OUTPUT_FORMS = ("rows", "lemmas", "jsonl")

# Words, and a tag for all or for each, to lemmas.
Lemmatize = Callable[[list[str], str | list[str | None] | None], list[str]]
_Results = Iterable[tuple[Document, Batch, list[str]]]


def write_lemmas(
    inputs: Inputs, output: StrPath | None, lemmatize: Lemmatize, pos: str | None, to: str
) -> None:
    suffix = kind_suffix(output or "")
    if to not in OUTPUT_FORMS:
        raise UsageError(f"unknown output form {to!r}; use one of {', '.join(OUTPUT_FORMS)}")
    if suffix == ".xlsx" and to != "rows":
        raise UsageError(f"--to {to} writes text, not a workbook")
    is_alone = len(inputs.files) == 1 and not inputs.words
    with inputs.progress("Lemmatizing", output) as bar:
        results: _Results = (
            (document, batch, lemmatize(batch.words, _tags(batch, pos)))
            for document in inputs.documents(bar.advance)
            for batch in document.batches
        )
        if to == "rows" and not is_alone:
            results = _without_repeated_headers(results)
        if output and suffix == ".xlsx":
            _write_workbook(results, output, is_alone)
            return
        if to == "rows":
            blocks = _annotated(results, suffix, is_alone)
        elif to == "lemmas":
            blocks = (_lemma_lines(batch, lemmas, suffix).encode() for _, batch, lemmas in results)
        else:
            blocks = (_json_lines(batch, lemmas, pos).encode() for _, batch, lemmas in results)
        with byte_output(output) as write:
            for block in blocks:
                write(block)


def _tags(batch: Batch, default: str | None) -> str | list[str | None] | None:
    if batch.tags is None:
        return default
    return [tag or default for tag in batch.tags] if default else batch.tags


def _without_repeated_headers(results: _Results) -> _Results:
    header = None
    for document, batch, lemmas in results:
        if isinstance(batch, HeadBatch):
            if header == batch.records[-1].cells:
                continue
            header = batch.records[-1].cells
        yield document, batch, lemmas


def _annotated(results: _Results, suffix: str, is_alone: bool) -> Iterator[bytes]:
    for count, (document, batch, lemmas) in enumerate(results):
        file = document.file if is_alone else None
        if suffix == ".csv" and (batch.delimiter is None or document.sheet):
            text = "".join(f"{safe_line(row, ',')}\n" for row in batch.table(lemmas))
        else:
            text = batch.annotated(lemmas)
        if file and isinstance(batch, ConlluBatch) and suffix != ".csv":
            yield (b"" if count else file.mark) + text.encode(file.encoding or "utf-8", "backslashreplace")
            continue
        # Excel takes a CSV file for UTF-8 only if it is marked, so one that Excel could read gets a mark.
        came_from_excel = file and (file.mark or document.sheet or file.encoding not in (None, "utf-8"))
        yield text.encode("utf-8-sig" if suffix == ".csv" and came_from_excel and not count else "utf-8")


def _lemma_lines(batch: Batch, lemmas: list[str], suffix: str) -> str:
    text = batch.lemma_lines(lemmas)
    return "\n".join(safe_line([line], ",") for line in text.split("\n")) if suffix == ".csv" else text


def _json_lines(batch: Batch, lemmas: list[str], pos: str | None) -> str:
    from json.encoder import encode_basestring as quote

    return "".join(
        f'{{"word": {quote(word)}, "pos": {quote(tag) if tag else "null"}, "lemma": {quote(lemma)}}}\n'
        for (word, tag), lemma in zip(batch.tagged_words(pos), lemmas, strict=True)
        if word
    )


def _write_workbook(results: _Results, output: StrPath, is_alone: bool) -> None:
    from lemmatizer._streams.workbook import write_new_workbook

    results = iter(results)
    first = next(results, None)
    sheet: Sheet | None = first[0].sheet if first and is_alone else None
    results = chain([first] if first else [], results)
    with atomic_output(output) as stream:
        if sheet is None:
            rows = (row for _, batch, lemmas in results for row in batch.table(lemmas))
            write_new_workbook(rows, stream, display_name(output))
            return
        column: dict[int, str] = {}
        for _, batch, lemmas in results:
            column.update(zip(batch.line_numbers(), lemmas, strict=True))
            if isinstance(batch, HeadBatch):
                column[batch.records[-1].line] = batch.name
        sheet.write_with_column(column, stream)
