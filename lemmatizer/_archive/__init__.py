"""The `.far` file, and all that the compiler and the run time must agree on in order to share it."""

from lemmatizer._archive.archive import Archive

__all__ = ["Archive"]
