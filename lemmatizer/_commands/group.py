"""The `lemmatizer` command: its table of sub-commands, each imported only when it is used."""

from importlib import import_module
from typing import Any

import click

from lemmatizer import __version__
from lemmatizer._commands.failures import reporting_failures

# For each heading of `--help`, in order: a command's name, its module in this package, and its function.
GROUPS: dict[str, dict[str, str]] = {
    "Words and text": {
        "lemmatize": "lemmatize:lemmatize_command",
        "count": "count:count_command",
        "forms": "forms:forms_command",
        "analyze": "analyze:analyze_command",
        "generate": "generate:generate_command",
        "segment": "segment:segment_command",
        "check": "check:check_command",
        "stem": "stem:stem_command",
    },
    "Grammars and transducers": {
        "init": "init:init_command",
        "learn": "learn:learn_command",
        "compile": "compile:compile_command",
        "info": "info:info_command",
        "apply": "apply:apply_command",
        "convert": "convert:convert_command",
        "draw": "draw:draw_command",
    },
    "Tuning and teaching": {
        "explain": "explain:explain_command",
        "evaluate": "evaluate:evaluate_command",
        "tune": "tune:tune_command",
        "sweep": "sweep:sweep_command",
        "grade": "grade:grade_command",
    },
}
COMMANDS = {name: place for group in GROUPS.values() for name, place in group.items()}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, _, function = COMMANDS[cmd_name].partition(":")
        command: click.Command = getattr(import_module(f"{__package__}.{module}"), function)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for heading, names in GROUPS.items():
            commands = ((name, self.get_command(ctx, name)) for name in names)
            room = formatter.width - width - 4
            with formatter.section(heading):
                formatter.write_dl(
                    [(name.ljust(width), each.get_short_help_str(room)) for name, each in commands if each]
                )

    def invoke(self, ctx: click.Context) -> Any:
        # Inside click's own handlers, which would give Ctrl-C and a closed pipe the status of bad data.
        with reporting_failures():
            return super().invoke(ctx)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with reporting_failures():
            return super().parse_args(ctx, args)


@click.group("lemmatizer", cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="lemmatizer %(version)s")
def main() -> None:
    """A weighted finite-state lemmatizer for English.

    \b
    Examples:
      lemmatizer lemmatize -w geese
      lemmatizer lemmatize words.txt -o lemmas.tsv
      lemmatizer count books -o counts.xlsx
    """
