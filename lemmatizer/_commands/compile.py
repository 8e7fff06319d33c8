"""`lemmatizer compile`."""

import warnings
from pathlib import Path

import click

from lemmatizer import compile_archive
from lemmatizer._commands.cost_options import changed_costs, cost_options
from lemmatizer._commands.folder_notes import is_in_own_folder
from lemmatizer._commands.grammar_steps import step_reporter
from lemmatizer._commands.options import FILE, lexicon_option
from lemmatizer._compiler.folder.files import costs_file_of, is_tabular_folder
from lemmatizer._installation import built_in_grammar
from lemmatizer._sources.costs import read_costs


@click.command("compile")
@click.option("-o", "--output", type=FILE, metavar="FILE.far", help="Where to write the archive.")
@click.option(
    "--grammar", type=FILE, metavar="DIR", help="A folder with grammars/ and data/, as `init` writes."
)
@cost_options
@lexicon_option
@click.option(
    "--draft", is_flag=True, help="For trying a rule: quicker to compile, slower to lemmatize with."
)
@click.option("--compact", is_flag=True, help="Leave out the three large FSTs that only other tools need.")
@click.option("--force", is_flag=True, help="Build every part, even one whose sources seem unchanged.")
def compile_command(
    output: str | None,
    grammar: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    draft: bool,
    compact: bool,
    force: bool,
) -> None:
    """Compile a grammar into an archive.

    With no option but --force, this rebuilds the built-in archive. With any other, and no -o,
    it writes DIR/english.far or ./english.far, for use with --far. The archive of a folder
    from `init --blank` or `learn` is named after the folder.

    \b
    Examples:
      lemmatizer compile --lexicon medical.tsv -o medical.far
      lemmatizer compile --grammar homework --set skip_doubling=3 -o homework.far
    """
    if grammar is None and is_in_own_folder():
        warnings.warn("compiling the built-in grammar; for this folder's, add --grammar .", stacklevel=1)
    folder = built_in_grammar() if grammar is None else Path(grammar)
    costs = changed_costs(costs_file, settings, read_costs(costs_file_of(folder)))
    if output is None and (grammar or costs_file or settings or lexicon or draft or compact):
        language = folder.resolve().name if is_tabular_folder(folder) else "english"
        output = str(Path(grammar or ".") / f"{language}.far")
    report = step_reporter()
    path = compile_archive(
        output,
        grammar=folder,
        costs=costs,
        lexicon=lexicon,
        progress=report,
        compact=compact,
        draft=draft,
        force=force,
    )
    report(f"wrote {path} ({path.stat().st_size / 1e6:.1f} MB)")
