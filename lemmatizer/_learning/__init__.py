"""Learns the tables of the blank grammar from words with their lemmas. Start with learn.py."""
