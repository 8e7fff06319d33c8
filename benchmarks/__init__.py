"""Accuracy, speed and memory beside other lemmatizers: `make bench`. See docs/benchmarks.md."""
