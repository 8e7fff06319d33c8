"""The `lemmatizer` command: a module for each sub-command. group.py has their table."""

from lemmatizer._commands.group import COMMANDS, main

__all__ = ["COMMANDS", "main"]
