"""From a grammar folder to an archive. Start with build.py, and then parts.py.

Nothing heavy is imported until there is a grammar to compile.
"""

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from lemmatizer._installation import BUILT_IN_ARCHIVE, built_in_grammar, require_pynini


def compile_archive(
    output: str | PathLike[str] | None = None,
    *,
    grammar: str | PathLike[str] | None = None,
    costs: Mapping[str, float] | None = None,
    lexicon: str | PathLike[str] | Sequence[str | PathLike[str]] | None = None,
    progress: Callable[[str], object] | None = None,
    compact: bool = False,
    draft: bool = False,
    force: bool = False,
) -> Path:
    """Writes the archive, whole or not at all, and returns its path.

    grammar: a folder with `grammars/` and `data/`; by default the built-in one.
    costs: values to use in place of those in the folder's costs.toml.
    lexicon: tables of words to add or override.
    progress: called with the name of each step as it starts.
    compact: leave out the FSTs `lemmatize`, `analyze` and `generate`, which only other tools need.
    draft: leave out those, and what serves speed alone. The answers are the same, and the compile is quicker.
    force: build every part, even one whose sources seem unchanged.
    """
    require_pynini("compiling")
    from lemmatizer._compiler.build import build_archive

    lexicons = [lexicon] if isinstance(lexicon, str | PathLike) else lexicon or []
    path = Path(BUILT_IN_ARCHIVE if output is None else output)
    folder = built_in_grammar() if grammar is None else Path(grammar)
    build_archive(
        path,
        folder,
        costs or {},
        list(map(Path, lexicons)),
        progress or (lambda step: None),
        compact=compact,
        draft=draft,
        force=force,
    )
    return path
