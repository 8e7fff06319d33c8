"""Words in their sentences. See docs/context.md."""
