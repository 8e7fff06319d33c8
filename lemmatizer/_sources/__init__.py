"""Reads what a grammar is made from and users may override: lexicons and cost files."""
