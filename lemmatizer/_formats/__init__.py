"""Finds the words in users' lists, tables and text, and writes the results back in the same shape."""
