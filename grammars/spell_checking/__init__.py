"""The spell checker: a weighted vocabulary, and an edit transducer that leads into it."""
