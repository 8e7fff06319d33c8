"""Gets bytes, text and cells out of files and pipes, and writes files whole or not at all."""
