"""Chooses the reader for a file of lines."""

from collections.abc import Iterator
from itertools import chain

from lemmatizer._formats.anki import read_anki
from lemmatizer._formats.batch import Batch, ReadOptions
from lemmatizer._formats.conllu import read_conllu
from lemmatizer._formats.hunspell import read_hunspell
from lemmatizer._formats.sniff import detect_format, table_delimiter
from lemmatizer._formats.subtitles import read_subtitles
from lemmatizer._formats.tables import Table
from lemmatizer._formats.tagged_text import read_tagged
from lemmatizer._formats.wordlists import read_list
from lemmatizer._streams.delimited import sample_lines
from lemmatizer._streams.textfile import TextFile


def read_by_lines(file: TextFile, options: ReadOptions) -> Iterator[Batch]:
    blocks = file.blocks()
    if (first := next(blocks, None)) is None:
        return
    sample, blocks = sample_lines(first[1]), chain([first], blocks)
    match detect_format(sample, file.suffix, options):
        case "conllu":
            yield from read_conllu(blocks, file.name)
        case "tagged":
            yield from read_tagged(blocks, file.name)
        case "subtitles":
            yield from read_subtitles(blocks)
        case "hunspell":
            yield from read_hunspell(blocks)
        case "anki":
            yield from read_anki(blocks, file.name, options)
        case _ if delimiter := table_delimiter(sample, file.name, file.suffix, options):
            yield from Table(delimiter, file.name, options).read(blocks)
        case _:
            yield from read_list(blocks, file.name, options)
