"""Adapters for other tools. Each is a module of its own, so that none is imported unless it is used."""
