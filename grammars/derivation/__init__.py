"""How words are built from other words, for `segment`. Start with word_building.py."""
