"""The inside of `lemmatizer.workbench`."""
