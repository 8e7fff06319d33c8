"""The Porter stemmer, for `stem`."""
