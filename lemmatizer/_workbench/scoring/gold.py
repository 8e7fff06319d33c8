"""Reads gold data, words with their correct lemmas, from tables, CoNLL-U, UniMorph or the course format.

The role of each column comes from `--columns`, the header or the cells' contents. See docs/workbench.md.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lemmatizer._archive.casing import DEFAULT_CASING, Casing
from lemmatizer._archive.pos import UD_TAGS, are_pos, column_meanings, penn_tag
from lemmatizer._formats.layout.tag_columns import are_tags, is_number
from lemmatizer._formats.readers import conllu
from lemmatizer._sources.lexicon import COURSE_CELLS
from lemmatizer._streams.delimited import SAMPLE_ROWS, sample_lines
from lemmatizer._streams.destinations import TREEBANKS
from lemmatizer._streams.lines import rows_of
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean
from lemmatizer._workbench.scoring.analyses import are_analyses
from lemmatizer.errors import DataError, UsageError

_WORD, _POS, _LEMMA, _IGNORED = "word", "pos", "lemma", "-"
_HEADINGS = {
    **dict.fromkeys(["word", "words", "form", "forms", "wordform", "token", "surface", "inflected"], _WORD),
    **dict.fromkeys(["pos", "upos", "xpos", "tag", "tags", "postag", "partofspeech", "features"], _POS),
    **dict.fromkeys(["lemma", "lemmas", "gold", "goldlemma"], _LEMMA),
}
_ANALYSIS_HEADINGS = ("analysis", "analyses", "lexical")  # these stand for the lemma, if no column is that
_NO_TAG = ("", "_", "-")
_COURSE_TAGS = {"Inf": "VB", "3Sg": "VBZ", "Past": "VBD", "PastPart": "VBN", "Prog": "VBG"}
# A UniMorph feature bundle gets the tag of the first row whose features it all has.
_UNIMORPH_TAGS = {
    "V.PTCP;PST": "VERB VBN",
    "V.PTCP;PRS": "VERB VBG",
    "V;3;SG;PRS": "VERB VBZ",
    "V;PST": "VERB VBD",
    "V;NFIN": "VERB VB",
    "V": "VERB",
    "N;PL": "NOUN NNS",
    "N;SG": "NOUN NN",
    "N": "NOUN",
    "ADJ;CMPR": "ADJ JJR",
    "ADJ;SPRL": "ADJ JJS",
    "ADJ": "ADJ",
    "ADV": "ADV",
}
# Its other parts of speech, as UD calls them. A bundle that has none of either table gives no tag.
_UNIMORPH_POS = {"V": "VERB", "PRO": "PRON", "ART": "DET", "CONJ": "CCONJ", "COMP": "SCONJ"}
_BUNDLE = re.compile(r"(?=.*[A-Z])[A-Z\d][^\s;]*(;[^\s;]*)+|V\.[A-Z]+|PRO|ART|COMP")

_Row = tuple[int, list[str]]


class GoldRow(NamedTuple):
    word: str
    pos: str | None  # as `Lemmatizer.lemmatize` takes it
    lemma: str
    penn: str | None = None


class TreebankRow(GoldRow):
    """A gold row that also holds its sentence and its index there. The sentence includes any typos."""

    # `_replace` does not copy these, so its result has the defaults: no sentence.
    sentence: tuple[str, ...] = ()
    tags: tuple[str | None, ...] = ()
    place = 0
    written: tuple[str, ...] = ()  # the sentence before it was respelt as UD English does

    def as_written(self) -> "TreebankRow":
        if self.written == self.sentence:
            return self
        row = TreebankRow(self.written[self.place], *self[1:])
        vars(row).update(vars(self), sentence=self.written)
        return row


def comparable(lemma: str, exact_case: bool = False, casing: Casing = DEFAULT_CASING) -> str:
    """The form in which a lemma is compared with a gold one."""
    return lemma if exact_case else casing.lower(lemma)


def read_gold(path: StrPath, *, columns: str | None = None, encoding: str | None = None) -> list[GoldRow]:
    """Reads a table, CoNLL-U, UniMorph or the course format.

    columns: what each column of a table holds, such as `lemma,word,pos`, with `-` for one to ignore.
    """
    file = TextFile(path, encoding)
    treebank, rows = treebank_or_rows(file)
    gold = _read_table(rows, columns, file.name) if rows else [*_read_treebank(treebank)]
    if not gold:
        raise DataError("it holds no word with a lemma", file.name)
    return gold


def treebank_or_rows(file: TextFile) -> tuple[Iterable[conllu.ConlluBatch], list[_Row]]:
    """The file as CoNLL-U or as a table. The other is empty."""
    blocks = [] if file.is_workbook else [*file.blocks()]
    start = sample_lines("".join(block for _, block in blocks[:SAMPLE_ROWS]))
    if blocks and (file.suffix in TREEBANKS or conllu.looks_like_conllu(start)):
        return conllu.read_conllu(blocks, file.name), []
    return (), [(line, cells) for line, cells in rows_of(file, blocks) if not _is_comment(cells)]


def read_columns(rows: list[_Row], columns: str | None, file: str) -> Iterator[tuple[str, str, str]]:
    """Each row's word, its lemma, and its tags as they are written."""
    rows, roles = _body_and_roles(rows, columns, file)
    word, lemma = roles.index(_WORD), roles.index(_LEMMA)
    tags = [at for at, role in enumerate(roles) if role == _POS]
    for line, cells in rows:
        cells = _padded(cells, roles, file, line)
        yield cells[word], cells[lemma], " ".join(map(cells.__getitem__, tags))


def _read_treebank(batches: Iterable[conllu.ConlluBatch]) -> Iterator[GoldRow]:
    """Each word is spelt as `lemmatize` takes it from CoNLL-U, so that both give the same answer."""
    for tokens in conllu.sentences_of(batches):
        sentence, tags = tuple(token.spelling for token in tokens), tuple(token.pos for token in tokens)
        written = tuple(clean(token.form) for token in tokens)
        for place, token in enumerate(tokens):
            lemma, notes = clean(token.lemma), f"{clean(token.feats)}|{clean(token.misc)}".split("|")
            if lemma not in ("", "_") and "Typo=Yes" not in notes:
                row = TreebankRow(sentence[place], token.pos, lemma, penn_tag(token.pos or ""))
                row.sentence, row.tags, row.place, row.written = sentence, tags, place, written
                yield row


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ") or (cells[0].startswith("#") and not any(cells[1:]))


def _body_and_roles(rows: list[_Row], columns: str | None, file: str) -> tuple[list[_Row], list[str]]:
    roles = None if columns is None else _parse_columns(columns)
    # Rows of one cell are skipped as titles, but only if a header follows them.
    first = next((at for at, (_, cells) in enumerate(rows) if sum(map(bool, cells)) > 1), 0)
    headings = [re.sub(r"[\s_#:-]", "", cell.lower()) for cell in rows[first][1]]
    named = [role if role in _HEADINGS.values() else _IGNORED for role in _roles(headings)]
    if _are_roles(named):
        return rows[first + 1 :], roles or named
    return rows, roles or _roles_by_content([cells for _, cells in rows], file, rows[0][0])


def _read_table(rows: list[_Row], columns: str | None, file: str) -> list[GoldRow]:
    rows, roles = _body_and_roles(rows, columns, file)
    meanings = {
        at: _meanings({cells[at] for _, cells in rows if at < len(cells)}.difference(_NO_TAG))
        for at, role in enumerate(roles)
        if role == _POS
    }
    return [_gold_row(cells, roles, meanings, file, line) for line, cells in rows]


def _meanings(tags: set[str]) -> dict[str, str]:
    """Map each tag of a column to its part of speech. Unknown tags are left out."""
    meanings = {tag: pos for tag in tags if (pos := _pos(tag)) is not None}
    return meanings if len(meanings) == len(tags) else meanings | column_meanings(tags)


def _parse_columns(columns: str) -> list[str]:
    roles = _roles([*map(str.strip, columns.lower().split(","))])
    if not _are_roles(roles) or set(roles) - {_WORD, _POS, _LEMMA, _IGNORED}:
        raise UsageError(f"{columns!r} must list word and lemma once each, with any pos or -: lemma,word,pos")
    return roles


def _roles(headings: list[str]) -> list[str]:
    """An unknown heading stays as it is."""
    roles = [_HEADINGS.get(heading, heading) for heading in headings]
    return [_LEMMA if role in _ANALYSIS_HEADINGS and _LEMMA not in roles else role for role in roles]


def _are_roles(roles: Sequence[str]) -> bool:
    return roles.count(_WORD) == roles.count(_LEMMA) == 1


def _roles_by_content(rows: list[list[str]], file: str, line: int) -> list[str]:
    """Infer which columns of a table with no header hold the word, the tags and the lemma."""
    columns = [
        [row[at] for row in rows if at < len(row) and row[at] not in _NO_TAG]
        for at in range(max(map(len, rows)))
    ]
    if len(columns) == 2 and are_analyses(columns[0]) != are_analyses(columns[1]):
        return [_LEMMA, _WORD] if are_analyses(columns[0]) else [_WORD, _LEMMA]
    tags = [at for at, cells in enumerate(columns) if _mostly(_is_tag, cells)]
    if not tags and len(columns) > 2:
        tags = [at for at, cells in enumerate(columns) if are_tags(cells)]
    if tags == [0, 1, 2]:  # in a row like `in ADP in`, the word and the lemma look like tags too
        tags = [1]
    texts = [at for at, cells in enumerate(columns) if at not in tags and len(cells) > len(rows) / 2]
    if len(texts) > 2:
        texts = [at for at in texts if not _mostly(is_number, columns[at])]
    roles = [_POS if at in tags else _IGNORED for at in range(len(columns))]
    # Both UniMorph and the course put the lemma first.
    if tags[:1] == [2] and _mostly(_is_tag, columns[2]) and not _mostly(are_pos, columns[2]):
        return [_LEMMA, _WORD, *roles[2:]]
    hint = "add a header, or give --columns, such as word,pos,lemma"
    if len(texts) == 1 and all(at in (*texts, *tags) or not cells for at, cells in enumerate(columns)):
        hint = "it has no lemmas, only one column of words"
    if len(texts) != 2:
        raise DataError(f"cannot tell which columns hold the words and the lemmas; {hint}", file, line)
    left, right = texts
    pairs = {(row[left].lower(), row[right].lower()) for row in rows if right < len(row)}
    seems_reversed = sum(_looks_inflected(b, a) - _looks_inflected(a, b) for a, b in pairs) > 0
    has_fewer_lemmas = len({lemma for _, lemma in pairs}) < len({word for word, _ in pairs})
    if seems_reversed and not has_fewer_lemmas and not are_analyses(columns[right]):
        raise DataError(f"the lemmas seem to come before the words; {hint} or lemma,word", file, line)
    roles[left], roles[right] = _WORD, _LEMMA
    return [_POS if role == _IGNORED and left < at < right else role for at, role in enumerate(roles)]


def _mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    return sum(bool(test(cell)) for cell in cells) > len(cells) / 2


def _looks_inflected(word: str, lemma: str) -> bool:
    return len(word) > len(lemma) and word.startswith(lemma[:-1])


def _padded(cells: list[str], roles: list[str], file: str, line: int) -> list[str]:
    if any(cells[len(roles) :]):
        raise DataError(f"{len(cells)} cells, but the columns are {','.join(roles)}", file, line)
    return cells + [""] * (len(roles) - len(cells))


def _gold_row(
    cells: list[str], roles: list[str], meanings: dict[int, dict[str, str]], file: str, line: int
) -> GoldRow:
    cells = _padded(cells, roles, file, line)
    word, lemma = cells[roles.index(_WORD)], cells[roles.index(_LEMMA)]
    if not word or not lemma:
        raise DataError(f"the row has no {_LEMMA if word else _WORD}", file, line)
    tags = []
    for at, known in meanings.items():
        if (cell := cells[at]) not in _NO_TAG:
            if (tag := known.get(cell)) is None:
                cause = f"unknown tag {cell[:40]!r}; use a UD, Penn, WordNet, UniMorph or course tag"
                raise DataError(cause, file, line)
            tags.append(tag)
    pos = " ".join(filter(None, tags))
    return GoldRow(word, pos or None, lemma, penn_tag(pos))


@lru_cache(maxsize=4096)
def _pos(cell: str) -> str | None:
    """The part of speech for a tag, a course label or a UniMorph feature bundle; None for anything else."""
    if are_pos(cell):
        return cell
    if paradigm_cell := COURSE_CELLS.get(" ".join(cell.lower().split())):
        return f"VERB {_COURSE_TAGS[paradigm_cell]}"
    features = set(cell.upper().split(";"))
    tag = next((tag for needed, tag in _UNIMORPH_TAGS.items() if features >= set(needed.split(";"))), None)
    if tag or not _BUNDLE.fullmatch(cell):
        return tag
    names = (feature.partition(".")[0] for feature in cell.split(";"))  # V.CVB is a verb
    return next((tag for name in names if (tag := _UNIMORPH_POS.get(name, name)) in UD_TAGS), "")


def _is_tag(cell: str) -> bool:
    return _pos(cell) is not None
