"""Answers questions about words, by searching an archive's machines. Start with lemmatizer.py."""
