"""`lemmatizer apply`: every output of any transducer for each input, as flookup and hfst-lookup give them."""

from functools import cache

import click

from lemmatizer import Transducer
from lemmatizer._commands import options
from lemmatizer._commands.lookup_rows import count_option, write_outputs
from lemmatizer._commands.rule_options import rule_options
from lemmatizer._runtime.transducer import rounded


@click.command("apply")
@click.argument("transducer", type=options.FILE)
@options.input_options
@options.output_option
@count_option
@click.option(
    "--inverse", is_flag=True, help="Read the output side and write the input side, as flookup does."
)
@rule_options
@options.engine_option
def apply_command(
    transducer: str,
    inputs: options.Inputs,
    output: str | None,
    n: int | None,
    inverse: bool,
    rule: str | None,
    token_type: str | None,
    engine: str,
) -> None:
    """Print every output of any transducer, cheapest first.

    TRANSDUCER is a FAR, an FST, AT&T text, a binary of foma, HFST or lttoolbox, or a .lexc, .xfst or .foma
    source. A line holds the input, an output and its weight. An input with no path gets +? and inf.

    \b
    Examples:
      lemmatizer apply english.foma -w cat+N+Pl
      lemmatizer apply english.foma --inverse words.txt
      lemmatizer apply homework.far --rule lemmatize -n 3 -w hoping
    """
    fst = Transducer(transducer, rule, engine=engine, token_type=token_type)
    write_outputs(fst, inverse, inputs, output, n, cache(lambda weight: f"{rounded(weight):.7g}"), ["inf"])
