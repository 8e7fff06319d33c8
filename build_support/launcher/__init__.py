"""Installed as `_lemmatizer_launcher`, outside the package: see main.py."""
