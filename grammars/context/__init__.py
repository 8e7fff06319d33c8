"""Which readings follow which in a sentence. See docs/context.md."""
