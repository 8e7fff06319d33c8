"""A grammar folder on disk: importing it, the files that it reads, and the lines that errors point to."""
