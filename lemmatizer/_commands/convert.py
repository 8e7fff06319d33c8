"""`lemmatizer convert`: writes a transducer as a FAR, a lone FST or AT&T text."""

import click

from lemmatizer import Transducer
from lemmatizer._commands.options import FILE
from lemmatizer._commands.rule_options import token_type_option
from lemmatizer._runtime.exporting import check_target
from lemmatizer._streams.destinations import check_not_input


@click.command("convert")
@click.argument("source", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, metavar="TARGET", help="A .far, .fst or .att file.")
@click.option("--rule", metavar="NAME", help="The FST to take from SOURCE, and its name in a FAR.")
@click.option("--inverse", is_flag=True, help="Swap its input and output.")
@token_type_option
def convert_command(
    source: str, output: str, rule: str | None, inverse: bool, token_type: str | None
) -> None:
    """Write a transducer as a FAR, an FST or AT&T text.

    SOURCE is any of those, a binary of foma, HFST or lttoolbox, or a .lexc, .xfst or .foma source.

    \b
    Examples:
      lemmatizer convert english.foma --inverse -o english.fst
      lemmatizer convert homework.far --rule lemmatize -o homework.att
    """
    check_target(output)
    check_not_input(output, [source])
    transducer = Transducer(source, rule, token_type=token_type)
    (transducer.inverse() if inverse else transducer).write(output, rule)
