"""`write_each`: the loop of a command that makes rows for each word."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import compress, repeat, starmap

from lemmatizer._formats.batch import Content, Word
from lemmatizer._formats.jobs.inputs import Inputs
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer, Choice
from lemmatizer._formats.jobs.output_folder import write_each_file
from lemmatizer._streams import destinations
from lemmatizer._streams.folders import is_folder_name
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.row_output import Row, row_output

_WORDS_A_WRITE = 200


class WordInContext(Word):
    """A word of running text, with the lemma and tags that its sentence chose."""

    choice: Choice


def write_each(
    inputs: Inputs,
    output: StrPath | None,
    rows_for: Callable[[Word], Iterable[Row]],
    *,
    echoes: bool = False,
    context: BatchLemmatizer | None = None,
) -> int:
    """Write the rows for each word as it arrives. Returns how many there were.

    echoes: every word is in its rows, so they may replace a list of bare words.
    context: reads running text, whose untagged words then come as `WordInContext`.
    """
    if output and is_folder_name(output):
        counts: list[int] = []
        job = partial(write_each, rows_for=rows_for, context=context)
        write_each_file(inputs, output, lambda _: ".tsv", lambda one, target: counts.append(job(one, target)))
        return sum(counts)
    inputs = inputs.with_folders_expanded(output)
    if not echoes or output in (None, "-"):
        destinations.check_not_input(output, inputs.files)
    count, document = 0, None

    def needs_bom() -> bool:
        return bool(document and document.came_from_excel)

    with inputs.progress("Working", output) as bar, row_output(output, needs_bom) as write:
        for document in inputs.documents(bar.advance):
            is_replaced = document.is_replaced_by(output)
            if is_replaced and (document.sheet or document.is_extracted):
                raise destinations.not_held_in_full(output)
            for batch, choices in (
                context.in_context(document) if context else zip(document.batches, repeat(None))
            ):
                if is_replaced and not batch.is_bare():
                    raise destinations.not_held_in_full(output)
                words = document.words_of(batch, inputs.options.orthography)
                if context and batch.content is Content.TEXTS:
                    read = (each for text in batch.words for each in context.read_text(text))
                    choices = [choice for token, choice in read if token]
                elif choices:
                    choices = [*compress(choices, batch.words)]
                if choices:
                    words = [*starmap(_with_choice, zip(words, choices, strict=True))]
                for start in range(0, len(words), _WORDS_A_WRITE):
                    rows = [row for word in words[start : start + _WORDS_A_WRITE] for row in rows_for(word)]
                    write(rows)
                    count += len(rows)
                    bar.advance(0)
    return count


def _with_choice(word: Word, choice: Choice) -> Word:
    if word.pos or not choice[1].startswith("+"):
        return word
    chosen = WordInContext(*word)
    chosen.choice = choice
    return chosen
