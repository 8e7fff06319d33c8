"""The `lemmatizer` command. group.py has its table of sub-commands."""

import os
import sys

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from lemmatizer._commands.group import COMMANDS, main

    __all__ = ["COMMANDS", "main", "run"]
else:

    def __getattr__(name: str) -> object:
        if name not in ("COMMANDS", "main"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from lemmatizer._commands import group

        return getattr(group, name)


def run() -> None:
    """What the program runs. Importing click takes longer than all else in `lemmatizer lemmatize -w geese`,
    so that form, with words of letters and no other option, does without it."""
    from lemmatizer._commands.failures import reporting_failures

    command, flags, words = sys.argv[1:2], sys.argv[2::2], sys.argv[3::2]
    is_simple = command == ["lemmatize"] and len(flags) == len(words) and {*flags} == {"-w"}
    # Beside a grammar folder, the command may have a note to add.
    is_near_grammar = os.path.isdir("grammars")  # noqa: PTH112
    if (
        is_simple
        and all(word.isascii() and word.isalpha() for word in words)
        and sys.stdout
        and not is_near_grammar
    ):
        from lemmatizer import lemmatize

        with reporting_failures():
            sys.stdout.write("".join(f"{word}\t{lemmatize(word)}\n" for word in words))
    else:
        from lemmatizer._commands.group import main

        main()
