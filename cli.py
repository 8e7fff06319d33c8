"""`python cli.py ...` is `lemmatizer ...`."""

from lemmatizer._commands import run

if __name__ == "__main__":
    run()
