"""`learn_grammar`. It learns from most of the data, to fit the costs and be tested, and then from all."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from lemmatizer._compiler import compile_archive
from lemmatizer._installation import require_pynini
from lemmatizer._learning.ambiguity import own_rarities
from lemmatizer._learning.costs import fit_costs
from lemmatizer._learning.folder import files_for
from lemmatizer._learning.held_out import Accuracy, Split, score, split
from lemmatizer._learning.induction import Grammar
from lemmatizer._learning.tokens import GAP, Token, read_tokens, words_of
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.teaching.folders import BLANK, check_are_new, files_of, write_new_files
from lemmatizer.errors import GrammarWarning, UsageError


def learn_grammar(
    tables: StrPath | Sequence[StrPath],
    folder: StrPath,
    *,
    columns: str | None = None,
    encoding: str | None = None,
    progress: Callable[[str], object] | None = None,
) -> list[Accuracy]:
    """Writes a grammar folder, and returns its accuracy on held-out words: none, if there are too few.

    tables: UD treebanks, UniMorph tables, or rows of form and lemma, with or without tags.
    columns: what each column of a table holds, such as `lemma,word,pos`, with `-` for one to ignore.
    progress: called with the name of each step as it starts.
    """
    require_pynini("learning a grammar")
    paths, report = (
        [tables] if isinstance(tables, str | PathLike) else tables,
        progress or (lambda step: None),
    )
    if not paths:
        raise UsageError("there is no table to learn from")
    check_are_new(folder, files_of(BLANK))
    tokens = [token for path in paths for token in read_tokens(path, columns, encoding)]
    parts = split(tokens)
    costs, accuracy = _trial(parts, report) if all(map(words_of, parts)) else ({}, [])
    report(f"learning from all {_count(tokens)} words")
    grammar = Grammar(tokens)
    rarities = own_rarities(grammar, grammar.tokens, _compiled(files_for(grammar, {}, costs)))
    write_new_files(folder, files_for(grammar, rarities, costs))
    lemmas = sum(map(len, grammar.lexemes.values()))
    report(f"wrote {folder}: {lemmas:,} lemmas in {len(grammar.classes):,} classes")
    return accuracy


def _trial(parts: Split, report: Callable[[str], object]) -> tuple[dict[str, float], list[Accuracy]]:
    """The costs, fitted to the tuning part; and the accuracy on the test part."""
    report(f"learning from {_count(parts.training)} words")
    grammar = Grammar(parts.training)
    fold, lemmatizer = grammar.alphabet.fold, _compiled(files_for(grammar, {}, {}))
    report(f"fitting the costs to {_count(parts.tuning)} others")
    costs = fit_costs(lemmatizer, words_of(parts.tuning), fold)
    lemmatizer = lemmatizer._with_costs(costs)
    report(f"testing on {_count(parts.test)} more")
    tested = {fold(token.form) for token in parts.test}
    # No other word's rarities bear on the test.
    seen = {token: count for token, count in grammar.tokens.items() if fold(token.form) in tested}
    if rarities := own_rarities(grammar, seen, lemmatizer):
        lemmatizer = _compiled(files_for(grammar, rarities, costs))
    return costs, score(lemmatizer, parts.test, {fold(token.form) for token in seen}, fold)


def _count(tokens: Sequence[Token]) -> str:
    return f"{len(tokens) - tokens.count(GAP):,}"


def _compiled(files: Mapping[Path, bytes]) -> Lemmatizer:
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, warnings.catch_warnings():
        warnings.simplefilter("ignore", GrammarWarning)  # `compile` will give them, for the user's own files
        write_new_files(scratch, files)
        return Lemmatizer(
            compile_archive(Path(scratch, "draft.far"), grammar=scratch, draft=True, force=True)
        )
