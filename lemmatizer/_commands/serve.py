"""`lemmatizer serve`: a page on which to tune the costs."""

import click

from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import gold_file_options, no_pos_option, read_all
from lemmatizer._commands.options import FILE, context_option, far_option, lexicon_option
from lemmatizer._sources.costs import parse_settings
from lemmatizer._workbench.serving.server import DEFAULT_PORT, serve


@click.command("serve")
@click.argument("gold", nargs=-1, type=FILE)
@gold_file_options
@no_pos_option
@context_option
@click.option(
    "--grammar", type=FILE, metavar="DIR", is_eager=True, help="Compile this folder, and again at each edit."
)
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help=f"By default {DEFAULT_PORT}, or any free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@cost_options
@lexicon_option
@far_option
def serve_command(
    gold: tuple[str, ...],
    columns: str | None,
    encoding: str | None,
    exact_case: bool,
    no_pos: bool,
    context: bool,
    grammar: str | None,
    port: int | None,
    no_browser: bool,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
) -> None:
    """Tune the costs on a page, and watch the answers move.

    Save writes the file of --costs, which need not exist yet, or else that of --grammar.
    Only this computer can reach the page. Ctrl-C stops it.

    \b
    Examples:
      lemmatizer serve
      lemmatizer serve gold.tsv --costs mine.toml
      lemmatizer serve practice.csv --grammar . --no-pos
    """
    if grammar:
        click.echo("Compiling the grammar...", err=True)
    serve(
        read_all(gold, columns, encoding),
        far=far,
        grammar=grammar,
        costs_file=costs_file,
        settings=parse_settings(settings),
        lexicon=lexicon,
        use_pos=not no_pos,
        exact_case=exact_case,
        context=context,
        port=port,
        browser=not no_browser,
    )
