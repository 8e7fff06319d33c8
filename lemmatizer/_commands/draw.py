"""`lemmatizer draw`: the state diagram of an FST, or the lattice of one word's n-best paths."""

import click

from lemmatizer import Transducer
from lemmatizer._commands.cost_options import cost_options
from lemmatizer._commands.gold_options import load_lemmatizer
from lemmatizer._commands.options import (
    FILE,
    _as_text,
    check_not_an_option_file,
    far_option,
    lexicon_option,
    pos_option,
)
from lemmatizer._commands.rule_options import asks_for_transducer, rule_options
from lemmatizer._streams.textfile import clean
from lemmatizer._workbench.drawing.dot import save_drawing
from lemmatizer._workbench.drawing.lattice import draw_word
from lemmatizer._workbench.drawing.state_diagram import MOST_STATES, draw_machine


@click.command("draw")
@click.argument("name", required=False)
@click.option("-w", "--word", metavar="WORD", help="Draw this word's lattice, with its best path in red.")
@click.option("-o", "--output", type=FILE, default="-", metavar="FILE", help="Write .dot, .svg or .png.")
@click.option("-n", type=click.IntRange(min=1), default=6, metavar="N", help="Draw a word's N best paths; 6.")
@click.option("--max-states", type=int, default=MOST_STATES, metavar="N", help="Refuse a larger FST.")
@pos_option
@cost_options
@lexicon_option
@far_option
@rule_options
def draw_command(
    name: str | None,
    word: str | None,
    output: str,
    n: int,
    max_states: int,
    pos: str | None,
    costs_file: str | None,
    settings: tuple[str, ...],
    lexicon: tuple[str, ...],
    far: str | None,
    rule: str | None,
    token_type: str | None,
) -> None:
    """Draw the FST NAME, or one word's lattice.

    `lemmatizer info` lists the FSTs. Without -o, it prints DOT. SVG and PNG need Graphviz.

    \b
    Examples:
      lemmatizer draw e_insertion -o e_insertion.svg
      lemmatizer draw --word hoping -o hoping.png
      lemmatizer draw --far english.foma --rule EInsertion -o rule.svg
    """
    check_not_an_option_file(output)
    if name is not None and (rule is not None or word is not None):
        raise click.UsageError("give either an FST's NAME or --word WORD; --rule NAME goes with --word too")
    rule = rule if name is None else name
    is_one_fst = asks_for_transducer(far, rule, token_type)
    if word is None and not is_one_fst:
        raise click.UsageError("give either an FST's NAME or --word WORD")
    if is_one_fst and (pos or costs_file or settings or lexicon):
        raise click.UsageError(
            "--pos, --costs, --set and --lexicon go with --word; an FST is drawn as it was compiled"
        )
    if word is None:
        dot = draw_machine(rule, far, max_states=max_states, token_type=token_type)
    elif is_one_fst:
        dot = draw_word(Transducer(far, rule, token_type=token_type), clean(_as_text(word)), n)
    else:
        lemmatizer = load_lemmatizer(far, costs_file, settings, lexicon)
        dot = draw_word(lemmatizer, clean(_as_text(word)), n, pos=pos)
    save_drawing(dot, output)
