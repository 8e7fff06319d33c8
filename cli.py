"""`python cli.py ...` is `lemmatizer ...`."""

from lemmatizer._commands import main

if __name__ == "__main__":
    main()
