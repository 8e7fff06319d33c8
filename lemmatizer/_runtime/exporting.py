"""Writes one FST of an archive as a FAR, a lone FST or AT&T text."""

import io
from itertools import islice
from pathlib import Path

from lemmatizer._archive import Archive, far
from lemmatizer._archive.building import arcs_of, finals_of, relabelled
from lemmatizer._archive.toolkits.att import att_lines
from lemmatizer._archive.toolkits.characters import named_characters, over_characters
from lemmatizer._archive.toolkits.symbolic import EPSILON, FIRST_SYMBOL, SymbolicFst
from lemmatizer._engine import FIRST_FEATURE_LABEL
from lemmatizer._runtime.lookup import att_table
from lemmatizer._runtime.token_types import BYTE, UTF8, Tokens
from lemmatizer._streams.reading import StrPath, kind_suffix
from lemmatizer._streams.writing import byte_output
from lemmatizer.errors import UsageError

_LINES_A_WRITE = 10_000


def check_target(path: StrPath) -> str:
    """Its suffix. Standard output takes AT&T text."""
    suffix = ".att" if path == "-" else kind_suffix(path)
    if suffix != ".att" and Path(path).suffix.lower() not in (".far", ".fst"):
        raise UsageError("the name must end in .far, .fst or .att", path)
    return suffix


def export(
    archive: Archive, rule: str, token_type: str | None, is_inverse: bool, path: StrPath, name: str
) -> None:
    """One of our own FSTs loses its feature labels, which no other tool knows. `name` is its key in a FAR."""
    suffix = check_target(path)
    archive.check(rule)
    stored = archive.stored(rule)
    if stored.is_reversed:
        raise UsageError(f"{rule} is stored reversed, for the run time alone", archive.path)
    arrays, tables = stored.arrays, stored.symbol_tables
    if not archive.is_foreign:
        token_type = BYTE
        if max(arrays.output_labels, default=0) >= FIRST_FEATURE_LABEL:
            arrays = relabelled(arrays, lambda a, b: (a, b if b < FIRST_FEATURE_LABEL else 0))
    if is_inverse:
        arrays, tables = relabelled(arrays, lambda a, b: (b, a)), tables[::-1]
    with byte_output(path) as write:
        if suffix == ".att":
            lines = att_lines(_symbolic(arrays, tables, token_type))
            while block := "".join(islice(lines, _LINES_A_WRITE)):
                write(block.encode())
            return
        fst = far.as_const_fst(arrays, is_sorted=True, tables=tables)
        if suffix == ".fst":
            write(fst)
        else:
            far.write_far(file := io.BytesIO(), {name: fst})
            write(file.getvalue())


def _symbolic(arrays: far.Arrays, tables: far.SymbolTables, token_type: str | None) -> SymbolicFst:
    """With text for each label: from the symbol tables, or else as the bytes or code points that they are."""
    if arrays.start < 0:
        return SymbolicFst()
    fst = SymbolicFst(arrays.start, finals=finals_of(arrays))
    if table := att_table(tables):
        inputs = outputs = table.symbols
        fst.declared = {symbol for label, symbol in table.symbols.items() if label}
    else:
        tokens = Tokens(arrays, tables, token_type)
        if not (tokens.input_table or tokens.output_table) and _is_over_bytes(arrays, tokens):
            return over_characters(arrays, lambda label: tokens.generated.get(label, f"[{label}]"))
        inputs, outputs = (each or tokens.generated for each in (tokens.input_table, tokens.output_table))

    def symbol(label: int, symbols: dict[int, str]) -> str:
        if not label:
            return EPSILON
        is_character = label < FIRST_SYMBOL and not 0xD800 <= label <= 0xDFFF
        return symbols.get(label) or (chr(label) if is_character else f"[{label}]")

    fst.arcs = [
        (source, target, symbol(a, inputs), symbol(b, outputs), weight)
        for source, a, b, weight, target in arcs_of(arrays)
    ]
    return fst


def _is_over_bytes(arrays: far.Arrays, tokens: Tokens) -> bool:
    return tokens.known_type == BYTE or (tokens.known_type != UTF8 and bool(named_characters(arrays)))
