"""Reads what a grammar is made from and users may override: tables, lexicons and cost files."""
