"""A weighted finite-state lemmatizer for English."""

__version__ = "0.1.0"
