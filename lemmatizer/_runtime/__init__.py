"""Answers questions about words, by searching an archive's FSTs. Start with lemmatizer.py."""
