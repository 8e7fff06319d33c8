"""Lemmas in context: a linear-chain conditional random field over each word's readings.

tokenizer.py and sentences.py split text. candidates.py picks a word's readings, emissions.py scores each by
itself, decoder.py finds the best sequence, and text.py puts these together. See docs/context.md.
"""
