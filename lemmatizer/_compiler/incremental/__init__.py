"""Incremental compiling: what can be taken from an earlier archive, since its sources have not changed."""
