"""Derives data/lexicon/ from WordNet and SCOWL: `make lexicon`. See docs/lexicon.md."""
